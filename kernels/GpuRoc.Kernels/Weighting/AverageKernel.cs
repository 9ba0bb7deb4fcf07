namespace GpuRoc.Kernels;

/// <summary>Joins the series' evidence into their average's, and lists the estimates of all outputs.</summary>
/// <param name="Outputs">The averages, and then as many series as have intervals of their own.</param>
internal readonly record struct AverageKernel(Influences Series, int Outputs, Column<double> Estimates) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Outputs;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, output = work.Item / work.Launch.DataSets;
        if (output < Series.Samples.Averages.Count)
        {
            Join(m, dataSet, output);
        }

        m[Estimates, (dataSet * Outputs) + output] = Series.Evidences.Of(dataSet, output).Of(m, Fact.Estimate);
    }

    private void Join<TMemory>(TMemory m, int dataSet, int average) where TMemory : struct, IMemory
    {
        Averages averages = Series.Samples.Averages;
        (Local<double> values, Column<double> sums) = (Series.Samples.Values[dataSet].AsLocal, Series.Of(dataSet, average));
        Column<double> facts = Series.Evidences.Of(dataSet, average).Facts;
        for (int row = Series.Units; row < Series.Parts * Series.Units; row++)
        {
            m[sums, row % Series.Units] += m[sums, row];
        }

        Averages.Mean mean = averages.Of(m, values, average);
        Influences.Clear(m, facts, (int)Fact.Count);
        m[facts, (int)Fact.Estimate] =
            Series.Evidences.Of(dataSet, averages.Count + m[averages.Starts, average]).Of(m, Fact.Estimate);
        if (Series.Kept)
        {
            Series.Conclude(m, sums, mean.Value, facts);
        }

        for (int fact = 0; !Series.Kept && fact <= (int)Fact.Bias; fact++)
        {
            m[facts, fact] = m[Series.Evidences.Of(dataSet, averages.Count + average).Facts, fact];
        }
        m[facts, (int)Fact.First] = averages.Count + m[averages.Starts, average];
        m[facts, (int)Fact.Series] = m[averages.Starts, average + 1] - m[averages.Starts, average];
        for (int series = m[averages.Starts, average]; series < m[averages.Starts, average + 1]; series++)
        {
            Evidence part = Series.Evidences.Of(dataSet, averages.Count + series);
            double share = averages.WeightOf(m, values, series) / Math.Max(mean.Total, 1e-300), square = share * share;
            m[part.Facts, (int)Fact.Share] = share;
            m[facts, (int)Fact.Fewest] = Math.Max(m[facts, (int)Fact.Fewest], share > 0 ? part.Of(m, Fact.Fewest) : 0);
            m[facts, (int)Fact.Inverse] += square * part.Of(m, Fact.Inverse);
            m[facts, (int)Fact.InverseNoise] += square * square * part.Of(m, Fact.InverseNoise);

            // One unseen subject is allowed for, in the series where it would count most.
            for (int jump = (int)Fact.Down; jump < (int)Fact.Estimate; jump++)
            {
                m[facts, jump] = Math.Max(m[facts, jump], share * m[part.Facts, jump]);
            }
        }
    }
}
