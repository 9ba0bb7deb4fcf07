namespace GpuRoc.Kernels;

/// <summary>Intervals from quantiles of the bootstrap distribution (Efron 1987).</summary>
internal static class PercentileInterval
{
    /// <summary>The percentile interval, or BCa if that is the slot's method.</summary>
    public static Interval Of<TMemory>(
        TMemory m, BootstrapDistributions distributions, int distribution, Slot slot, double acceleration)
        where TMemory : struct, IMemory
    {
        double lower = slot.Tail, upper = 1 - slot.Tail, standardError = distributions.StandardError(m, distribution);
        if (slot.Method == IntervalMethod.Bca)
        {
            double below = m[distributions.Moments.Below, distribution];
            if (standardError <= 0 || below < 1e-12 || below > 1 - 1e-12)
            {
                return Interval.Undefined(standardError <= 0 ? Status.NoSpread : Status.EstimateOutsideDistribution);
            }

            double bias = Scalar.NormalQuantile(below);
            lower = Adjust(bias, acceleration, -slot.Z);
            upper = Adjust(bias, acceleration, slot.Z);
        }

        return new(distributions.Quantile(m, distribution, lower), distributions.Quantile(m, distribution, upper), standardError);
    }

    /// <summary>Past the formula's pole, the limit is the end of the distribution.</summary>
    private static double Adjust(double bias, double acceleration, double z) =>
        Scalar.NormalCdf(bias + ((bias + z) / Math.Max(1 - (acceleration * (bias + z)), 1e-9)));
}
