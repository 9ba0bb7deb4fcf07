namespace GpuRoc.Kernels;

/// <summary>The covariances of each data set's averages, from their units' influences.</summary>
internal readonly record struct RowCovarianceKernel(Influences Series, Covariances Covariances) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Covariances.Pairs;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets;
        MarkerPair pair = Covariances.PairOf(work);
        m[Covariances.Entries[dataSet], pair.Index] =
            Series.Samples.Design.Multiply(m, Series.Of(dataSet, pair.A), Series.Of(dataSet, pair.B)).Covariance;
    }
}
