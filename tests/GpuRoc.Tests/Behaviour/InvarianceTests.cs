using static GpuRoc.Tests.Catalogue;

namespace GpuRoc.Tests.Behaviour;

/// <summary>Changes to the data or the run that must not change a result.</summary>
public class InvarianceTests
{
    private static readonly Scores[] Markers = [Scores.Markers(1, 2, 27, 34, tied: true)[0], Scores.Markers(1, 2, 27, 34)[1]];

    public static TheoryData<string> Every => Names;

    public static TheoryData<string> ByRank => ModelFree;

    [Theory]
    [MemberData(nameof(Every))]
    public void The_order_of_the_rows(string name)
    {
        int[] rows = [.. Enumerable.Range(0, 61)], shuffled = [.. rows];
        new Random(1).Shuffle(shuffled);
        string[] clusters = Markers[0].Clusters(1, 20);
        RocResult Clustered(int[] order) => Run(name, Rows(order).SetClusters([.. order.Select(row => clusters[row])]));

        Assert.Equal(Run(name, Rows(rows)).Intervals, Run(name, Rows(shuffled)).Intervals);

        // Tied subjects of different clusters may be added up in another order.
        Same(Clustered(rows).Intervals, Clustered(shuffled).Intervals, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Every))]
    public void Weights_in_place_of_repeated_rows(string name)
    {
        int[] weights = [.. Enumerable.Range(0, 61).Select(row => row * 7 % 4)];

        Assert.Equal(
            Run(name, Rows([.. weights.SelectMany((weight, row) => Enumerable.Repeat(row, weight))])).Intervals,
            Run(name, Scores.Table(Markers).SetWeights(weights)).Intervals);
    }

    [Theory]
    [MemberData(nameof(Every))]
    public void Large_weights_that_are_never_written_out(string name)
    {
        // In turn: heavy rows of both classes, clusters, ties, and cases that all have a weight of 1.
        foreach (int design in (int[])[0, 1, 2, 3])
        {
            Scores[] markers = design == 2 ? Scores.Markers(3, 2, 26, 35, tied: true) : Markers;
            int[] weights = [.. markers[0].IsCase.Select((ill, row) => design == 3 && ill ? 1 : row * 37 % 11 * (row % 5) * 19)];
            int[] copies = [.. weights.SelectMany((weight, row) => Enumerable.Repeat(row, weight))];
            RocData Of(int[] rows)
            {
                RocData data = new RocData([.. rows.Select(row => markers[0].IsCase[row])])
                    .AddMarker("a", [.. rows.Select(row => markers[0].All[row])])
                    .AddMarker("b", [.. rows.Select(row => markers[1].All[row])]);
                return design == 1 ? data.SetClusters([.. rows.Select(row => $"{row % 13}")]) : data;
            }

            RocData table = Of([.. Enumerable.Range(0, weights.Length)]).SetWeights(weights);
            (RocResult written, RocResult kept) = (Run(name, Of(copies)), Run(name, table));

            Assert.True(Inside.Gathered(table, All[name]).IsWeighted);
            Same(written.Intervals, kept.Intervals, 1e-9);
            Assert.Equal(written.Intervals.Select(Labels), kept.Intervals.Select(Labels));
            Assert.Equal(written.Warnings, kept.Warnings.Where(warning => warning.Kind != WarningKind.SamplingWeights));
            Assert.Equal(written.Curves.SelectMany(curve => curve.Points), kept.Curves.SelectMany(curve => curve.Points));
        }

        static object Labels(RocInterval row) => (
            row.Cases, row.Controls, row.Cutoff, row.CutoffLower, row.CutoffUpper, row.Note, row.Power, row.Calibrated is null,
            row.Quantity == Quantity.Cutoff ? (row.Lower, row.Upper) : default);
    }

    [Theory]
    [MemberData(nameof(ByRank))]
    public void Negated_scores_that_are_declared_so(string name)
    {
        Statistic statistic = All[name],
            turned = statistic is Threshold given ? given with { Cutoff = -given.Cutoff } : statistic;
        RocData negated = new RocData(Markers[0].IsCase)
            .AddMarker("a", Markers[0].Map(score => -score).All, lowerIsPositive: true)
            .AddMarker("b", Markers[1].Map(score => -score).All, lowerIsPositive: true);
        static RocInterval Back(RocInterval row) => row is null ? null : (row.Quantity == Quantity.Cutoff
            ? row with { Estimate = -row.Estimate, Lower = -row.Upper, Upper = -row.Lower }
            : row) with
        {
            Cutoff = -row.Cutoff,
            CutoffLower = -row.CutoffUpper,
            CutoffUpper = -row.CutoffLower,
            Calibrated = Back(row.Calibrated),
        };

        Assert.Equal(
            Run(name, Scores.Table(Markers)).Intervals, negated.Analyze(turned, turned.EveryMethod()).Intervals.Select(Back));
    }

    [Fact]
    public void Reciprocal_scores_under_the_opposite_power()
    {
        var area = new PartialAuc(0, 0.4) { Model = CaseModel.Normal, Power = 0.5 };
        RocData reciprocal = new RocData(Markers[1].IsCase)
            .AddMarker("a", Markers[1].Map(score => 1 / score).All, lowerIsPositive: true);

        // NA and BCa interpolate the window's ends on the scores' own scale.
        IntervalOptions options = Ask.By(100, [.. area.Methods().Except([IntervalMethod.Na, IntervalMethod.Bca])]);
        Same(Markers[1].Data.Analyze(area, options).Intervals, reciprocal.Analyze(area with { Power = -0.5 }, options).Intervals);
    }

    [Theory]
    [MemberData(nameof(ByRank))]
    public void A_rising_transform_of_the_scores(string name)
    {
        // Interpolated quantiles, midpoints and densities depend on the scale, so the statistics that use them get a linear one.
        bool linear =
            All[name] is Curve or Threshold or FixedRate { Cutoff: CutoffRule.Quantile } or Comparison { Of: FixedRate };
        Scores[] changed =
            [.. Markers.Select(marker => marker.Map(score => linear ? 1 + (4 * (score - 1)) : Math.Exp(9 * score)))];
        IEnumerable<RocInterval> RowsOf(Scores[] markers) =>
            Run(name, Scores.Table(markers)).Intervals.Where(row => linear || row.Method != IntervalMethod.Linnet);

        Same(RowsOf(Markers), RowsOf(changed));
    }

    [Theory]
    [InlineData(CutoffRule.Quantile)]
    [InlineData(CutoffRule.Step)]
    [InlineData(CutoffRule.Interpolate)]
    public void The_mirror_image_of_a_specificity(CutoffRule rule)
    {
        Sensitivity sensitivity = new(0.8) { Cutoff = rule };
        IReadOnlyList<RocInterval> mirrored = Markers[0].Mirror.Data.Analyze(sensitivity, sensitivity.EveryMethod()).Intervals;

        IReadOnlyList<RocInterval> rows = Markers[0].Data.Analyze(
            new Specificity(0.8) { Cutoff = rule }, sensitivity.EveryMethod()).Intervals;

        Same(mirrored, rows);
        Assert.Equal((Quantity.Specificity, 27, 34, -mirrored[0].Cutoff),
            (rows[0].Quantity, rows[0].Cases, rows[0].Controls, rows[0].Cutoff));
    }

    [Fact]
    public void The_mirror_image_of_an_area_over_true_positive_rates()
    {
        PartialAuc area = new(0.125, 0.5);

        Same(
            Markers[0].Mirror.Data.Analyze(area, area.EveryMethod()).Intervals,
            Markers[0].Data.Analyze(new PartialAuc(0.5, 0.875) { OverTpr = true }, area.EveryMethod()).Intervals);
    }

    [Theory]
    [MemberData(nameof(Every))]
    public void Other_markers_and_other_groups(string name)
    {
        Scores[] others = Scores.Markers(2, 2, 27, 34);
        RocData grouped = new RocData([.. others[0].IsCase, .. Markers[0].IsCase])
            .AddMarker("a", [.. others[0].All, .. Markers[0].All])
            .AddMarker("b", [.. others[1].All, .. Markers[1].All])
            .SetGroups([.. Enumerable.Range(0, 122).Select(row => row < 61 ? "first" : "second")]);
        // A group's name selects its draws.
        RocResult alone = Run(
            name, (All[name] is Comparison ? Scores.Table(Markers) : Markers[1].Data)
                .SetGroups([.. Enumerable.Repeat("second", 61)]));

        Same(alone.Intervals, Run(name, grouped).Intervals.Where(row => row is { Group: "second", Marker: not "a" }), 0);
    }

    [Theory]
    [MemberData(nameof(Every))]
    public void Other_methods_and_other_levels(string name)
    {
        Statistic statistic = All[name] is Comparison comparison ? comparison with { Critical = default } : All[name];
        RocResult together = Scores.Table(Markers).Analyze(statistic, statistic.EveryMethod() with { Levels = [0.8, 0.95] });

        // Alone, these two have no bootstrap from which to make a calibrated interval.
        static RocInterval Alone(RocInterval row) =>
            row.Method is IntervalMethod.Naive or IntervalMethod.Linnet ? row with { Calibrated = null } : row;
        Assert.All(statistic.Methods(), method => Assert.Equal(
            together.Intervals.Where(row => row.Method == method && row.Level == 0.95).Select(Alone),
            Scores.Table(Markers).Analyze(
                statistic, Ask.By(method) with { Resamples = statistic.Bootstraps(method, false) ? 100 : null }).Intervals));
    }

    [Theory]
    [MemberData(nameof(Every))]
    public void Threads_memory_and_vector_width(string name)
    {
        RocData data = Scores.Table(Scores.Markers(1, 2, 300, 200));
        IReadOnlyList<RocInterval> Rows(RunOptions run) =>
            Roc.Analyze(data, All[name], All[name].EveryMethod(3000), run).Intervals;
        IReadOnlyList<RocInterval> plain = Rows(new() { StandIn = new CpuDevice(1, widest: 8) });

        Assert.Equal(plain, Rows(Ask.Cpu with { Threads = 3, MemoryBudget = 1 << 20 }));
    }

    [Theory]
    [MemberData(nameof(Every))]
    public void One_limit_in_place_of_two_at_the_same_error_rate(string name)
    {
        // A family's one-sided critical value is not its two-sided one, unless it is a single contrast.
        Statistic statistic = All[name] is Comparison comparison ? new Comparison { Of = comparison.Of } : All[name];
        IntervalOptions options = Ask.By(
            [.. statistic.Methods().Except([IntervalMethod.Band, IntervalMethod.CalibratedBand, IntervalMethod.Bootstrap])]);
        options = statistic is Comparison { Of: Auc } ? options : options with { Resamples = 100 };
        IReadOnlyList<RocInterval> Rows(Side side, double level) =>
            Scores.Table(Markers).Analyze(statistic, options with { Side = side, Levels = [level] }).Intervals;
        IReadOnlyList<RocInterval> two = Rows(Side.Two, 0.9), lower = Rows(Side.Lower, 0.95), upper = Rows(Side.Upper, 0.95);

        Near.Equal(two.Select(row => row.Lower ?? -1), lower.Select(row => row.Lower ?? -1), 1e-8);
        Near.Equal(two.Select(row => row.Upper ?? -1), upper.Select(row => row.Upper ?? -1), 1e-8);
        Assert.All(two, (row, i) => Assert.False(lower[i].Upper < row.Upper || upper[i].Lower > row.Lower));
    }

    private static RocData Rows(int[] rows) => Markers.Index().Aggregate(
        new RocData([.. rows.Select(row => row < 27)]),
        (data, marker) => data.AddMarker($"{(char)('a' + marker.Index)}", [.. rows.Select(row => marker.Item.All[row])]));
}
