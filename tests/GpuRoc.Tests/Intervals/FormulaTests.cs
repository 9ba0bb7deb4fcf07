using GpuRoc.Kernels;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Intervals;

/// <summary>Intervals that need no resamples, against their definitions.</summary>
public class FormulaTests
{
    [Theory]
    [InlineData(Wald)]
    [InlineData(Logit)]
    [InlineData(Arcsinh)]
    public void AUC_limits_transform_DeLongs_standard_error(IntervalMethod method)
    {
        Scores s = Scores.Draw(1, 14, 19, tied: true);

        Near.Limits(
            Textbook.Limits(method, Textbook.Auc(s), Math.Sqrt(Textbook.DeLong(s, s)), Textbook.Z95),
            s.Data.Row(new Auc(), Ask.By(method) with { Clip = false }));
    }

    [Theory]
    [InlineData(false, 0.9)]
    [InlineData(true, 0.7)]
    public void Linnets_interval_adds_the_cut_offs_variance_to_the_binomial(bool tied, double p)
    {
        static double Density(double[] scores, double at)
        {
            double spread = Math.Min(
                scores.StandardDeviation(), (Textbook.Quantile(scores, 0.75) - Textbook.Quantile(scores, 0.25)) / 1.34);
            return scores.Average(score => Normal.PDF(score, 0.9 * spread * Math.Pow(scores.Length, -0.2), at));
        }

        Scores s = Scores.Draw(1, 40, 55, tied);
        double cutoff = Textbook.Quantile(s.Controls, p), rate = Textbook.Share(s.Cases, y => y >= cutoff),
            binomial = rate * (1 - rate) / 40;
        double slope = Density(s.Cases, cutoff) / Density(s.Controls, cutoff);

        RocResult result = s.Data.Analyze(new Sensitivity(p), Ask.By(Naive, Linnet) with { Clip = false });

        Near.Limits(Textbook.Around(rate, Textbook.Z95 * Math.Sqrt(binomial)), result.Row(Naive));
        Near.Limits(
            Textbook.Around(rate, Textbook.Z95 * Math.Sqrt(binomial + (slope * slope * p * (1 - p) / 55))), result.Row(Linnet));
    }

    /// <summary>The limits are from an independent NumPy implementation.</summary>
    [Theory]
    [InlineData(1, 0, 20, 20, 0.9, Textbook.Z95, 0.826820361146, 1)]
    [InlineData(0.8, 0.02, 20, 20, 0.9, Textbook.Z95, 0.477933633984, 0.959828104112)]
    [InlineData(0.1, 0.012, 15, 16, 0.95, Textbook.Z95, 0, 0.337199660728)]
    [InlineData(0.585, 0.0053, 67, 127, 0.9, 1.6448536269514722, 0.471029929200, 0.692950447594)]
    public void The_calibrated_interval_has_its_reference_limits(
        double mean, double variance, int cases, int controls, double p, double z, double lower, double upper)
    {
        Interval interval = ArcsineInterval.Of(mean, mean, variance, cases, controls, p, z);

        Near.Equal([lower, upper], [interval.Lower, interval.Upper], 1e-11);
    }

    [Theory]
    [InlineData(10, 0.9)]
    [InlineData(36, 0.9)]
    [InlineData(127, 0.8)]
    [InlineData(500, 0.02)]
    public void A_cut_offs_limits_are_the_closest_order_statistics_with_small_tails(int controls, double p)
    {
        // The k-th control is k, and lies above the true cut-off when fewer than k are below that.
        int[] ranks = [.. Enumerable.Range(1, controls)];
        double[] valid = [.. ranks.Select(k => Binomial.CDF(p, controls, k - 1))];

        RocInterval row = new RocData([1, 2], [.. ranks.Select(k => (double)k)]).Row(new Sensitivity(p));

        Assert.Equal(ranks.Where(k => valid[k - 1] <= 0.025).Select(k => (double)k).LastOrDefault(double.NegativeInfinity),
            row.CutoffLower);
        Assert.Equal(ranks.Where(k => valid[k - 1] >= 0.975).Select(k => (double)k).FirstOrDefault(double.PositiveInfinity),
            row.CutoffUpper);
    }

