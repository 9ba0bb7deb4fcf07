namespace GpuRoc.Kernels;

/// <summary>
/// Lower limits that allow for subjects whom the sample has missed. Each class gets a fraction of a pseudo-subject at the end of
/// the scale that lowers the statistic. The limit is a quantile of the Bayesian bootstrap (Rubin 1981) of that sample, found from
/// its moments. An upper limit is the lower limit of the complement.
/// </summary>
internal static class UnseenSubjects
{
    /// <summary>
    /// The weight of an area's pseudo-subject, tuned on the atlas. It is less than a rate's, since a subject who is missed seldom
    /// lies beyond the whole of the other class.
    /// </summary>
    private const double Weight = 0.25;

    /// <summary>
    /// For a proportion it is a beta distribution. Three quarters of a failure and a quarter of a success give limits just beyond
    /// the mid-p ones.
    /// </summary>
    public static double LowerRate(double rate, double size, double z)
    {
        // Paulson's (1942) approximation: the cube roots of the beta distribution's two gamma variables are nearly normal.
        double a = (size * rate) + 0.25, b = (size * (1 - rate)) + 0.75, ca = 1 / (9 * a), cb = 1 / (9 * b);
        double room = Math.Max(((1 - ca) * (1 - ca)) - (ca * z * z), 0);
        double root = room / (((1 - ca) * (1 - cb)) + (z * Math.Sqrt((cb * room) + (ca * (1 - cb) * (1 - cb)))));
        double odds = a * root * root * root;
        return odds / (odds + b);
    }

    public static Interval Rate(double rate, double size, double z) =>
        new(LowerRate(rate, size, z), 1 - LowerRate(1 - rate, size, z), Interval.None);

    /// <summary>How far below the sum of two classes' means its lower limit lies.</summary>
    public static double Distance(ClassValues cases, ClassValues controls, DesignEffect effect, double z)
    {
        // Doubt about the design effect bears on the variation that was seen, not on the size of what was not.
        double rows = Math.Max(effect.Ratio, 1), inflation = effect.At(z) / rows;
        Cumulants a = Of(cases, rows, inflation), b = Of(controls, rows, inflation);
        return GammaQuantile(a.Variance + b.Variance, -(a.Third + b.Third), z) - a.Shift - b.Shift;
    }

    /// <summary>
    /// How far above its mean a gamma distribution with these cumulants has the quantile that matches z (Wilson and Hilferty
    /// 1931), in a form that holds without skew.
    /// </summary>
    public static double GammaQuantile(double variance, double third, double z)
    {
        variance += 1e-100;
        double sd = Math.Sqrt(variance), skew = third / (variance * sd), u = (z / 6) - (skew / 36);
        u = 1 + (skew * u) < 0 ? -1 / skew : u;
        return sd * 2 * u * (3 + (skew * u * (3 + (skew * u))));
    }

    /// <summary>The cumulants of a class's mean under Dirichlet weights, the first as a shift from the sample's.</summary>
    private static Cumulants Of(ClassValues values, double rows, double inflation)
    {
        double size = values.Count / rows, total = size + Weight, shift = -Weight * values.Mean / total;
        double second = ((inflation * size * values.Second) + (Weight * values.Mean * values.Mean)) / total;
        double third = ((inflation * size * values.Third) - (Weight * values.Mean * values.Mean * values.Mean)) / total;
        third += (2 * shift * shift * shift) - (3 * shift * second);
        return new(shift, (second - (shift * shift)) / (total + 1), 2 * third / ((total + 1) * (total + 2)));
    }

    private readonly record struct Cumulants(double Shift, double Variance, double Third);
}

/// <summary>The influence values of one class, which lie from 0 to a range: their mean, and their moments about it.</summary>
internal readonly record struct ClassValues(double Count, double Range, double Mean, double Second, double Third)
{
    public ClassValues Complement => new(Count, Range, Range - Mean, Second, -Third);
}
