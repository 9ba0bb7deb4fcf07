namespace GpuRoc;

/// <summary>The sorted lists of some data sets, with their sizes.</summary>
/// <param name="Longest">The most that a list holds.</param>
/// <param name="Sizes">The sizes of each data set's averages, or those that stand for all.</param>
/// <param name="Sized">The rows of that table for each data set.</param>
/// <param name="Freedoms">Each data set's <see cref="SamplingDesign.EffectiveFreedom"/>.</param>
internal sealed record SortedRows(RowLists Lists, int Longest, SizeTable Sizes, int Sized, Column<double> Freedoms)
{
    /// <summary>Whether every row has a weight of 1, unless its series is balanced.</summary>
    public bool Unweighted { get; init; }
}

/// <summary>Data sets of weighted rows that share a design. Their variances come from each unit's influence.</summary>
internal sealed class RowBatch : Pipeline
{
    /// <summary>The most threads that share an average's series.</summary>
    private const int MostParts = 16;

    /// <summary>A series of more subjects is not counted in 32 bits, which a resample of clusters could then overflow.</summary>
    private const int MostCounted = 1 << 26;

    private readonly int widest;
    private readonly Measure measure;

    /// <param name="shape">The sizes, with a marker for each series.</param>
    public RowBatch(
        Layout layout, Settings settings, Shape shape, int dataSets, RandomKey key, SamplingDesign design,
        IReadOnlyList<Average> averages, SortedRows sorted)
        : base(layout, settings, shape, dataSets, key)
    {
        (Design, Averages, Sorted, widest) = (design, averages, sorted, averages.Max(average => average.Series.Length));
        Series[] series = [.. averages.SelectMany(average => average.Series)];
        measure = series[0].Markers[0].LowerIsPositive ? Plan.Negated ?? Plan.Measure : Plan.Measure;
        Outputs = OutputsOf(Plan, averages);
        settings.RequireRoom(Outputs);
        Request = settings.RequestIn(layout, sorted.Sizes, sorted.Sized);
        Estimates = layout.Column<double>(Distributions);
        int before = 0;
        Samples = new(
            sorted.Lists with
            {
                Placed = series[0].Place is not null,
                Places = layout.Holding(Array.ConvertAll(series, each => each.Place ?? 0)),
            },
            design.In(layout, ofPoint: measure.Outline is { IsPoint: true, Held: >= 0 }, severalSeries: widest > 1),
            new(
                averages.Count, Plan.ByCases,
                    layout.Constant<int>([0, .. averages.Select(average => before += average.Series.Length)]),
                layout.Holding(Array.ConvertAll(series, each => each.Coefficient))),
            layout.Grid<double>(dataSets, Kernels.Averages.SeriesRows * series.Length));
        Estimating.Add(measure.Estimating(Samples));
        Influences = AddInfluences(Plan.Smooths);
    }

    public RowPlan Plan => Settings.Plan;

    public SamplingDesign Design { get; }

    public IReadOnlyList<Average> Averages { get; }

    public SortedRows Sorted { get; }

    /// <summary>A data set's estimates: its averages, and then the series that are shown.</summary>
    public int Outputs { get; }

    public override int Distributions => DataSets * Outputs;

    public RowSamples Samples { get; }

    public Influences Influences { get; }

    /// <summary>For each distribution, the resamples that lacked a class.</summary>
    public Column<double> Lacking { get; private set; }

    /// <summary>The one data set of an analysis; null in a simulation.</summary>
    public RowSet? Real { get; private init; }

    public static RowBatch Of(Layout layout, Settings settings, RowSet rows, RandomKey key, int threads)
    {
        int Fewest(int kind) => Math.Max(rows.Sizes.Min(sizes => sizes[settings.Traits.Mirrored ? 1 - kind : kind].Subjects), 1);

        // A model's classes are each judged by themselves.
        bool tooFew = rows.Sizes.Length == rows.Averages.Length && rows.Sizes.Any(sizes => sizes.Min(size => size.Units) < 2);
        var shape = new Shape(Fewest(0), Fewest(1), rows.Sizes.Length, true, null, 1);
        var sorted = new SortedRows(
            rows.In(layout), rows.Sizes.Max(sizes => sizes[0].Entries + sizes[1].Entries),
            layout.Sizes([shape], fewest: tooFew ? 1 : 2), 1, layout.Repeated(rows.Design.EffectiveFreedom))
        {
            Unweighted = rows.Design is { Surveyed: false } and ({ Clustered: false } or { Counts: null }),
        };
        return new(layout, settings, shape, 1, key, rows.Design, rows.Averages, sorted)
        {
            Real = rows,
            Threads = threads,
        };
    }

