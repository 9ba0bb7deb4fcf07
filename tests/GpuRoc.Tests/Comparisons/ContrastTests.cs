using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Comparisons;

public class ContrastTests
{
    private static readonly Scores[] Markers = Scores.Markers(5, 4, 60, 70, tied: true);
    private static readonly double[][] Weights = [[1, -1, 0, 0], [0.5, 0.5, -0.25, -0.75], [0, -2, 0, 1], [0, 0, 1, 0]];
    private static readonly Comparison Custom = new() { Contrasts = ContrastFamily.Custom, Weights = Weights };

    public static TheoryData<IntervalMethod> Movers => [Wald, Logit, Arcsinh];

    [Theory]
    [MemberData(nameof(Movers))]
    public void MOVER_joins_the_markers_limits_for_any_weights(IntervalMethod method) =>
        CheckMover(Scores.Table(Markers), Custom, Ask.By(method), [.. Markers.Select(Textbook.Auc)],
            (a, b) => Textbook.DeLong(Markers[a], Markers[b]));

    [Theory]
    [MemberData(nameof(Movers))]
    public void Independent_groups_have_no_covariance(IntervalMethod method)
    {
        Scores[] groups = [.. Enumerable.Range(1, 4).Select(seed => Scores.Draw(seed, 10 * seed, 60 - (5 * seed)))];

        CheckMover(
            Scores.Groups(groups), Custom with { BetweenGroups = true }, Ask.By(method), [.. groups.Select(Textbook.Auc)],
            (a, b) => a == b ? Textbook.DeLong(groups[a], groups[a]) : 0);
    }

    [Fact]
    public void Other_statistics_take_their_covariances_from_the_joint_bootstrap()
    {
        RocData data = Scores.Table(Markers);
        Scores[][] resamples = Inside.Resamples(data, 100);
        (Statistic, Func<Scores, double>)[] compared =
        [
            (new Sensitivity(0.7) { Cutoff = CutoffRule.Quantile }, s => Textbook.Sensitivity(s, 0.7, CutoffRule.Quantile)),
            (new PartialAuc(0.1, 0.4) { Scale = AreaScale.Normalized }, s => Textbook.PartialAuc(s, 0.1, 0.4) / 0.3),
        ];
        foreach ((Statistic statistic, Func<Scores, double> of) in compared)
        {
            double[][] distributions = [.. resamples.Select(own => own.Select(of).ToArray())];
            CheckMover(data, Custom with { Of = statistic }, Ask.By(100, Arcsinh), [.. Markers.Select(of)],
                (a, b) => distributions[a].Covariance(distributions[b]));
        }
    }

    [Fact]
    public void Groups_of_the_same_scores_are_resampled_independently()
    {
        const int Count = 20_000;
        var comparison = new Comparison { Of = new Sensitivity(0.7), BetweenGroups = true };
        double alone = Markers[0].Data.Row(comparison.Of, Ask.By(Percentile)).StandardError.Value;

        RocResult result = Scores.Groups(Markers[0], Markers[0]).Analyze(comparison, Ask.By(Count, Wald, Bootstrap));

        // The standard error of a standard deviation, for a kurtosis of up to 5.
        Assert.All(
            result.Intervals, row => Near.Equal(Math.Sqrt(2), row.StandardError / alone, Chance.Errors * Math.Sqrt(2.0 / Count)));
    }

    [Fact]
    public void A_marker_without_variance_brings_its_score_limits_and_no_correlation()
    {
        Scores perfect = new([.. Enumerable.Repeat(1.0, 10)], new double[10]), other = Scores.Draw(1, 10, 10);
        double auc = Textbook.Auc(other);
        double[] limits = Textbook.Limits(Arcsinh, auc, Math.Sqrt(Textbook.DeLong(other, other)), Textbook.Z95);

        RocInterval row = Scores.Table(perfect, other).Row(new Comparison());

        Near.Limits([1 - auc - double.Hypot(1 - 0.8002136129, limits[1] - auc), 1 - limits[0]], row, 1e-9);
        Assert.Contains("score interval", row.Note);
    }

