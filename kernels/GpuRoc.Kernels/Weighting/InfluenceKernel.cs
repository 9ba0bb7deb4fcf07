namespace GpuRoc.Kernels;

/// <summary>How much each unit moves each average, and the evidence that follows.</summary>
/// <param name="Parts">The threads for each average, so that a thousand classes need neither one nor a thousand columns.</param>
/// <param name="Kept">False if each average is one series and needs no covariance, so that its evidence is enough.</param>
/// <param name="Columns">For each average and part, each unit's influence. The first part then gets their sum.</param>
internal readonly record struct Influences(
    RowSamples Samples, int Parts, Flag Kept, Flag OfPoint, Grid<double> Columns, Evidences Evidences)
{
    public int Units => Samples.Design.Units;

    public static void Clear<TMemory>(TMemory m, Column<double> column, int rows) where TMemory : struct, IMemory
    {
        for (int row = 0; row < rows; row++)
        {
            m[column, row] = 0;
        }
    }

    public Column<double> Of(int dataSet, int average, int part = 0) => Columns[dataSet].From(((average * Parts) + part) * Units);

    public void Conclude<TMemory>(TMemory m, Column<double> influences, double estimate, Column<double> facts)
        where TMemory : struct, IMemory
    {
        UnitDesign.Products products = Samples.Design.Multiply(m, influences, influences);
        Bounds range = Evidences.Range;
        m[facts, (int)Fact.Estimate] = Scalar.IsFinite(estimate) ? Scalar.Clamp(estimate, range.Least, range.Most) : 0;
        m[facts, (int)Fact.Variance] = products.Covariance;
        m[facts, (int)Fact.Third] = products.Third;
        m[facts, (int)Fact.Bias] = OfPoint ? 0 : -products.Total;
    }
}

/// <summary>Finds each series' evidence, and its part in its average's influences.</summary>
/// <param name="Smooths">See <see cref="RowInfluence{TMeasure}"/>.</param>
internal readonly record struct InfluenceKernel<TMeasure>(Influences Influences, TMeasure Measure, Flag Smooths) : IKernel
    where TMeasure : struct, IMeasure<TMeasure>
{
    public Demand Demand => new(true, 0, 2 * Influences.Units);

    public int Items(Launch launch) => launch.DataSets * Influences.Samples.Averages.Count * Influences.Parts;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        (RowSamples samples, Averages averages, int parts) = (Influences.Samples, Influences.Samples.Averages, Influences.Parts);
        int dataSet = work.Item % work.Launch.DataSets, task = work.Item / work.Launch.DataSets, average = task / parts;
        int units = Influences.Units, kept = Influences.Kept ? units : 0;
        Local<double> values = samples.Values[dataSet].AsLocal;
        Column<double> sums = Influences.Of(dataSet, average, task % parts), found = work.Reals;
        Averages.Mean mean = averages.Of(m, values, average);
        Influences.Clear(m, sums, kept);
        for (int series = m[averages.Starts, average] + (task % parts); series < m[averages.Starts, average + 1]; series += parts)
        {
            Column<double> facts = Influences.Evidences.Of(dataSet, averages.Count + series).Facts;
            double estimate = m[values, Averages.SeriesRows * series];
            Influences.Clear(m, facts, (int)Fact.Count);
            if (Scalar.IsFinite(estimate))
            {
                RowList list = samples.Lists.Of(m, dataSet, series);
                Influences.Clear(m, found, units);
                new RowInfluence<TMeasure>(samples.Design, samples.Lists.MeasureOf(m, Measure, series), Smooths)
                    .Find(m, list, found, found.From(units), facts);
                Influences.Conclude(m, found, estimate, facts);
                double share = averages.WeightOf(m, values, series) / Math.Max(mean.Total, 1e-300);
                for (int unit = 0; unit < kept; unit++)
                {
                    m[sums, unit] += share * m[found, unit];
                }

                // Where series count by their cases, a case also pulls the mean towards its own series.
                double pull =
                    averages.ByCases ? share * (estimate - mean.Value) / m[values, (Averages.SeriesRows * series) + 1] : 0;
                for (int place = 0; averages.ByCases && place < list.Length; place++)
                {
                    int entry = m[list.Entries, place], row = Entry.Row(entry);
                    m[sums, m[list.UnitOf, row]] += (1 - Entry.Class(entry)) * pull * m[list.Weights, row];
                }
            }
        }
    }
}
