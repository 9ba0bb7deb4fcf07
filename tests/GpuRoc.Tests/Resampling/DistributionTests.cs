using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Resampling;

/// <summary>The shortcuts that never draw a whole resample, against the bootstrap distribution that they stand for.</summary>
public class DistributionTests
{
    private static readonly Scores Small = new([2, 2.5, 3, 6], [1, 2, 2, 3, 5]);

    public static MatrixTheoryData<CutoffRule, double> Targets =>
        new([CutoffRule.Quantile, CutoffRule.Step], [0.1, 0.5, 0.6, 0.75, 0.8, 0.95]);

    [Theory]
    [MemberData(nameof(Targets))]
    public void The_exact_bootstrap_equals_complete_enumeration(CutoffRule rule, double specificity)
    {
        double[] chances = Enumerate(rule, specificity), values = [0, 0.25, 0.5, 0.75, 1];
        double Mean(Func<double, double> of) => values.Zip(chances, (value, chance) => chance * of(value)).Sum();
        double[] Quantiles(params double[] tails) =>
            [.. tails.Select(p => values.First(top => Mean(value => value <= top ? 1 : 0) >= p))];
        double mean = Mean(value => value), sd = Math.Sqrt(Mean(value => Math.Pow(value - mean, 2))), z = Textbook.Z95;
        double estimate = Textbook.Sensitivity(Small, specificity, rule);
        double acceleration = Textbook.Acceleration(Textbook.Jackknife(Small, s => Textbook.Sensitivity(s, specificity, rule)));

        RocResult result = Small.Data.Analyze(
            new Sensitivity(specificity) { Cutoff = rule }, Ask.By(Btii, Percentile, Bca) with { Clip = false });

        Assert.Equal(IntervalOptions.ExactResamples, result.Resamples);
        Near.Equal(sd, result.Row(Percentile).StandardError);
        Near.Limits(Textbook.Around(((4 * mean) + (z * z / 2)) / (4 + (z * z)), z * sd * 4 / (4 + (z * z))), result.Row(Btii));
        Near.Limits(Quantiles(0.025, 0.975), result.Row(Percentile));
        Near.Limits(Quantiles(Textbook.BcaTails(Mean(value => Textbook.Below(value, estimate)), acceleration)), result.Row(Bca));
    }

    [Theory]
    [MemberData(nameof(Targets))]
    public void Drawn_sensitivities_follow_the_enumerated_distribution(CutoffRule rule, double specificity)
    {
        double[] replicates = AtEveryWidth(Small, new Sensitivity(specificity) { Cutoff = rule }, 50_000);

        Chance.Follows(Enumerate(rule, specificity), replicates.Select(share => (int)(4 * share)));
    }

    [Theory]
    [InlineData(37, 29, true, 0.9)]
    [InlineData(300, 1000, false, 0.95)]
    [InlineData(100, 5001, false, 0.5)]
    [InlineData(40, 90, false, 0.85)]
    [InlineData(30, 100_000, false, 0.99)]
    public void The_exact_distribution_is_that_of_whole_resamples(int cases, int controls, bool tied, double specificity)
    {
        RocData data = Scores.Draw(1, cases, controls, tied).Data;
        RocInterval exact = data.Row(new Sensitivity(specificity), new() { Clip = false });
        double size = cases + (Textbook.Z95 * Textbook.Z95);
        double mean = ((size * (exact.Lower + exact.Upper).Value / 2) - ((size - cases) / 2)) / cases;

        double[] replicates = Inside.Replicates(data, new Curve { Specificities = [specificity] }, Ask.By(30_000))[0];

        Chance.Moments(mean, Math.Pow(exact.StandardError.Value * size / cases, 2), replicates);
    }

    [Theory]
    [InlineData(5, 4, "tied")]
    [InlineData(4095, 4096, "distinct")]
    [InlineData(4097, 30, "distinct")]
    [InlineData(4096, 4097, "tied")]
    [InlineData(9000, 21_000, "distinct")]
    [InlineData(30_000, 9000, "tied")]
    [InlineData(9000, 14_000, "one large tie")]
    [InlineData(13_000, 13_000, "nearly apart")]
    [InlineData(40, 300_000, "distinct")]
    [InlineData(70_000, 80_000, "tied")]
    public void Tiled_AUC_replicates_have_the_bootstraps_mean_and_variance(int cases, int controls, string kind)
    {
        Scores s = Scores.Draw(cases, cases, controls, kind == "tied");
        s = kind == "one large tie" ? s.Map(score => score is > 0.9 and < 2 ? 1 : score) : s;
        s = kind == "nearly apart" ? s with { Cases = [.. s.Cases.Select(score => 3 * score)] } : s;

        // The variance of a two-sample U-statistic, with the sample as the population.
        double[] ofCases = Placements(s.Cases, s.Controls), ofControls = Placements(s.Controls, s.Cases);
        ILookup<double, double> ties = s.Controls.ToLookup(score => score);
        double auc = ofCases.Average(), pair = auc - (s.Cases.Average(score => ties[score].Count()) / controls / 4) - (auc * auc);
        double variance = pair + ((controls - 1) * ofCases.Average(value => Math.Pow(value - auc, 2)))
            + ((cases - 1) * ofControls.Average(value => Math.Pow(1 - value - auc, 2)));

        Chance.Moments(auc, variance / cases / controls, AtEveryWidth(s, new Auc(), 10_000));
    }

