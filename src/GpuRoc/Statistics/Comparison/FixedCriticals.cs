using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace GpuRoc;

/// <summary>Critical values that do not depend on the data, each given by its family-wise error rate at c.</summary>
internal static class FixedCriticals
{
    /// <summary>The error rate, or null if this family's must be found by averaging over directions.</summary>
    public static Func<double, double>? ErrorRate(Comparison comparison, ContrastSet contrasts, int rank)
    {
        int k = contrasts.Markers, sides = contrasts.Side == Side.Two ? 2 : 1;
        return (comparison.Critical, comparison.Contrasts) switch
        {
            (CriticalRule.Bonferroni, _) => c => Math.Min(sides * contrasts.FamilySize * Phi(-c), 1),
            (CriticalRule.Scheffe, _) => c => c > 0 ? SpecialFunctions.GammaUpperRegularized(rank / 2.0, c * c / 2) : 1,
            (CriticalRule.Independent, ContrastFamily.Pairwise) when sides == 2 => c => Tukey(k, c),
            (CriticalRule.Independent, ContrastFamily.Reference or ContrastFamily.Best) => c => Dunnett(k, c, sides),
            _ => null,
        };
    }

    public static double Critical(Func<double, double> errorRate, double level) =>
        Brent.FindRoot(c => Math.Log(Math.Max(errorRate(c), 1e-300) / (1 - level)), 0, 30, 1e-12, 200);

    private static double Phi(double z) => Normal.CDF(0, 1, z);

    /// <summary>The range of k normals exceeds c√2. The difference is inside the integral, so small rates keep digits.</summary>
    private static double Tukey(int k, double c) => k * OverNormal(t =>
        Math.Pow(Phi(-t), k - 1) * AnyOf(k - 1, Phi(-t - (c * Constants.Sqrt2)) / Phi(-t)));

    private static double Dunnett(int k, double c, int sides) => OverNormal(t =>
        AnyOf(k - 1, Phi(-t - (c * Constants.Sqrt2)) + (sides == 2 ? Phi(t - (c * Constants.Sqrt2)) : 0)));

    /// <summary>1 − (1 − p)ⁿ.</summary>
    private static double AnyOf(int n, double p) =>
        p < 1e-9 ? n * p * (1 - ((n - 1) * p / 2)) : 1 - Math.Pow(Math.Max(1 - p, 0), n);

    private static double OverNormal(Func<double, double> function) =>
        Integrate.GaussLegendre(t => Normal.PDF(0, 1, t) * function(t), -12, 12, 256);
}
