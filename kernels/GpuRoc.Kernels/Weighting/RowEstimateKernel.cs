namespace GpuRoc.Kernels;

/// <summary>Evaluates each series of the samples themselves.</summary>
/// <param name="Values">Receives what <see cref="Averages"/> reads.</param>
internal readonly record struct RowEstimateKernel(
    RowLists Lists, Multipliers Once, Measure Measure, Grid<double> Values) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Lists.Series;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, series = work.Item / work.Launch.DataSets;
        Passed<Real1> found = Lists.Of(m, dataSet, series).Evaluate<TMemory, Real1>(m, Once, Measure);
        m[Values[dataSet], Averages.SeriesRows * series] = found.Sum.Value;
        m[Values[dataSet], (Averages.SeriesRows * series) + 1] = found.Weights.Cases.Value;
    }
}
