namespace GpuRoc.Kernels;

/// <summary>The bootstrap covariances of the first distributions of each data set. Unpaired markers have none.</summary>
internal readonly record struct CovarianceKernel(
    BootstrapDistributions Distributions, int DistributionsPerDataSet, Flag Paired, Covariances Covariances)
    : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Covariances.Pairs;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets;
        MarkerPair pair = Covariances.PairOf(work);
        int a = (dataSet * DistributionsPerDataSet) + pair.A, b = (dataSet * DistributionsPerDataSet) + pair.B;
        Column<double> first = Distributions.Values[a], second = Distributions.Values[b];
        double meanA = m[Distributions.Moments.Mean, a], meanB = m[Distributions.Moments.Mean, b], sum = 0;
        int rows = Paired || a == b ? Distributions.Rows : 0;
        for (int i = 0; i < rows; i++)
        {
            sum += (m[first, i] - meanA) * (m[second, i] - meanB);
        }

        m[Covariances.Entries[dataSet], pair.Index] = sum / (Distributions.Rows - 1);
    }
}
