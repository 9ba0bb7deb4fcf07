namespace GpuRoc.Kernels;

/// <summary>
/// Finds each series' evidence, and its part in its average's influences. Each average is shared by some threads, so that a
/// thousand classes need neither one thread nor a thousand columns.
/// </summary>
/// <param name="Parts">The threads for each average.</param>
/// <param name="Influences">For each average and part, each unit's influence. The first part then gets their sum.</param>
internal readonly record struct InfluenceKernel(
    RowEstimateKernel Sample, Averages Averages, RowInfluence Influence, int Parts, Grid<double> Influences, Evidences Evidences)
    : IKernel
{
    public Demand Demand => new(true, 0, 2 * Units);

    public int Units => Influence.Design.Units;

    public int Items(Launch launch) => launch.DataSets * Averages.Count * Parts;

    public Column<double> Of(int dataSet, int average, int part = 0) =>
        Influences[dataSet].From(((average * Parts) + part) * Units);

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, task = work.Item / work.Launch.DataSets, average = task / Parts;
        Column<double> values = Sample.Values[dataSet], sums = Of(dataSet, average, task % Parts), own = work.Reals;
        Averages.Mean mean = Averages.Of(m, values, average);
        Clear(m, sums, Units);
        for (int series = m[Averages.Starts, average] + (task % Parts); series < m[Averages.Starts, average + 1]; series += Parts)
        {
            Column<double> facts = Evidences.Of(dataSet, Averages.Count + series).Facts;
            double estimate = m[values, Averages.SeriesRows * series];
            Clear(m, facts, (int)Fact.Count);
            if (Scalar.IsFinite(estimate))
            {
                RowList list = Sample.Lists.Of(m, dataSet, series);
                Clear(m, own, Units);
                Influence.Find(m, list, own, own.From(Units), facts);
                Conclude(m, own, estimate, facts);
                double share = Averages.WeightOf(m, values, series) / Math.Max(mean.Total, 1e-300);
                for (int unit = 0; unit < Units; unit++)
                {
                    m[sums, unit] += share * m[own, unit];
                }

                // Where series count by their cases, a case also pulls the mean towards its own series.
                double pull =
                    Averages.ByCases ? share * (estimate - mean.Value) / m[values, (Averages.SeriesRows * series) + 1] : 0;
                for (int place = 0; Averages.ByCases && place < list.Length; place++)
                {
                    int entry = m[list.Entries, place], row = Entry.Row(entry);
                    m[sums, m[Sample.Once.UnitOf, row]] += (1 - Entry.Class(entry)) * pull * m[list.Weights, row];
                }
            }
        }
    }

    public static void Clear<TMemory>(TMemory m, Column<double> column, int rows) where TMemory : struct, IMemory
    {
        for (int row = 0; row < rows; row++)
        {
            m[column, row] = 0;
        }
    }

    public void Conclude<TMemory>(TMemory m, Column<double> influences, double estimate, Column<double> facts)
        where TMemory : struct, IMemory
    {
        UnitDesign.Products products = Influence.Design.Multiply(m, influences, influences);
        m[facts, (int)Fact.Estimate] = Scalar.IsFinite(estimate) ? Scalar.Clamp(estimate, 0, 1) : 0;
        m[facts, (int)Fact.Variance] = products.Covariance;
        m[facts, (int)Fact.Third] = products.Third;
        m[facts, (int)Fact.Bias] = Influence.Measure.IsPoint ? 0 : -products.Total;
    }
}