    [Theory]
    [InlineData(Side.Two)]
    [InlineData(Side.Lower)]
    [InlineData(Side.Upper)]
    public void Max_t_cuts_the_bootstrap_distribution_of_the_largest_standardised_contrast(Side side)
    {
        IntervalOptions options = Ask.By(500, Bootstrap) with { Side = side, Clip = false };
        double[][] distributions = Inside.Replicates(Scores.Table(Markers), Custom, options);
        double[] aucs = [.. Markers.Select(Textbook.Auc)], estimates = [.. Weights.Select(w => Dot(w, a => aucs[a]))];
        double[][] moves =
            [.. Weights.Select(w => Enumerable.Range(0, 500).Select(b => Dot(w, a => distributions[a][b] - aucs[a])).ToArray())];
        double[] errors = [.. moves.Select(own => own.StandardDeviation())];
        double Turn(double t) => side == Side.Two ? Math.Abs(t) : side == Side.Lower ? t : -t;
        double[] maxima =
            [.. Enumerable.Range(0, 500).Select(b => moves.Zip(errors, (own, error) => Turn(own[b] / error)).Max())];
        double critical = Textbook.Quantile(maxima, 0.95);

        Assert.All(Scores.Table(Markers).Analyze(Custom, options).Intervals, (row, i) =>
        {
            double[] limits = Textbook.Around(estimates[i], critical * errors[i]);
            double least = Weights[i].Where(w => w < 0).Sum(), most = Weights[i].Where(w => w > 0).Sum();
            Near.Limits([side == Side.Upper ? least : limits[0], side == Side.Lower ? most : limits[1]], row);
            Near.Equal((maxima.Count(maximum => maximum >= Turn(estimates[i] / errors[i])) + 1) / 501.0, row.AdjustedP);
        });
    }

    [Theory]
    [InlineData(15)]
    [InlineData(60)]
    [InlineData(400)]
    public void Comparisons_with_the_best_are_Hsus(int size)
    {
        Scores[] markers = Scores.Markers(size, 4, size, size);
        double[] aucs = [.. markers.Select(Textbook.Auc)];
        double[][] covariances = [.. markers.Select(a => markers.Select(b => Textbook.DeLong(a, b)).ToArray())];
        RocData data = Scores.Table(markers);
        IEnumerable<int> Others(int a) => Enumerable.Range(0, 4).Where(b => b != a);
        IReadOnlyList<RocInterval> rows = data.Analyze(
            new Comparison { Contrasts = ContrastFamily.Best }, Ask.By(Wald)).Intervals;
        double Error(int a, int b) => Math.Sqrt(covariances[a][a] + covariances[b][b] - (2 * covariances[a][b]));
        double Reach(int a, int b) => aucs[a] - aucs[b] + (rows[a].CriticalValue.Value * Error(a, b));
        double Upper(int a) => Math.Max(Others(a).Min(b => Reach(a, b)), 0);

        Assert.All(rows, (row, a) =>
        {
            // A marker's critical value is that of one-sided comparisons with it as the reference.
            var against = new Comparison { Contrasts = ContrastFamily.Reference, Reference = $"{"abcd"[a]}" };
            RocInterval oneSided = data.Analyze(against, new() { Side = Side.Lower }).Intervals[0];
            Near.Equal(oneSided.CriticalValue.Value, row.CriticalValue, 1e-3);
            Near.Equal(aucs[a] - Others(a).Max(b => aucs[b]), row.Estimate);
            Near.Limits([Others(a).Where(b => Upper(b) > 0).Select(b => -Reach(b, a)).DefaultIfEmpty().Min(), Upper(a)], row);
            Assert.Equal(Upper(a) == 0, row.AdjustedP < 0.05);
        });
    }

    [Fact]
    public void The_omnibus_test_is_Walds_with_the_rank_as_its_degrees_of_freedom()
    {
        Matrix<double> covariance = Matrix<double>.Build.Dense(4, 4, (a, b) => Textbook.DeLong(Markers[a], Markers[b]));
        Matrix<double> contrasts = Matrix<double>.Build.Dense(3, 4, (row, a) => a == 3 ? -1 : a == row ? 1 : 0);
        Vector<double> effects = contrasts * Vector<double>.Build.Dense(4, a => Textbook.Auc(Markers[a]));
        double statistic = effects * (contrasts * covariance * contrasts.Transpose()).Solve(effects);

        // A fifth marker that ranks as the first does adds nothing.
        foreach (Scores[] markers in new[] { Markers, [.. Markers, Markers[0].Map(Math.Log)] })
        {
            OmnibusTest test =
                Assert.Single(Scores.Table(markers).Analyze(new Comparison { Critical = CriticalRule.Bonferroni }).Omnibus);
            Near.Equal(statistic, test.ChiSquare, 1e-9);
            Near.Equal(1 - ChiSquared.CDF(3, statistic), test.P);
            Assert.Equal(3, test.DegreesOfFreedom);
        }
    }

