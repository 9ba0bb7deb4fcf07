namespace GpuRoc.Kernels;

/// <summary>Data sets of weighted rows that share a design.</summary>
/// <param name="Values">What <see cref="Averages"/> reads of the samples themselves.</param>
internal readonly record struct RowSamples(RowLists Lists, UnitDesign Design, Averages Averages, Grid<double> Values);

/// <summary>Evaluates each series of the samples themselves.</summary>
internal readonly record struct RowEstimateKernel<TMeasure>(RowSamples Samples, TMeasure Measure) : IKernel
    where TMeasure : struct, IMeasure<TMeasure>
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Samples.Lists.Series;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, series = work.Item / work.Launch.DataSets;
        Averages.Put(m, Samples.Values[dataSet].AsLocal, series, Samples.Lists.Of(m, dataSet, series)
            .Evaluate<TMemory, TMeasure, Real1>(m, Samples.Design.Once, Samples.Lists.MeasureOf(m, Measure, series)));
    }
}
