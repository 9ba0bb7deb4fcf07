namespace GpuRoc.Kernels;

/// <summary>Turns the whole-number replicates of a rank statistic into proportions.</summary>
internal readonly record struct FractionKernel(Grid<long> Counts, double Divisor, Grid<double> Replicates) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        Column<long> counts = Counts[work.Item];
        Column<double> replicates = Replicates[work.Item];
        for (int b = 0; b < work.Launch.Replicates; b++)
        {
            m[replicates, b] = m[counts, b] / Divisor;
        }
    }
}
