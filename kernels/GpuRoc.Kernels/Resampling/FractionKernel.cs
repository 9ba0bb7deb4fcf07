namespace GpuRoc.Kernels;

/// <summary>
/// Lists a launch's replicates for the interval formulas. It turns whole numbers into proportions, and for a simulation on a
/// device it puts the distributions side by side.
/// </summary>
/// <param name="Divisor">0 if the words are already reals.</param>
internal readonly record struct FractionKernel(
    Grid<long> Words, double Divisor, Grid<double> Replicates, int DistributionsPerDataSet) : IKernel
{
    /// <summary>A thread takes this many replicates, so that it reads whole sectors.</summary>
    private const int Length = 64;

    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * DistributionsPerDataSet * Stretches.Covering(launch.Replicates, Length);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int count = work.Launch.DataSets * DistributionsPerDataSet, first = work.Item / count * Length;
        (Column<long> words, double divisor) = (Words[work.Item % count], Divisor);
        Column<double> replicates = Replicates[work.Item % count].From(work.Launch.FirstReplicate);
        for (int b = first, end = Math.Min(first + Length, work.Launch.Replicates); b < end; b++)
        {
            m[replicates, b] = divisor > 0 ? m[words, b] / divisor : BitConverter.Int64BitsToDouble(m[words, b]);
        }
    }
}
