namespace GpuRoc.Kernels;

/// <summary>Special functions of one number, the same on every device.</summary>
internal static class Scalar
{
    public static double Exp(double x) => Functions<Real1>.Exp(x).Value;

    public static double Log(double x) => Functions<Real1>.Log(x).Value;

    public static double NormalCdf(double z) => Functions<Real1>.NormalTail(-z).Value;

    public static double NormalDensity(double z) => 0.3989422804014327 * Exp(-0.5 * z * z);

    /// <summary>Φ⁻¹(p), by Newton's method on log Φ, which is concave: from below the root it cannot overshoot.</summary>
    [MethodImpl(NoInlining)]
    public static double NormalQuantile(double p)
    {
        double logTail = Log(Math.Min(p, 1 - p)), z = -Math.Sqrt(-2 * logTail), step = 1;
        for (int i = 0; i < 50 && Math.Abs(step) > 1e-9; i++)
        {
            double cdf = NormalCdf(z);
            step = (logTail - Log(cdf)) * cdf / NormalDensity(z);
            z += step;
        }

        return p < 0.5 ? z : -z;
    }

    [MethodImpl(AggressiveInlining)]
    public static double Clamp(double x, double least, double most) => Real1.Min(Real1.Max(x, least), most).Value;

    [MethodImpl(AggressiveInlining)]
    public static bool IsFinite(double x) => Math.Abs(x) <= double.MaxValue;
}
