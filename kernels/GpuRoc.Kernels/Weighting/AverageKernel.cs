namespace GpuRoc.Kernels;

/// <summary>Joins the series' evidence into their average's, and lists the estimates of all outputs.</summary>
/// <param name="Outputs">The averages, and then as many series as have intervals of their own.</param>
internal readonly record struct AverageKernel(InfluenceKernel Series, int Outputs, Column<double> Estimates) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Outputs;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, output = work.Item / work.Launch.DataSets;
        if (output < Series.Averages.Count)
        {
            Join(m, dataSet, output);
        }

        m[Estimates, (dataSet * Outputs) + output] = Series.Evidences.Of(dataSet, output).Of(m, Fact.Estimate);
    }

    private void Join<TMemory>(TMemory m, int dataSet, int average) where TMemory : struct, IMemory
    {
        Averages averages = Series.Averages;
        Column<double> values = Series.Sample.Values[dataSet], sums = Series.Of(dataSet, average);
        Column<double> facts = Series.Evidences.Of(dataSet, average).Facts;
        for (int row = Series.Units; row < Series.Parts * Series.Units; row++)
        {
            m[sums, row % Series.Units] += m[sums, row];
        }

        Averages.Mean mean = averages.Of(m, values, average);
        InfluenceKernel.Clear(m, facts, (int)Fact.Count);
        Series.Conclude(m, sums, mean.Value, facts);
        m[facts, (int)Fact.First] = averages.Count + m[averages.Starts, average];
        m[facts, (int)Fact.Series] = m[averages.Starts, average + 1] - m[averages.Starts, average];
        for (int series = m[averages.Starts, average]; series < m[averages.Starts, average + 1]; series++)
        {
            Evidence own = Series.Evidences.Of(dataSet, averages.Count + series);
            double share = averages.WeightOf(m, values, series) / Math.Max(mean.Total, 1e-300), square = share * share;
            m[own.Facts, (int)Fact.Share] = share;
            m[facts, (int)Fact.Fewest] = Math.Max(m[facts, (int)Fact.Fewest], share > 0 ? own.Of(m, Fact.Fewest) : 0);
            m[facts, (int)Fact.Spread] += square * own.Of(m, Fact.Spread);
            m[facts, (int)Fact.Doubt] += square * square * own.Of(m, Fact.Doubt);

            // One unseen subject is allowed for, in the series where it would count most.
            for (int jump = (int)Fact.Down; jump < (int)Fact.Estimate; jump++)
            {
                m[facts, jump] = Math.Max(m[facts, jump], share * m[own.Facts, jump]);
            }
        }
    }
}
