namespace GpuRoc.Kernels;

/// <summary>How many rows it takes to be worth one independent subject (Kish 1965).</summary>
/// <param name="Ratio">The statistic's variance over what it would be with independent rows.</param>
/// <param name="Freedom">The degrees of freedom with which that is known; 0 if it is known exactly.</param>
internal readonly record struct DesignEffect(double Ratio, double Freedom)
{
    /// <summary>
    /// The effect at a critical value. Doubt about the ratio raises it by (t / z)², as in Korn and Graubard (1998), with
    /// Wallace's (1959) approximation to Student's t. Rows never count for more than independent ones.
    /// </summary>
    public double At(double z)
    {
        if (Freedom <= 0)
        {
            return Ratio;
        }

        double stretched = z * ((8 * Freedom) + 3) / ((8 * Freedom) + 1), square = Math.Max(z * z, 1e-6);
        return Scalar.Clamp(Ratio * Freedom * (Scalar.Exp(stretched * stretched / Freedom) - 1) / square, 1, 1e12);
    }
}
