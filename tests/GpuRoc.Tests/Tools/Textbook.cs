using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuRoc.Tests;

/// <summary>The definitions, written for plainness and sharing no code with the library.</summary>
internal static class Textbook
{
    public const double Z95 = 1.959963984540054;

    public static double Phi(double z) => Normal.CDF(0, 1, z);

    public static double Probit(double p) => Normal.InvCDF(0, 1, p);

    public static double[] Around(double centre, double half) => [centre - half, centre + half];

    public static double Share(double[] values, Func<double, bool> holds) => (double)values.Count(holds) / values.Length;

    /// <summary>Hyndman and Fan's type 7.</summary>
    public static double Quantile(IEnumerable<double> values, double p)
    {
        double[] sorted = [.. values.Order()];
        double h = (sorted.Length - 1) * p;
        int k = (int)Math.Floor(h + 1e-9);
        return h - k < 1e-9 || sorted[k] == sorted[k + 1] ? sorted[k] : sorted[k] + ((h - k) * (sorted[k + 1] - sorted[k]));
    }

    public static double Psi(double y, double x) => y > x ? 1 : y == x ? 0.5 : 0;

    public static double[] CasePlacements(Scores s) => [.. s.Cases.Select(y => s.Controls.Average(x => Psi(y, x)))];

    public static double[] ControlPlacements(Scores s) => [.. s.Controls.Select(x => s.Cases.Average(y => Psi(y, x)))];

    public static double Auc(Scores s) => CasePlacements(s).Average();

    public static double DeLong(Scores a, Scores b) =>
        (CasePlacements(a).Covariance(CasePlacements(b)) / a.Cases.Length)
        + (ControlPlacements(a).Covariance(ControlPlacements(b)) / a.Controls.Length);

    /// <summary>The curve's points by rising specificity: one for each score, and a last at which nobody is positive.</summary>
    public static RocPoint[] Points(Scores s) =>
    [
        .. s.All.Distinct().Order().Select(t => new RocPoint(t, Share(s.Controls, x => x < t), Share(s.Cases, y => y >= t))),
        new(double.PositiveInfinity, 1, 0),
    ];

    public static double Sensitivity(Scores s, double specificity, CutoffRule rule)
    {
        if (rule == CutoffRule.Quantile)
        {
            double cutoff = Quantile(s.Controls, specificity);
            return Share(s.Cases, y => y >= cutoff);
        }

        RocPoint[] points = Points(s);
        int first = Array.FindIndex(points, point => point.Specificity >= specificity - 1e-12);
        return rule == CutoffRule.Step ? points[first].Sensitivity : Height(points[first - 1], points[first], specificity);
    }

    public static double PartialAuc(Scores s, double from, double to) => Area(Points(s), from, to);

    /// <summary>The area under a polygon between two false-positive rates.</summary>
    public static double Area(RocPoint[] points, double from, double to) => points.Zip(points.Skip(1), (a, b) =>
    {
        double low = Math.Max(a.Specificity, 1 - to), high = Math.Min(b.Specificity, 1 - from);
        return high > low + 1e-14 ? (high - low) * (Height(a, b, low) + Height(a, b, high)) / 2 : 0;
    }).Sum();

    /// <summary>The most sensitive of the best points, with its cut-off halfway down to the next score.</summary>
    public static RocPoint Best(Scores s, ThresholdRule rule, double weight)
    {
        int power = rule == ThresholdRule.Youden ? 1 : 2;
        double Loss(RocPoint point) => Math.Pow(1 - point.Sensitivity, power) + (weight * Math.Pow(1 - point.Specificity, power));
        RocPoint[] points = Points(s);
        double least = points.Min(Loss);
        int best = Array.FindIndex(points, point => Loss(point) < least + 1e-12);
        double cutoff = best == 0 ? double.NegativeInfinity : (points[best - 1].Cutoff + points[best].Cutoff) / 2;
        return points[best] with { Cutoff = cutoff };
    }

    /// <summary>Each class's jackknife influence values, by leaving out every subject in turn.</summary>
    public static double[][] Jackknife(Scores s, Func<Scores, double> statistic)
    {
        static double[] Of(double[] group, Func<double[], double> without)
        {
            double[] values = [.. group.Select((_, i) => without([.. group[..i], .. group[(i + 1)..]]))];
            return [.. values.Select(value => (group.Length - 1) * (values.Average() - value))];
        }

        return [Of(s.Cases, rest => statistic(new(rest, s.Controls))), Of(s.Controls, rest => statistic(new(s.Cases, rest)))];
    }

    /// <summary>Efron and Tibshirani's acceleration for several samples.</summary>
    public static double Acceleration(double[][] influence)
    {
        double Sum(int power) => influence.Sum(own => own.Sum(value => Math.Pow((value - own.Average()) / own.Length, power)));
        return Sum(2) < 1e-20 ? 0 : Sum(3) / (6 * Math.Pow(Sum(2), 1.5));
    }

    /// <summary>The two probabilities at which a 95% BCa interval cuts the bootstrap distribution.</summary>
    public static double[] BcaTails(double shareBelow, double acceleration) => [.. Around(Probit(shareBelow), Z95)
        .Select(z => Phi(Probit(shareBelow) + (z / (1 - (acceleration * z)))))];

    /// <summary>1, ½ or 0 as a replicate lies below, at or above the estimate.</summary>
    public static double Below(double replicate, double estimate) =>
        Math.Abs(replicate - estimate) < 1e-12 ? 0.5 : Psi(estimate, replicate);

    public static double[] Bca(double[] replicates, double estimate, double[][] influence) =>
        [.. BcaTails(replicates.Average(value => Below(value, estimate)), Acceleration(influence))
            .Select(p => Quantile(replicates, p))];

    /// <summary>Yue's limits for one estimate between 0 and 1.</summary>
    public static double[] Limits(IntervalMethod method, double estimate, double error, double critical)
    {
        double e = critical * error / (estimate * (1 - estimate));
        double[] logits = Around(Math.Log(estimate / (1 - estimate)), method == IntervalMethod.Logit ? e : 2 * Math.Asinh(e / 2));
        return method == IntervalMethod.Wald
            ? Around(estimate, critical * error)
            : [.. logits.Select(x => 1 / (1 + Math.Exp(-x)))];
    }

    /// <summary>Where a function turns from negative to positive, by bisection.</summary>
    public static double Root(Func<double, double> function, double low, double high)
    {
        for (int i = 0; i < 60; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = function(middle) < 0 ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }

    private static double Height(RocPoint a, RocPoint b, double specificity) =>
        a.Sensitivity + ((b.Sensitivity - a.Sensitivity) * (specificity - a.Specificity) / (b.Specificity - a.Specificity));
}
