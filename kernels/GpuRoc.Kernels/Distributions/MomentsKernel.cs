namespace GpuRoc.Kernels;

/// <summary>Summarises listed replicates.</summary>
internal readonly record struct MomentsKernel(
    BootstrapDistributions Distributions, int DistributionsPerDataSet, Column<double> Estimates) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * DistributionsPerDataSet;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        var sums = new MomentSums(m[Estimates, work.Item]);
        Column<double> replicates = Distributions.Values[work.Item];
        for (int b = 0; b < Distributions.Rows; b++)
        {
            sums.Add(m[replicates, b]);
        }

        sums.Write(m, Distributions.Moments, work.Item);
    }
}
