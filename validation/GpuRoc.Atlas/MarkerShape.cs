using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace GpuRoc.Atlas;

/// <summary>A kind of marker, whose strength is left open.</summary>
/// <param name="Cases">The cases' distribution at a strength, with which it rises.</param>
/// <param name="Controls">The controls' distribution.</param>
/// <param name="Hidden">The share of the misordered pairs that come from cases who look like controls.</param>
internal sealed record MarkerShape(Func<double, Distribution> Cases, Distribution Controls, double Hidden)
{
    private const double Strongest = 15;

    public static MarkerShape Draw(Dice dice)
    {
        double ratio = Round(dice.Spread(0.4, 2.5)), freedom = dice.Pick(3, 4, 6), shape = Round(dice.Spread(0.7, 5));
        double hidden = dice.Chance(0.25) ? dice.Uniform(0.2, 0.9) : 0;
        Distribution normal = Distribution.Normal(0, 1), heavy = Distribution.StudentT(0, 1, freedom);
        Distribution skewed = Distribution.LogNormal(0, Round(dice.Uniform(0.4, 1)));
        return dice.Pick<MarkerShape>(
            new(x => Distribution.Normal(2 * x, 1), normal, hidden),
            new(x => Distribution.Normal(2 * x, ratio), normal, hidden),
            new(x => Distribution.Normal(2 * x, ratio), normal, hidden),
            new(x => Distribution.LogNormal(2 * x, ratio), Distribution.LogNormal(0, 1), hidden),
            new(x => Distribution.StudentT(3 * x, ratio, freedom), heavy, hidden),
            new(x => Distribution.Normal(3 * x, ratio), heavy, hidden),
            new(x => Distribution.StudentT(3 * x, ratio, freedom), normal, hidden),
            new(x => Distribution.Gamma(shape * ratio, Math.Exp(-x)), Distribution.Gamma(shape, 1), hidden),
            new(x => Distribution.Gamma(2 * shape, Math.Exp(-x)), skewed, hidden));
    }

    /// <summary>Three digits, so that a study file stays readable.</summary>
    public static double Round(double value) => double.Parse($"{value:G3}", null);

    /// <summary>The marker of this shape with about the given AUC, or its strongest if that falls short.</summary>
    public MarkerLaws WithAuc(double auc)
    {
        var marker = new MarkerLaws(Controls, Controls) { ControlLike = Round(Math.Min(2 * (1 - auc) * Hidden, 0.6)) };
        return Solve(marker, moved => TrueCurve.Of(moved, new(moved), false).Area(0, 1), auc, 1e-3)
            ?? marker with { Cases = Cases(Strongest) };
    }

    /// <summary>The marker moved until some true value of it is as wanted, or null if no strength gives that.</summary>
    public MarkerLaws? Solve(MarkerLaws marker, Func<MarkerLaws, double> truth, double wanted, double accuracy)
    {
        static double Probit(double p) => Normal.InvCDF(0, 1, Math.Clamp(p, 1e-9, 1 - 1e-9));
        MarkerLaws At(double strength) => marker with { Cases = Cases(strength) };
        return Brent.TryFindRoot(
            x => Probit(truth(At(x))) - Probit(wanted), -Strongest / 5, Strongest, accuracy, 50, out double root)
            ? At(accuracy > 1e-4 ? Math.Round(root, 3) : root)
            : null;
    }
}
