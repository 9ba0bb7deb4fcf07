namespace GpuRoc.Kernels;

/// <summary>A rate at a cut-off, with its limits.</summary>
internal readonly record struct Rate(double Centre, Interval Limits)
{
    private Rate Complement => new(1 - Centre, new(1 - Limits.Upper, 1 - Limits.Lower, Limits.StandardError));

    /// <summary>Limits for a likelihood ratio by MOVER, given the correlation of its numerator and denominator.</summary>
    public static Interval LikelihoodRatio(Rate sensitivity, Rate specificity, bool positive, double correlation)
    {
        Rate top = positive ? sensitivity : sensitivity.Complement, bottom = positive ? specificity.Complement : specificity;
        double upper = ThresholdStatistic.Ratio(1, LowerRatio(bottom, top, correlation));
        return new(LowerRatio(top, bottom, correlation), upper, Interval.None);
    }

    /// <summary>The lower limit for a / b, where MOVER's limit for a − ratio × b reaches 0. Defined at zero counts too.</summary>
    private static double LowerRatio(Rate a, Rate b, double correlation)
    {
        double below = a.Centre - a.Limits.Lower, above = b.Limits.Upper - b.Centre;
        double constant = (a.Centre * a.Centre) - (below * below), linear = (a.Centre * b.Centre) - (correlation * below * above);
        double root = Math.Sqrt(Math.Max((linear * linear) - (constant * ((b.Centre * b.Centre) - (above * above))), 0));
        return constant > 0 ? constant / Math.Max(linear + root, 1e-300) : 0;
    }
}
