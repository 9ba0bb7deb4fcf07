namespace GpuRoc.Kernels;

/// <summary>
/// Lists a simulation's replicates for the interval formulas. It turns whole numbers into proportions, and on a device it
/// puts the distributions side by side.
/// </summary>
/// <param name="Divisor">0 if the words are already reals.</param>
internal readonly record struct FractionKernel(
    Grid<long> Words, double Divisor, Grid<double> Replicates, int DistributionsPerDataSet, int Rows) : IKernel, ITeamwork, IPhase
{
    /// <summary>A warp takes this many replicates of each of its distributions, so it reads and writes whole sectors.</summary>
    private const int Neighbours = 4;

    public Demand Demand => Demand.Reals;

    public Demand TeamDemand => Demand;

    public bool Float64 => true;

    public int Items(Launch launch) => launch.DataSets * DistributionsPerDataSet;

    public void Plan(IPhases phases) => phases.Add(this, Stretches.Covering(Rows, Neighbours) * Neighbours);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        for (int b = 0; b < Rows; b++)
        {
            Copy(m, work.Item, b);
        }
    }

    public void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int distributions = Items(work.Launch), thread = (work.Member * distributions) + work.Item;
        int b = (thread / Neighbours / distributions * Neighbours) + (thread % Neighbours);
        if (b < Rows)
        {
            Copy(m, thread / Neighbours % distributions, b);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Copy<TMemory>(TMemory m, int distribution, int b) where TMemory : struct, IMemory
    {
        Column<long> words = Words[distribution];
        m[Replicates[distribution], b] = Divisor > 0 ? m[words, b] / Divisor : m[new Column<double>(words.Start, words.Step), b];
    }
}
