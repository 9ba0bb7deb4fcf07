using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Intervals;

/// <summary>The calibrated limits against the distributions that they stand for, and against large-sample theory.</summary>
public class CalibratedTests
{
    /// <summary>
    /// The closed forms are approximations, which docs/calibrated.md promises to this share of a limit's distance.
    /// </summary>
    private const double Approximation = 0.05;

    [Theory]
    [InlineData(10, 10)]
    [InlineData(3, 12)]
    [InlineData(18, 20)]
    [InlineData(0, 50)]
    [InlineData(197, 200)]
    [InlineData(400, 1000)]
    public void A_rate_at_a_given_cutoff_has_beta_limits(int positives, int cases)
    {
        var data = new RocData([.. Enumerable.Range(0, cases).Select(i => i < positives ? 2.0 : 0)], [0, 0, 0, 2]);

        RocInterval row = data.Analyze(new Threshold { Rule = ThresholdRule.Given, Cutoff = 1 }, Ask.By(Calibrated))
            .Row(Quantity.Sensitivity);

        double rate = (double)positives / cases;
        double lower = positives == 0 ? 0 : Beta.InvCDF(positives + 0.25, cases - positives + 0.75, 0.025);
        double upper = positives == cases ? 1 : Beta.InvCDF(positives + 0.75, cases - positives + 0.25, 0.975);
        Near.Equal(lower, row.Lower, Approximation * (rate - lower));
        Near.Equal(upper, row.Upper, Approximation * (upper - rate));
    }

    [Theory]
    [InlineData(15, 200, 1.0, false)]
    [InlineData(40, 40, 1.0, true)]
    [InlineData(100, 30, 1.5, false)]
    public void An_AUC_has_the_limits_of_a_Bayesian_bootstrap_with_unseen_subjects(
        int cases, int controls, double factor, bool tied)
    {
        const int Draws = 40_000;
        Scores s = Scores.Draw(1, cases, controls, tied);
        s = s with { Cases = [.. s.Cases.Select(score => factor * score)] };
        static double Beats(double a, double b) => a > b ? 1 : a == b ? 0.5 : 0;
        double[][] placements =
            [[.. s.Cases.Select(a => s.Controls.Average(b => Beats(a, b)))],
                [.. s.Controls.Select(b => s.Cases.Average(a => Beats(a, b)))]];
        double auc = placements[0].Average();
        var random = new Random(1);
        double Mean(double[] values, double unseen)
        {
            double total = Gamma.Sample(random, 0.25, 1), sum = total * unseen;
            foreach (double value in values)
            {
                double weight = Exponential.Sample(random, 1);
                (total, sum) = (total + weight, sum + (weight * value));
            }

            return sum / total;
        }

        RocInterval row = s.Data.Row(new Auc(), Ask.By(Calibrated));

        foreach ((double unseen, double tail, double? limit) in new[] { (0.0, 0.025, row.Lower), (1, 0.975, row.Upper) })
        {
            double[] distribution =
                [.. Enumerable.Range(0, Draws).Select(_ => placements.Sum(values => Mean(values, unseen)) - auc)];
            double chance = Chance.Errors * Math.Sqrt(0.025 * 0.975 / Draws), quantile = distribution.Quantile(tail);
            double error = (distribution.Quantile(tail + chance) - distribution.Quantile(tail - chance)) / 2;
            Near.Equal(quantile, limit, error + (Approximation * Math.Abs(quantile - auc)));
        }
    }

    [Theory]
    [InlineData("auc")]
    [InlineData("pauc")]
    [InlineData("compare")]
    public void In_a_large_sample_an_area_has_the_normal_interval(string name)
    {
        Statistic statistic = name == "auc" ? new Auc() : name == "pauc" ? new PartialAuc(0, 0.3) : new Comparison();
        RocData data = Scores.Table(Scores.Markers(1, name == "compare" ? 2 : 1, 5000, 5000));

        RocResult result =
            data.Analyze(statistic, name == "pauc" ? Ask.By(20_000, Percentile, Calibrated) : Ask.By(Wald, Calibrated));

        RocInterval normal = result.Intervals[0];
        double distance = Textbook.Z95 * normal.StandardError.Value;
        Near.Limits([normal.Estimate.Value - distance, normal.Estimate.Value + distance], result.Row(Calibrated),
            Approximation * distance);
    }

    [Fact]
    public void A_separating_marker_is_not_taken_for_a_perfect_one()
    {
        // If one case in ten looks like a control, the AUC is 0.95, and 20 cases show none of them 12% of the time.
        var data =
            new RocData([.. Enumerable.Range(0, 20).Select(i => 1000.0 + i)], [.. Enumerable.Range(0, 400).Select(i => 1.0 * i)]);

        Assert.InRange(data.Row(new Auc(), Ask.By(Calibrated)).Lower.Value, 0.8, 0.95);
    }
}