    public static MatrixTheoryData<CriticalRule, Side, IntervalMethod> Tests =>
        new(Enum.GetValues<CriticalRule>(), Enum.GetValues<Side>(), [Wald, Arcsinh]);

    [Theory]
    [MemberData(nameof(Tests))]
    public void An_interval_just_reaches_the_null_value_at_its_adjusted_p(CriticalRule rule, Side side, IntervalMethod method)
    {
        RocData data = Scores.Table([.. side == Side.Upper ? Markers.Reverse() : Markers]);
        foreach (double? margin in side == Side.Upper ? [null] : new double?[] { null, 0.03 })
        {
            var comparison = new Comparison { Critical = rule, Margin = margin };
            IntervalOptions options = Ask.By(method) with { Side = side };
            IReadOnlyList<RocInterval> rows = data.Analyze(comparison, options).Intervals;
            int[] testable = [.. Enumerable.Range(0, 6).Where(i => rows[i].AdjustedP is > 1e-6 and < 0.5)];
            Assert.NotEmpty(testable);

            var again = data.Analyze(
                comparison, options with { Levels = [.. testable.Select(i => 1 - rows[i].AdjustedP.Value)] }).Intervals;

            Assert.All(testable, (i, level) =>
                Near.Equal(-margin ?? 0,
                    rows[i].Estimate > (-margin ?? 0) ? again[(6 * level) + i].Lower : again[(6 * level) + i].Upper, 1e-8));
            Assert.All(rows, row => Assert.Equal(row.NonInferior ?? (row.Lower > 0 || row.Upper < 0), row.AdjustedP < 0.05));
        }
    }

    [Fact]
    public void Contrasts_are_named_for_their_markers()
    {
        static IEnumerable<string> Names(Comparison comparison) =>
            Scores.Table(Markers).Analyze(comparison).Intervals.Select(row => row.Contrast);

        Assert.Equal(["a - b", "a - c", "a - d", "b - c", "b - d", "c - d"], Names(new()));
        Assert.Equal(["a - b", "c - b", "d - b"], Names(new() { Contrasts = ContrastFamily.Reference, Reference = "b" }));
        Assert.Equal(["a - b", "0.5*a + 0.5*b - 0.25*c - 0.75*d", "-2*b + d", "c"], Names(Custom));
    }

    private static double Dot(double[] weights, Func<int, double> value) =>
        weights.Select((weight, a) => weight * value(a)).Sum();

    private static void CheckMover(
        RocData data, Comparison comparison, IntervalOptions options, double[] estimates, Func<int, int, double> covariance)
    {
        double Error(int a) => Math.Sqrt(covariance(a, a));
        Matrix<double> correlation = Matrix<double>.Build.Dense(4, 4, (a, b) => covariance(a, b) / (Error(a) * Error(b)));
        double critical = Textbook.Probit(1 - (0.025 / Weights.Length));
        double[][] limits =
            [.. estimates.Select((estimate, a) => Textbook.Limits(options.Methods[0], estimate, Error(a), critical))];

        RocResult result = data.Analyze(comparison with { Critical = CriticalRule.Bonferroni }, options with { Clip = false });

        Assert.All(result.Intervals, (row, i) =>
        {
            double[] w = Weights[i];
            double Length(Func<int, double> part) => Math.Sqrt(Dot(w, a => part(a) * Dot(w, b => part(b) * correlation[a, b])));
            double Reach(int end) => Length(a => Math.Abs(limits[a][w[a] > 0 ? end : 1 - end] - estimates[a]));
            double estimate = Dot(w, a => estimates[a]);
            Near.Equal(estimate, row.Estimate);
            Near.Equal(Length(Error), row.StandardError);
            Near.Limits([estimate - Reach(0), estimate + Reach(1)], row);
        });
    }
}