    public static int OutputsOf(RowPlan plan, IReadOnlyList<Average> averages) => averages.Count
        + (plan.ShowsSeries ? averages[0].Series.Count(series => series is { Markers.Length: 1, Balanced: false }) : 0);

    public override Estimator AddEstimator() => Plan.Estimator(this);

    public ReplicateBuffer AddResampling(int capacity)
    {
        Grid<double> replicates = Layout.Replicates<double>(Distributions, capacity);
        if (Real is MergedRows merged && Design.Units > 4 * TileCells && Outputs == 1 && !Samples.Lists.Placed)
        {
            (RowLists lists, StratumPlan[][] tiles) = merged.InTiles(Layout, 2 * TileCells);
            Draws draws = DrawPlan.AddTiled(this, tiles, Design.ByClass, capacity);
            Grid<double> sums = Layout.Replicates<double>(tiles.Length * measure.Outline.Sums, capacity);
            AddWalk(new(draws, lists, Samples.Averages, (int)draws.Units, measure.Outline.Sums, sums), null);
            Resampling.Add(measure.Joining(draws.Tiles, sums, replicates[0]));
            return new(replicates);
        }

        // A design's units are drawn as Rao and Wu (1988) draw them, since it may have only two in a stratum.
        StratumPlan[] strata =
        [
            .. Design.Starts.Zip(Design.Starts.Skip(1), (first, end) =>
                Design.Copies is { } copies ? StratumPlan.OfCounts(first, copies.AsSpan(first..end)) : new(first, end - first)),
        ];
        bool fewer = Design.Freedom > 0 && Array.TrueForAll(strata, stratum => stratum.Cells > 1);
        Column<double>? inflations = !fewer ? null : Layout.Holding<double>(
            [.. strata.SelectMany(stratum => Enumerable.Repeat(UnitDesign.Inflation(stratum.Cells), stratum.Cells))]);
        Draws whole = DrawPlan.Add(this, strata, strata.Length, fewer ? 1 : 0);
        AddWalk(new(whole, Samples.Lists, Samples.Averages, Sorted.Longest, Outputs, replicates), inflations);
        return new(replicates);
    }

    public override BootstrapDistributions AddMoments(Grid<double> replicates)
    {
        Lacking = Layout.Column<double>(Distributions);
        Mending.Add(Step.Of(new RedrawKernel(replicates, Settings.Drawn, Outputs, Lacking)));
        return base.AddMoments(replicates);
    }

    /// <param name="smooths">See <see cref="RowInfluence{TMeasure}"/>.</param>
    public Influences AddInfluences(bool smooths)
    {
        (int parts, bool kept) = (Math.Min(Stretches.Covering(widest, 4), MostParts), Plan.Covaries || widest > 1);
        Grid<double> facts = Layout.Grid<double>(DataSets, (Averages.Count + Samples.Lists.Series) * (int)Fact.Count);
        var influences = new Influences(
            Samples, parts, kept, measure.Outline.IsPoint,
            Layout.Grid<double>(DataSets, kept ? (long)Averages.Count * parts * Design.Units : 0),
            new(facts, Sorted.Freedoms, Plan.Allowance, measure.Outline.Range));
        Estimating.AddRange(
            [measure.Influencing(influences, smooths), Step.Of(new AverageKernel(influences, Outputs, Estimates))]);
        return influences;
    }

    public Covariances AddCovariances(Influences? influences = null)
    {
        Covariances covariances = Layout.Covariances(DataSets, Averages.Count);
        Finishing.Add(Step.Of(new RowCovarianceKernel(influences ?? Influences, covariances)));
        return covariances;
    }

    /// <param name="inflations">What each unit's weights are multiplied by, if anything.</param>
    private void AddWalk(RowResampling resampling, Column<double>? inflations)
    {
        // A micro average lists each subject once for each class.
        double subjects = Real?.Sizes.Max(sizes => sizes[0].Weight + sizes[1].Weight) ?? Sorted.Longest;
        Resampling.Add(Sorted.Unweighted && inflations is null && subjects <= MostCounted && measure.Counting is { } counting
            ? counting(resampling)
            : measure.Resampling(resampling, inflations ?? Samples.Design.Once.Scales));
    }
}