    [Theory]
    [InlineData(12, 3000, false)]
    [InlineData(2000, 15, false)]
    [InlineData(300, 400, true)]
    public void Paired_markers_in_cells_differ_as_they_do_subject_by_subject(int cases, int controls, bool tied)
    {
        Scores[] markers = Scores.Markers(1, 2, cases, controls, tied);
        double Kernel(Scores s, int i, int j) => (Math.Sign(s.Cases[i] - s.Controls[j]) + 1) / 2.0;
        double[][] gaps = [.. Enumerable.Range(0, cases).Select(i =>
            Enumerable.Range(0, controls).Select(j => Kernel(markers[0], i, j) - Kernel(markers[1], i, j)).ToArray())];
        double mean = gaps.Average(row => row.Average());
        double Spread(IEnumerable<double> values) => values.Average(value => Math.Pow(value - mean, 2));
        double variance = Spread(gaps.SelectMany(row => row)) + ((controls - 1) * Spread(gaps.Select(row => row.Average())))
            + ((cases - 1) * Spread(Enumerable.Range(0, controls).Select(j => gaps.Average(row => row[j]))));

        double[][] replicates = Inside.Replicates(Scores.Table(markers), new Auc(), Ask.By(40_000, Percentile));

        Chance.Moments(mean, variance / cases / controls, [.. replicates[0].Zip(replicates[1], (a, b) => a - b)]);
    }

    /// <summary>It is slow, so .ci/run asks for it by name.</summary>
    [Fact(Explicit = true)]
    public void Binned_replicates_give_the_quantiles_of_listed_ones()
    {
        // One more replicate than can be listed moves a quantile by at most one order statistic.
        const int Listed = ReplicateSink.MostListed;
        RocData data = Scores.Draw(1, 6, 8).Data;
        (Statistic, IntervalMethod[])[] jobs =
        [
            (new Auc(), [Percentile, Bca]),
            (new PartialAuc(0, 0.5) { Model = CaseModel.Exponential }, [Percentile, Bca, Bii, Hbel3]),
        ];
        foreach ((Statistic statistic, IntervalMethod[] methods) in jobs)
        {
            RocResult listed = data.Analyze(statistic, Ask.By(Listed, methods)),
                binned = data.Analyze(statistic, Ask.By(Listed + 1, methods));

            Assert.All(listed.Intervals, row => Near.Limits([row.Lower.Value, row.Upper.Value], binned.Row(row.Method), 1e-5));
            Assert.All(listed.Intervals, row => Near.Equal(row.StandardError.Value, binned.Row(row.Method).StandardError, 1e-6));
        }
    }

    private static double[] AtEveryWidth(Scores s, Statistic statistic, int count)
    {
        double[] replicates = Inside.Replicates(s.Data, statistic, Ask.By(count, Percentile))[0];
        Assert.All(Inside.Widths,
            width => Assert.Equal(replicates[..35], Inside.Replicates(s.Data, statistic, Ask.By(35, Percentile), width)[0]));
        return replicates;
    }

    /// <summary>The share of the other class below each subject: its rank among all, less its rank in its own class.</summary>
    private static double[] Placements(double[] own, double[] other)
    {
        static double[] Ranks(double[] values) => MathNet.Numerics.Statistics.Statistics.Ranks(values);
        return [.. Ranks(own).Zip(Ranks([.. own, .. other]), (within, overall) => (overall - within) / other.Length)];
    }

    /// <summary>The chance of each number of positive cases, over all 5⁵ × 4⁴ resamples.</summary>
    private static double[] Enumerate(CutoffRule rule, double specificity)
    {
        static (double[] Scores, double Chance)[] All(double[] scores) => [.. scores
            .Aggregate<double, IEnumerable<double[]>>(
                [[]], (drawn, _) => from some in drawn from next in scores select (double[])[.. some, next])
            .GroupBy(drawn => string.Join(' ', drawn.Order()))
            .Select(alike => (alike.First(), alike.Count() / Math.Pow(scores.Length, scores.Length)))];

        double[] chances = new double[5];
        var ofControls = All(Small.Controls);
        foreach (var (cases, controls) in from a in All(Small.Cases) from b in ofControls select (a, b))
        {
            double sensitivity = Textbook.Sensitivity(new(cases.Scores, controls.Scores), specificity, rule);
            chances[(int)Math.Round(4 * sensitivity)] += cases.Chance * controls.Chance;
        }

        return chances;
    }
}
