namespace GpuRoc.Kernels;

/// <summary>Intervals from quantiles of the bootstrap law (Efron 1987).</summary>
internal static class PercentileInterval
{
    /// <summary>The percentile interval, or BCa if that is the cell's method.</summary>
    public static Interval Of<TMemory>(TMemory m, BootstrapLaws laws, int law, Cell cell, double acceleration)
        where TMemory : struct, IMemory
    {
        double lower = cell.Tail, upper = 1 - cell.Tail, standardError = laws.StandardError(m, law);
        if (cell.Method == IntervalMethod.Bca)
        {
            double below = m[laws.Moments.Below, law];
            if (standardError <= 0 || below < 1e-12 || below > 1 - 1e-12)
            {
                return Interval.Undefined(standardError <= 0 ? Status.NoSpread : Status.EstimateOutsideLaw);
            }

            double bias = Scalar.NormalQuantile(below);
            lower = Adjust(bias, acceleration, -cell.Z);
            upper = Adjust(bias, acceleration, cell.Z);
        }

        return new(laws.Quantile(m, law, lower), laws.Quantile(m, law, upper), standardError);
    }

    /// <summary>Past the formula's pole, the limit is the end of the law.</summary>
    private static double Adjust(double bias, double acceleration, double z) =>
        Scalar.NormalCdf(bias + ((bias + z) / Math.Max(1 - (acceleration * (bias + z)), 1e-9)));
}
