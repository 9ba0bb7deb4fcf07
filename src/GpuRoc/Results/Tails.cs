using MathNet.Numerics;

namespace GpuRoc;

internal static class Tails
{
    /// <summary>With more degrees of freedom than this, a variance is as good as known.</summary>
    private const double Known = 1e9;

    /// <summary>The upper tail of the F distribution; with a denominator of 0, that for a known variance.</summary>
    public static double OfF(double f, int numerator, double denominator) => denominator is > 0 and < Known
        ? SpecialFunctions.BetaRegularized(denominator / 2, numerator / 2.0, denominator / (denominator + (numerator * f)))
        : SpecialFunctions.GammaUpperRegularized(numerator / 2.0, numerator * f / 2);
}
