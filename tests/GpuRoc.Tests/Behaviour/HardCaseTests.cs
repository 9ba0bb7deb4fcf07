using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Behaviour;

/// <summary>Inputs on which ROC tools have gone wrong, with answers worked out from the definitions.</summary>
public class HardCaseTests
{
    public static TheoryData<string> Every => Catalogue.Names;

    public static TheoryData<string> ByRank => Catalogue.ModelFree;

    [Theory]
    [InlineData(50_000)]
    [InlineData(10_000_000)]
    public void Counts_of_pairs_and_rows_do_not_overflow(int n)
    {
        // Case i beats min(i + n/2, n) controls, and the controls mirror that.
        double[] cases = new double[n], controls = new double[n];
        double sum = 0, squares = 0;
        for (int i = 0; i < n; i++)
        {
            (cases[i], controls[i]) = (i + (n / 2) - 0.5, i);
            double placement = ((double)Math.Min(i + (n / 2), n) / n) - 0.875;
            (sum, squares) = (sum + placement, squares + (placement * placement));
        }

        double auc = 0.875 - (0.25 / n), error = Math.Sqrt(2 * (squares - (sum * sum / n)) / (n - 1) / n);

        RocResult result = new RocData(cases, controls).Analyze(new Auc(), Ask.By(16, Wald, Percentile));

        Near.Equal(auc, result.Row(Wald).Estimate, 1e-15);
        Near.Limits(Textbook.Around(auc, Textbook.Z95 * error), result.Row(Wald), 1e-12);
        Near.Limits([auc, auc], result.Row(Percentile), Chance.Errors * error);
    }

    [Fact]
    public void No_statistic_overflows_past_two_billion_pairs()
    {
        // The curve rises from (0, ½) with slope 1.
        Scores s = new(
            [.. Enumerable.Range(25_000, 50_000).Select(i => i - 0.5)], [.. Enumerable.Range(0, 50_000).Select(i => (double)i)]);
        RocData two = Scores.Table(s, s with { Cases = s.Controls });
        (RocData Data, Statistic Statistic, double Value)[] jobs =
        [
            (s.Data, new Sensitivity(0.9), 0.6), (s.Data, new Specificity(0.9), 0.6), (s.Data, new PartialAuc(0, 0.2), 0.12),
            (s.Data, new Curve { Specificities = [0.8] }, 0.7), (two, new Comparison(), 0.375),
        ];

        Assert.All(jobs, job => Assert.All(job.Data.Analyze(job.Statistic, job.Statistic.EveryMethod(32)).Intervals, row =>
        {
            Near.Equal(job.Value, row.Estimate, 2.0 / 50_000);
            Near.Limits([job.Value, job.Value], row, Chance.Errors / Math.Sqrt(50_000));
        }));
    }

