namespace GpuRoc;

/// <summary>Data sets of weighted rows that share a design. Their variances come from each unit's influence.</summary>
internal sealed class RowBatch : Pipeline
{
    /// <summary>The most threads that share an average's series.</summary>
    private const int MostParts = 16;

    private readonly int longest;

    /// <param name="shape">The sizes, with a marker for each series.</param>
    /// <param name="longest">The length of the longest series.</param>
    /// <param name="tooFew">Whether a class is too small for any interval.</param>
    public RowBatch(
        Layout layout, Settings settings, Shape shape, int dataSets, RandomKey key, SamplingDesign design,
        IReadOnlyList<Average> averages, RowLists lists, int longest, bool tooFew = false)
        : base(layout, settings, shape, dataSets, key)
    {
        (Plan, Design, Averages, this.longest) = (settings.Statistic.RowPlan, design, averages, longest);
        Outputs = OutputsOf(Plan, averages);
        settings.RequireRoom(Outputs);
        Request = settings.RequestIn(layout, tooFew);
        Estimates = layout.Column<double>(Distributions);
        Lacking = layout.Column<double>(Distributions);

        int widest = averages.Max(average => average.Series.Length), parts = Math.Min(Stretches.Covering(widest, 4), MostParts);
        int before = 0;
        UnitDesign units = design.In(layout, Plan.Measure, severalSeries: widest > 1);
        var means = new Averages(
            averages.Count, Plan.ByCases,
            layout.Constant<int>([0, .. averages.Select(average => before += average.Series.Length)]),
            layout.Constant<double>([.. averages.SelectMany(average => average.Series).Select(series => series.Coefficient)]));
        var sample = new RowEstimateKernel(
            lists, units.Once, Plan.Measure, layout.Grid<double>(dataSets, Kernels.Averages.SeriesRows * lists.Series));
        Influences = InfluencesOf(sample, means, new(units, Plan.Measure, Plan.Smooths), parts);
        Estimating.AddRange([Step.Of(sample), Step.Of(Influences), Step.Of(new AverageKernel(Influences, Outputs, Estimates))]);
    }

    public RowPlan Plan { get; }

    public SamplingDesign Design { get; }

    public IReadOnlyList<Average> Averages { get; }

    /// <summary>A data set's estimates: its averages, and then the series that are shown.</summary>
    public int Outputs { get; }

    public override int Distributions => DataSets * Outputs;

    public InfluenceKernel Influences { get; }

    public Evidences Evidences => Influences.Evidences;

    /// <summary>For each distribution, the resamples that lacked a class.</summary>
    public Column<double> Lacking { get; }

    /// <summary>Whether it is an analysis's, and so has one data set.</summary>
    public bool IsReal { get; init; }

    /// <summary>What is resampled in place of the rows, where they can be merged.</summary>
    public RowCells? Cells { get; init; }

    public static int OutputsOf(RowPlan plan, IReadOnlyList<Average> averages) => averages.Count
        + (plan.ShowsSeries ? averages[0].Series.Count(series => series is { Markers.Length: 1, Balanced: false }) : 0);

    /// <summary>A design's units are drawn as Rao and Wu (1988) draw them, since it may have only two in a stratum.</summary>
    public ReplicateBuffer AddResampling(int capacity)
    {
        StratumPlan[] strata = [.. Design.Starts.Zip(Design.Starts.Skip(1), (first, end) => new StratumPlan(first, end - first))];
        (Multipliers by, RowLists lists, int length) = (Influences.Sample.Once, Influences.Sample.Lists, longest);
        if (Cells is var (entries, plans))
        {
            // The rows' units and weights are 0, 1, 2, … and all 1, so they serve the cells too.
            (strata, length) = (plans, entries.Length);
            lists = lists with { Directory = Layout.Constant([Layout.Constant<int>(entries).Start, length, 0]) };
        }

        bool fewer = Design.Freedom > 0 && Array.TrueForAll(strata, stratum => stratum.Cells > 1);
        if (fewer)
        {
            double[] scales =
                [.. strata.SelectMany(stratum => Enumerable.Repeat(UnitDesign.Inflation(stratum.Cells), stratum.Cells))];
            by = by with { Scales = Layout.Constant<double>(scales) };
        }

        Draws draws = DrawPlan.Add(this, strata, strata.Length, capacity, IsReal, fewer ? 1 : 0);
        Grid<double> replicates = Layout.Replicates<double>(Distributions, capacity);
        Resampling.Add(
            Step.OfLanes(
                new RowBootstrapKernel(draws, lists, Influences.Averages, by, Plan.Measure, length, Outputs, replicates)));
        return new(replicates);
    }

    public override BootstrapDistributions AddMoments(Grid<double> replicates, int? stretch = null)
    {
        Finishing.Add(Step.Of(new RedrawKernel(replicates, Settings.Drawn, Outputs, Lacking)));
        return base.AddMoments(replicates, stretch);
    }

    /// <summary>The influences once more, for a plan that does not smooth them, as if it did.</summary>
    public InfluenceKernel AddSmoothedInfluences()
    {
        InfluenceKernel smoothed = InfluencesOf(
            Influences.Sample, Influences.Averages, Influences.Influence with { Smooths = true }, Influences.Parts);
        Estimating.AddRange([Step.Of(smoothed), Step.Of(new AverageKernel(smoothed, Outputs, Estimates))]);
        return smoothed;
    }

    public Covariances AddCovariances(InfluenceKernel? influences = null)
    {
        Covariances covariances = Layout.Covariances(DataSets, Averages.Count);
        Finishing.Add(Step.Of(new RowCovarianceKernel(influences ?? Influences, covariances)));
        return covariances;
    }

    private InfluenceKernel InfluencesOf(RowEstimateKernel sample, Averages means, RowInfluence influence, int parts) => new(
        sample, means, influence, parts, Layout.Grid<double>(DataSets, (long)means.Count * parts * Design.Units),
        new(Layout.Grid<double>(DataSets, (means.Count + sample.Lists.Series) * (int)Fact.Count), Design.EffectiveFreedom,
            Plan.Allowance));
}
