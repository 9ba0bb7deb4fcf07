using MathNet.Numerics.Statistics;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Intervals;

/// <summary>Intervals against their definitions, on the replicates that the analysis draws.</summary>
public class BootstrapIntervalTests
{
    private const int Count = 1000;

    public static TheoryData<int, int, bool> Samples =>
        new() { { 17, 23, false }, { 31, 16, true }, { 45, 60, false }, { 50, 41, true } };

    [Theory]
    [MemberData(nameof(Samples))]
    public void Percentile_and_BCa_for_an_AUC(int cases, int controls, bool tied)
    {
        Scores s = Scores.Draw(cases, cases, controls, tied);

        Check(s, new Auc(), Textbook.Auc(s), Textbook.Jackknife(s, Textbook.Auc));
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Percentile_and_BCa_for_a_sensitivity(int cases, int controls, bool tied)
    {
        Scores s = Scores.Draw(cases, cases, controls, tied);
        double[] targets = [0.6, 0.8, 0.9];
        foreach ((CutoffRule rule, double p) in from rule in Enum.GetValues<CutoffRule>() from p in targets select (rule, p))
        {
            double Of(Scores sample) => Textbook.Sensitivity(sample, p, rule);
            Check(s, new Sensitivity(p) { Cutoff = rule }, Of(s), Textbook.Jackknife(s, Of));
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void BCa_for_a_trapezoid_area_rests_on_its_numerical_derivatives(int cases, int controls, bool tied)
    {
        Scores s = Scores.Draw(cases, cases, controls, tied);
        foreach ((double from, double to) in new[] { (0, 0.27), (0.11, 0.63), (0, 1) })
        {
            double Area(double[] caseWeights, double[] controlWeights) => Textbook.Area(
                [.. Textbook.Points(s).Select(point => point with
                {
                    Specificity = controlWeights.Where((_, i) => s.Controls[i] < point.Cutoff).Sum(),
                    Sensitivity = caseWeights.Where((_, i) => s.Cases[i] >= point.Cutoff).Sum(),
                })],
                from,
                to);
            double[][] influence =
                [Derivatives(cases, w => Area(w, Even(controls))), Derivatives(controls, w => Area(Even(cases), w))];

            Check(s, new PartialAuc(from, to), Textbook.PartialAuc(s, from, to), influence);
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void BCa_for_a_models_area_rests_on_its_influence_values(int cases, int controls, bool tied)
    {
        Scores s = Scores.Draw(cases, cases, controls, tied);
        PartialAuc[] areas =
            [new(0.11, 0.63) { Model = CaseModel.Normal, Power = 0 }, new(0, 0.4) { Model = CaseModel.Exponential }];
        foreach (PartialAuc area in areas)
        {
            // The window's ends jump with the controls' weights, so their values come from the formula.
            Func<double, double> survival = Sun.Survival(area, s.Cases);
            double top = Textbook.Quantile(s.Controls, 1 - area.From), bottom = Textbook.Quantile(s.Controls, 1 - area.To);
            double[] shares = Sun.Shares(area, s);
            double[] ofControls =
                [.. s.Controls.Zip(shares, (x, v) => v - (x <= top ? survival(top) : 0) + (x < bottom ? survival(bottom) : 0))];

            Check(s, area, shares.Average(), [Derivatives(cases, w => Sun.Shares(area, s, w).Average()), ofControls]);
        }
    }

    [Theory]
    [InlineData(30, 41, false, 0.4)]
    [InlineData(30, 41, true, 0.4)]
    [InlineData(12, 15, false, 0.1)]
    public void Hybrid_likelihood_intervals_for_a_trapezoid_area(int cases, int controls, bool tied, double to)
    {
        (Scores s, PartialAuc area) = (Scores.Draw(2, cases, controls, tied), new(0, to));
        double[] shares = Sun.Shares(area, s);
        double[][] distributions = Inside.Replicates(s.Data, area, Ask.By(Count, Hbel3));
        double square = Textbook.Z95 * Textbook.Z95, scaled = square * controls * distributions[0].Variance();
        IntervalOptions options = Ask.By(Count, Hbel1, Hbel2, Hbel3, Hbel4, Bi, Bii) with { Clip = false };
        int outside = distributions[2].Count(double.IsInfinity);

        RocResult result = s.Data.Analyze(area, options),
            tables = s.Data.Analyze(area with { Variance = VarianceRule.Tables }, options);

        Near.Limits(Sun.Interval(shares, scaled / shares.Variance()), result.Row(Hbel1));
        Near.Limits(Sun.Interval(shares, scaled / shares.PopulationVariance()), tables.Row(Hbel1));
        Near.Limits(Sun.Interval(shares, scaled / distributions[1].Average()), result.Row(Hbel2));
        Near.Limits(Sun.Interval(shares, Textbook.Quantile(distributions[2], 0.95)), result.Row(Hbel3));
        Near.Limits(Sun.Interval(shares, square * distributions[2].Where(double.IsFinite).Average()), result.Row(Hbel4));
        Near.Limits(Textbook.Around(shares.Average(), Textbook.Z95 * distributions[0].StandardDeviation()), result.Row(Bi));
        Near.Limits(
            Textbook.Around(distributions[0].Average(), Textbook.Z95 * distributions[0].StandardDeviation()), result.Row(Bii));
        Assert.Equal(outside > 0, result.Row(Hbel4).Note?.Contains($"In {outside} resamples") ?? false);
    }

    private static double[] Even(int count) => [.. Enumerable.Repeat(1.0 / count, count)];

    /// <summary>The slope of a statistic as weight moves to each subject in turn.</summary>
    private static double[] Derivatives(int count, Func<double[], double> statistic)
    {
        double At(int subject, double step) =>
            statistic([.. Even(count).Select((weight, i) => ((1 - step) * weight) + (i == subject ? step : 0))]);
        return [.. Enumerable.Range(0, count).Select(subject => (At(subject, 1e-5) - At(subject, -1e-5)) / 2e-5)];
    }

    private static void Check(Scores s, Statistic statistic, double estimate, double[][] influence)
    {
        IntervalOptions options = Ask.By(Count, Percentile, Bca) with { Clip = false };
        double[] replicates = Inside.Replicates(s.Data, statistic, options)[0];

        RocResult result = s.Data.Analyze(statistic, options);

        Near.Equal(estimate, result.Row(Bca).Estimate);
        Near.Equal(replicates.StandardDeviation(), result.Row(Percentile).StandardError);
        Near.Limits([Textbook.Quantile(replicates, 0.025), Textbook.Quantile(replicates, 0.975)], result.Row(Percentile));
        Near.Limits(Textbook.Bca(replicates, estimate, influence), result.Row(Bca), 1e-8);
    }
}
