namespace GpuRoc.Kernels;

/// <summary>The bootstrap covariances of the first laws of each data set. Unpaired markers have none.</summary>
internal readonly record struct CovarianceKernel(BootstrapLaws Laws, int LawsPerDataSet, Flag Paired, Covariances Covariances)
    : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Covariances.Pairs;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, index = work.Item / work.Launch.DataSets;
        MarkerPair pair = Covariances.Pair(index);
        int a = (dataSet * LawsPerDataSet) + pair.A, b = (dataSet * LawsPerDataSet) + pair.B;
        Column<double> first = Laws.Values[a], second = Laws.Values[b];
        double meanA = m[Laws.Moments.Mean, a], meanB = m[Laws.Moments.Mean, b], sum = 0;
        int rows = Paired || a == b ? Laws.Rows : 0;
        for (int i = 0; i < rows; i++)
        {
            sum += (m[first, i] - meanA) * (m[second, i] - meanB);
        }

        m[Covariances.Entries[dataSet], index] = sum / (Laws.Rows - 1);
    }
}
