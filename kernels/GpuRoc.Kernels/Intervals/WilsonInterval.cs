namespace GpuRoc.Kernels;

internal static class WilsonInterval
{
    /// <summary>The score interval for a proportion in a sample of the given size, which need not be whole.</summary>
    public static Interval Of(double proportion, double size, double z)
    {
        double p = Scalar.Clamp(proportion, 0, 1), pull = z * z / size, variance = p * (1 - p) / size;
        double centre = (p + (0.5 * pull)) / (1 + pull), half = z * Math.Sqrt(variance + (0.25 * pull / size)) / (1 + pull);
        return new(p > 0 ? centre - half : 0, p < 1 ? centre + half : 1, Math.Sqrt(variance));
    }

    /// <summary>The size of a binomial sample with this variance, but no more than the real size.</summary>
    public static double EffectiveSize(double proportion, double variance, double size) =>
        variance < Moments.NoVariance ? size : Scalar.Clamp(proportion * (1 - proportion) / variance, 1, size);

    /// <summary>
    /// How many independent subjects a class is worth for a rate: its rows count for more than its units only as far as the
    /// bootstrap shows that they do.
    /// </summary>
    public static double EffectiveSize(int units, int rows, double mean, double variance) =>
        variance < Moments.NoVariance ? units : Scalar.Clamp(mean * (1 - mean) / variance, units, rows);
}