    [Fact]
    public void Infinite_scores_are_ranked_and_a_model_names_their_row()
    {
        var data = new RocData([2.5, 4, double.PositiveInfinity], [1, 2, 3]);

        Near.Equal(8.0 / 9, data.Row(new Auc()).Estimate);
        Near.Equal(2.0 / 9, data.Row(new PartialAuc(0, 1.0 / 3)).Estimate);
        Near.Equal(2.0 / 3, data.Row(new Sensitivity(0.9)).Estimate);
        Near.Equal(2.0 / 3, data.Row(new Specificity(0.9) { Cutoff = CutoffRule.Step }).Estimate);
        Assert.All([CaseModel.Normal, CaseModel.Exponential], (CaseModel model) =>
            Assert.Equal(2, Assert.Throws<RocDataException>(() => data.Analyze(new PartialAuc(0, 1) { Model = model })).Row));
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.0)]
    [InlineData(-1e300)]
    public void Neighbouring_doubles_are_distinct(double low)
    {
        double high = Math.BitIncrement(low);
        var data = new RocData([high, high, low], [low, low]);

        Near.Equal(5.0 / 6, data.Row(new Auc()).Estimate);
        Near.Equal(5.0 / 6, data.Row(new PartialAuc(0, 1)).Estimate);
        Near.Equal(2.0 / 3, data.Row(new Sensitivity(0.9) { Cutoff = CutoffRule.Step }).Estimate);
        Assert.Equal(high, data.Analyze(new Threshold()).Row(Quantity.Cutoff).Estimate);
        Assert.Equal(3, data.Analyze(new Curve()).Curves[0].Points.Count);
    }

    [Fact]
    public void A_target_that_lands_on_a_control_is_reached_however_it_was_rounded()
    {
        var s = new Scores([9.5, 9.7, 11, 12], [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
        foreach (double p in new[] { 0.9, 1 - 0.1, 1 - (1 - 0.9), Math.BitIncrement(0.9), Math.BitDecrement(0.9) })
        {
            Assert.Equal(1, s.Data.Row(new Sensitivity(p) { Cutoff = CutoffRule.Step }).Estimate);
            Assert.Equal(1, s.Data.Row(new Sensitivity(p) { Cutoff = CutoffRule.Interpolate }).Estimate);
            Assert.Equal(1, s.Mirror.Data.Row(new Specificity(p) { Cutoff = CutoffRule.Step }).Estimate);
            Assert.Equal(1, s.Data.Row(new Curve { Specificities = [p], Cutoff = CutoffRule.Step }).Estimate);
            Catalogue.Same([s.Data.Row(new PartialAuc(0, 0.1))], [s.Data.Row(new PartialAuc(0, 1 - p))]);
        }
    }

    [Fact]
    public void Ties_at_the_cut_off_set_the_three_rules_apart()
    {
        // Grades 4 and 5 hold 4 of 20 controls and 7 of 10 cases, and grade 5 alone holds 1 and 4.
        RocData data = Grades(cases: [1, 1, 1, 3, 4], controls: [9, 5, 2, 3, 1]);
        RocResult quantile = data.Analyze(new Sensitivity(0.9) { Cutoff = CutoffRule.Quantile }),
            step = data.Analyze(new Sensitivity(0.9) { Cutoff = CutoffRule.Step });
        static (double?, double?, double?) Point(RocResult result) =>
            (result.Intervals[0].Estimate, result.Intervals[0].Achieved, result.Intervals[0].Cutoff);

        Assert.Equal((0.7, 0.8, 4), Point(quantile));
        Assert.Contains(
            "a specificity of 0.8, not 0.9", quantile.Warnings.Single(warning => warning.Kind == WarningKind.Ties).Message);
        Assert.Equal((0.4, 0.95, 5), Point(step));
        Assert.False(step.Warns(WarningKind.Ties));
        Near.Equal(0.5, data.Row(new Sensitivity(0.9) { Cutoff = CutoffRule.Interpolate }).Estimate);
        Near.Equal(0.5, data.Row(new Sensitivity(0.9)).Estimate);
    }

    [Fact]
    public void A_tie_that_straddles_a_bound_gives_the_exact_trapezoid() =>
        Near.Equal(0.035, Grades(cases: [2, 6, 2], controls: [8, 2, 0]).Row(new PartialAuc(0, 0.1)).Estimate, 1e-15);

    [Theory]
    [InlineData(AreaScale.Raw, 0.2, 0.02)]
    [InlineData(AreaScale.Normalized, 1, 0.1)]
    [InlineData(AreaScale.McClish, 1, 0.5)]
    public void Each_scale_has_its_own_perfect_and_useless_area(AreaScale scale, double perfect, double useless)
    {
        var area = new PartialAuc(0, 0.2) { Scale = scale };

        Near.Equal(perfect, new RocData([3, 4], [1, 2]).Row(area).Estimate, 1e-15);
        Near.Equal(useless, new RocData([1, 1], [1, 1]).Row(area).Estimate, 1e-15);
    }

    [Theory]
    [MemberData(nameof(Every))]
    public void Missing_scores_are_dropped_by_marker_but_across_a_comparison(string name)
    {
        Scores[] whole = Scores.Markers(1, 2, 12, 15);
        Scores a = whole[0] with { Cases = [double.NaN, .. whole[0].Cases[1..]] };
        Scores b = whole[1] with { Controls = [double.NaN, double.NaN, .. whole[1].Controls[2..]] };
        Scores[] kept = Catalogue.All[name] is Comparison
            ? [.. whole.Select(s => new Scores(s.Cases[1..], s.Controls[2..]))]
            : [a with { Cases = a.Cases[1..] }];

        RocInterval[] rows = [.. Catalogue.Run(name, Scores.Table(a, b)).Intervals.Where(row => row.Marker != "b")];

        int dropped = kept.Length == 2 ? 3 : 1;
        RocInterval Dropping(RocInterval row) =>
            row is null ? null : row with { Dropped = dropped, Calibrated = Dropping(row.Calibrated) };
        Assert.Equal(Catalogue.Run(name, Scores.Table(kept)).Intervals.Select(Dropping), rows);
    }

    [Theory]
    [MemberData(nameof(ByRank))]
    public void Repeating_every_row_within_its_cluster_does_not_narrow_an_interval(string name)
    {
        // A doubled sample has other interpolated quantiles, but the same steps.
        static Statistic Stepped(Statistic statistic) => statistic switch
        {
            FixedRate { Cutoff: CutoffRule.Quantile } rate => rate with { Cutoff = CutoffRule.Step },
            Curve curve => curve with { Cutoff = CutoffRule.Step },
            Comparison comparison => comparison with { Of = Stepped(comparison.Of) },
            _ => statistic,
        };
        Statistic statistic = Stepped(Catalogue.All[name]);
        RocData data = Scores.Table(Scores.Markers(1, 2, 30, 40, tied: true))
            .SetClusters([.. Enumerable.Range(0, 70).Select(row => $"{row}")]);
        IReadOnlyList<RocInterval> Repeated(int times) =>
            data.SetWeights([.. Enumerable.Repeat(times, 70)])
                .Analyze(statistic, statistic.EveryMethod(4000, clustered: true)).Intervals;

        // Both draw the same clusters. Only Wilson's sample size, which is capped at the rows, feels the Monte Carlo error.
        static double Slack(RocInterval row) => row.Method == Wilson ? Chance.Errors / Math.Sqrt(2 * 4000) : 1e-9;
        Assert.All(
            Repeated(1).Zip(Repeated(2)),
            pair => Assert.False(pair.Second.StandardError < pair.First.StandardError * (1 - Slack(pair.First))));
    }

    /// <summary>Scores 1, 2, … with the given frequencies.</summary>
    private static RocData Grades(int[] cases, int[] controls) => new(
        [.. cases.SelectMany((count, i) => Enumerable.Repeat(i + 1.0, count))],
        [.. controls.SelectMany((count, i) => Enumerable.Repeat(i + 1.0, count))]);
}