    [Theory]
    [InlineData(0, 0.2, 1)]
    [InlineData(0.1, 0.7, 0.05)]
    [InlineData(0, 1, 8)]
    public void Maximum_likelihood_is_the_delta_method_on_the_binormal_area(double from, double to, double caseSpread)
    {
        Scores s = Scores.Draw(3, 25, 35).Map(Math.Log);
        s = s with { Cases = [.. s.Cases.Select(score => score * caseSpread)] };
        double[] fit =
            [s.Cases.Mean(), s.Cases.PopulationStandardDeviation(), s.Controls.Mean(), s.Controls.PopulationStandardDeviation()];
        double[] variances = [fit[1] * fit[1] / 25, fit[1] * fit[1] / 50, fit[3] * fit[3] / 35, fit[3] * fit[3] / 70];
        double Area(double[] at) => Integrate.GaussLegendre(
            z => Normal.PDF(0, 1, z) * Textbook.Phi((at[0] - at[2] + (at[3] * z)) / at[1]),
            Math.Max(Textbook.Probit(from), -9),
            Math.Min(Textbook.Probit(to), 9),
            1024);
        double Slope(int i) =>
            Differentiate.FirstDerivative(step => Area([.. fit.Select((value, j) => j == i ? value + step : value)]), 0);

        RocInterval row = s.Data.Row(new PartialAuc(from, to) { Model = CaseModel.Normal }, Ask.By(Ml));

        Near.Equal(Area(fit), row.Estimate);
        Near.Equal(Math.Sqrt(variances.Select((variance, i) => variance * Slope(i) * Slope(i)).Sum()), row.StandardError, 1e-8);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, -0.5)]
    [InlineData(3, 3)]
    [InlineData(4, 0.01)]
    public void The_fitted_power_maximises_the_Box_Cox_likelihood(int seed, double distortion)
    {
        Scores s = Scores.Draw(seed, 60, 30).Map(score => Math.Pow(score + 1, distortion));
        double Likelihood(double power) => ((power - 1) * s.Cases.Sum(Math.Log))
            - (30 * Math.Log(s.Cases.Select(y => power == 0 ? Math.Log(y) : (Math.Pow(y, power) - 1) / power)
                .PopulationVariance()));
        var area = new PartialAuc(0, 0.5) { Model = CaseModel.Normal };
        double best = Enumerable.Range(-300, 601).Select(hundredths => hundredths / 100.0).MaxBy(Likelihood);

        RocInterval row = s.Data.Row(area with { FitPower = true }, Ask.By(Na));

        Assert.Equal(best, row.Power);
        Near.Equal(Sun.Shares(area with { Power = best }, s).Average(), row.Estimate);
    }

    [Fact]
    public void A_model_is_reported_only_where_it_fits_badly()
    {
        // Even normal scores, so that their exponentials are as lognormal as a sample can be.
        double[] scores = [.. Enumerable.Range(0, 100).Select(i => Math.Exp(Textbook.Probit((i + 0.5) / 100)))];
        double[] waits = [.. Enumerable.Range(0, 100).Select(i => -Math.Log((i + 0.5) / 100))];
        static bool Warned(double[] cases, CaseModel model, double? power = null) => new RocData(cases, [0.1, 0.5, 1, 2])
            .Analyze(new PartialAuc(0, 1) { Model = model, Power = power }, Ask.By(Na)).Warns(WarningKind.ModelFit);

        Assert.True(Warned(scores, CaseModel.Normal));
        Assert.False(Warned(scores, CaseModel.Normal, 0));
        Assert.True(Warned([.. waits.Select(wait => wait + 1)], CaseModel.Exponential));
        Assert.False(Warned(waits, CaseModel.Exponential));
    }
}
