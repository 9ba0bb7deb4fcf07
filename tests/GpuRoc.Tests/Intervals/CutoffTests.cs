using MathNet.Numerics.Statistics;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Intervals;

public class CutoffTests
{
    private static readonly Threshold AtOne = new() { Rule = ThresholdRule.Given, Cutoff = 1, Prevalence = 0.2 };

    /// <summary>The rates' limits are those of R's prop.test without its continuity correction.</summary>
    [Fact]
    public void A_given_cut_off_has_Wilsons_limits_joined_by_MOVER()
    {
        // MOVER's lower limit for a ratio, from each rate's estimate and its limit on the side that matters.
        static double Lower(double a, double low, double b, double high) =>
            ((a * b) - Math.Sqrt((a * a * b * b) - (low * high * ((2 * a) - low) * ((2 * b) - high))))
            / (high * ((2 * b) - high));
        double[] se = [0.626943035869, 0.904948928227], sp = [0.562496495355, 0.808964464991];
        double[] positive = [Lower(0.8, se[0], 0.3, 1 - sp[0]), 1 / Lower(0.3, 1 - sp[1], 0.8, se[1])];
        double[] negative = [Lower(0.2, 1 - se[1], 0.7, sp[1]), 1 / Lower(0.7, sp[0], 0.2, 1 - se[0])];

        RocResult result = Table(24, 6, 15, 35).Analyze(AtOne);

        Near.Equal([0.8, 0.7, 0.8 / 0.3, 0.2 / 0.7, 0.16 / 0.4, 0.56 / 0.6], result.Intervals.Select(row => row.Estimate.Value));
        Near.Limits(se, result.Row(Quantity.Sensitivity));
        Near.Limits(sp, result.Row(Quantity.Specificity));
        Near.Limits(positive, result.Row(Quantity.PositiveLikelihoodRatio));
        Near.Limits(negative, result.Row(Quantity.NegativeLikelihoodRatio));
        Near.Limits([.. positive.Select(ratio => ratio / (ratio + 4))], result.Row(Quantity.PositivePredictiveValue));
        Near.Limits([.. negative.Reverse().Select(ratio => 4 / (ratio + 4))], result.Row(Quantity.NegativePredictiveValue));
    }

    [Fact]
    public void Empty_cells_leave_a_ratio_one_finite_limit()
    {
        RocResult result = Table(10, 0, 0, 10).Analyze(AtOne);

        Assert.True(result.Row(Quantity.PositiveLikelihoodRatio) is { Lower: > 1 and < 10, Upper: double.PositiveInfinity });
        Assert.True(result.Row(Quantity.NegativeLikelihoodRatio) is { Lower: 0, Upper: > 0.1 and < 1 });
    }

    [Fact]
    public void A_rate_of_one_counts_clusters_and_not_their_rows()
    {
        RocData data = Table(40, 0, 5, 15).SetClusters([.. Enumerable.Range(0, 60).Select(row => $"{row / 4}")]);

        Near.Limits([10 / (10 + (Textbook.Z95 * Textbook.Z95)), 1], data.Analyze(AtOne, Ask.By(100)).Row(Quantity.Sensitivity));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_chosen_cut_off_has_the_resamples_limits_and_their_mean_optimism(bool tied)
    {
        Scores s = Scores.Draw(1, 25, 32, tied);
        RocPoint[] points =
            [.. Inside.Resamples(s.Data, 300, new Threshold(), IntervalMethod.Percentile)[0]
            .Select(resample => Textbook.Best(resample, ThresholdRule.Youden, 1))];
        double[] Limits(Func<RocPoint, double> of) =>
            [Textbook.Quantile(points.Select(of), 0.025), Textbook.Quantile(points.Select(of), 0.975)];

        RocResult result = s.Data.Analyze(new Threshold(), Ask.By(300, Percentile));

        Near.Limits(Limits(point => point.Cutoff), result.Row(Quantity.Cutoff));
        Near.Limits(Limits(point => point.Sensitivity), result.Row(Quantity.Sensitivity));
        Near.Limits(Limits(point => (1 - point.Sensitivity) / point.Specificity), result.Row(Quantity.NegativeLikelihoodRatio));
        Near.Equal(points.Average(p => p.Sensitivity - Textbook.Share(s.Cases, y => y >= p.Cutoff)),
            result.Row(Quantity.Sensitivity).Optimism);
        Near.Equal(points.Average(p => p.Specificity - Textbook.Share(s.Controls, x => x < p.Cutoff)),
            result.Row(Quantity.Specificity).Optimism);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_curve_has_every_point_and_BTII_limits_within_a_band(bool tied)
    {
        Scores s = Scores.Draw(1, 50, 60, tied);
        var curve = new Curve { Specificities = [0.5, 0.7, 0.8, 0.9], Cutoff = CutoffRule.Quantile };
        IntervalOptions options = Ask.By(500, Btii, Band) with { Clip = false };
        double[][] distributions = Inside.Replicates(s.Data, curve, options);
        double size = 50 + (Textbook.Z95 * Textbook.Z95);

        RocResult result = s.Data.Analyze(curve, options);

        Assert.Equal(Textbook.Points(s), Assert.Single(result.Curves).Points);
        Assert.All(curve.Specificities, (p, i) =>
        {
            (RocInterval point, RocInterval band) = (result.Intervals[i], result.Intervals[4 + i]);
            double centre = ((50 * distributions[i].Mean()) + ((size - 50) / 2)) / size;
            Assert.Equal((p, Textbook.Sensitivity(s, p, CutoffRule.Quantile)), (point.Target, point.Estimate));
            Near.Limits(Textbook.Around(centre, Textbook.Z95 * distributions[i].StandardDeviation() * 50 / size), point);
            Assert.InRange(band.Estimate.Value, band.Lower.Value, band.Upper.Value);
            Assert.InRange(band.CriticalValue.Value, Textbook.Z95, Textbook.Probit(1 - (0.005 / 4)));
        });
    }

    [Fact]
    public void BTII_warns_and_names_the_calibrated_interval_where_it_covers_too_rarely()
    {
        Scores strong = Scores.Draw(1, 20, 20);
        strong = strong with { Cases = [.. strong.Cases.Select(score => 3 * score)] };

        RocResult result = strong.Data.Analyze(new Sensitivity(0.9));

        Assert.Contains("calibrated", result.Warnings.Single(warning => warning.Kind == WarningKind.UnderCoverage).Message);
        Assert.False(strong.Data.Analyze(new Sensitivity(0.9), Ask.By(Calibrated)).Warns(WarningKind.UnderCoverage));
        Assert.Empty(Scores.Draw(1, 200, 200).Data.Analyze(new Sensitivity(0.8)).Warnings);
    }

    /// <summary>Scores of 1 for the positives and 0 for the negatives.</summary>
    private static RocData Table(int truePositives, int falseNegatives, int falsePositives, int trueNegatives) => new(
        [.. Enumerable.Repeat(1.0, truePositives), .. new double[falseNegatives]],
        [.. Enumerable.Repeat(1.0, falsePositives), .. new double[trueNegatives]]);
}
