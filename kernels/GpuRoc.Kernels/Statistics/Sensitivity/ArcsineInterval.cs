namespace GpuRoc.Kernels;

/// <summary>
/// The core of the calibrated interval for a sensitivity: variance-stabilised on the arcsine scale, about the lightly shrunk
/// bootstrap mean. Its constants were tuned on examples/studies/calibrated-development.toml.
/// </summary>
internal static class ArcsineInterval
{
    /// <summary>Damps the allowance for a cut-off beyond every control; the one constant that was fitted.</summary>
    private const double Damping = 1.6;

    /// <summary>The interval from a bootstrap distribution. With clusters, the cases count for what they are worth.</summary>
    public static Interval Of<TMemory>(
        TMemory m, double estimate, BootstrapDistributions distributions, int distribution, int cases, Units units,
        double specificity, double z)
        where TMemory : struct, IMemory
    {
        double mean = m[distributions.Moments.Mean, distribution], variance = m[distributions.Moments.Variance, distribution];
        double effective = WilsonInterval.EffectiveSize(units.WithCases, cases, mean, variance);
        return Of(estimate, mean, variance, effective, units.WithControls, specificity, z);
    }

    public static Interval Of(
        double estimate, double mean, double variance, double cases, int controls, double specificity, double z)
    {
        // The variance beyond the binomial is the cut-off's. The bootstrap inflates it by counting noise, about its root.
        mean = Scalar.Clamp(mean, 0, 1);
        double excess = Math.Max(cases * ((cases * variance) - (mean * (1 - mean))), 0);
        double positives = (cases * mean) + (z * z / 8), negatives = (cases * (1 - mean)) + (z * z / 8);
        double spread = (1.0 / cases) + (Math.Max(excess - Math.Sqrt(excess), 0) / (positives * negatives));
        double lower = Lower(positives, negatives, z, spread + Beyond(specificity, controls));
        double upper = 1 - Lower(negatives, positives, z, spread + Beyond(1 - specificity, controls));
        return new Interval(lower, upper, Math.Sqrt(variance)).Holding(estimate);
    }

    /// <summary>The chance that the true cut-off lies beyond every control, where the bootstrap cannot see it.</summary>
    private static double Beyond(double rate, int controls) => Scalar.Exp(Damping * controls * Scalar.Log(rate));

    /// <summary>Turns the angle asin √p back by atan d, which needs no trigonometry.</summary>
    private static double Lower(double positives, double negatives, double z, double spread)
    {
        double d = 0.5 * z * Math.Sqrt(spread), root = Math.Max(Math.Sqrt(positives) - (d * Math.Sqrt(negatives)), 0);
        return root * root / ((positives + negatives) * (1 + (d * d)));
    }
}
