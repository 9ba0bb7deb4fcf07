using MathNet.Numerics.Statistics;

namespace GpuRoc.Tests;

/// <summary>The definitions of Sun (2008), as plain as <see cref="Textbook"/>'s.</summary>
internal static class Sun
{
    /// <summary>The area's increasing power transform.</summary>
    public static double Transform(PartialAuc area, double score) =>
        area.Power is not { } power ? score : power == 0 ? Math.Log(score) : Math.Sign(power) * Math.Pow(score, power);

    /// <summary>The survival function fitted to the cases, which may be weighted.</summary>
    public static Func<double, double> Survival(PartialAuc area, double[] cases, double[] weights = null)
    {
        double Mean(Func<double, double> of) =>
            cases.Select((y, i) => (weights?[i] ?? (1.0 / cases.Length)) * of(Transform(area, y))).Sum();
        double mean = Mean(y => y), sd = Math.Sqrt(Mean(y => (y - mean) * (y - mean)));
        return area.Model == CaseModel.Normal ? t => Textbook.Phi((mean - Transform(area, t)) / sd) : t => Math.Exp(-t / mean);
    }

    /// <summary>Each control's share; their mean is the area.</summary>
    public static double[] Shares(PartialAuc area, Scores s, double[] caseWeights = null)
    {
        if (area.Model == CaseModel.Empirical)
        {
            RocPoint[] points = Textbook.Points(s);
            return [.. s.Controls.Select(x =>
            {
                double start = Textbook.Share(s.Controls, other => other > x),
                    end = Textbook.Share(s.Controls, other => other >= x);
                return Textbook.Area(points, Math.Max(start, area.From), Math.Min(end, area.To)) / (end - start);
            })];
        }

        double top = Textbook.Quantile(s.Controls, 1 - area.From), bottom = Textbook.Quantile(s.Controls, 1 - area.To);
        Func<double, double> survival = Survival(area, s.Cases, caseWeights);
        return [.. s.Controls.Select(x => x >= bottom && x <= top ? survival(x) : 0)];
    }

    /// <summary>Minus twice the log empirical likelihood ratio for a mean.</summary>
    public static double Ratio(double[] shares, double mean)
    {
        if (mean <= shares.Min() + 1e-12 || mean >= shares.Max() - 1e-12)
        {
            return double.PositiveInfinity;
        }

        double multiplier = Textbook.Root(
            lambda => -shares.Sum(v => (v - mean) / (1 + (lambda * (v - mean)))), -1 / (shares.Max() - mean),
            1 / (mean - shares.Min()));
        return 2 * shares.Sum(v => Math.Log(1 + (multiplier * (v - mean))));
    }

    /// <summary>The means whose ratio is at most a cut-off.</summary>
    public static double[] Interval(double[] shares, double cutoff) => double.IsInfinity(cutoff) ? [shares.Min(), shares.Max()] :
    [
        Textbook.Root(mean => cutoff - Ratio(shares, mean), shares.Min(), shares.Average()),
        Textbook.Root(mean => Ratio(shares, mean) - cutoff, shares.Average(), shares.Max()),
    ];

    /// <summary>What a resample gives: its area, the variance of its shares, and its ratio at the sample's area.</summary>
    public static double[] Outputs(PartialAuc area, Scores resample, double estimate)
    {
        double[] shares = Shares(area, resample);
        return [shares.Average(), shares.Variance(), Ratio(shares, estimate)];
    }
}
