namespace GpuRoc.Kernels;

/// <summary>The partial AUC with both classes parametric, and its variance by the delta method.</summary>
/// <param name="Quadrature">Gauss-Legendre nodes on [−1, 1], and then their weights.</param>
internal readonly record struct MaximumLikelihood(Column<double> Quadrature)
{
    public const int Order = 64;

    /// <summary>The normal distribution has no mass to speak of beyond this.</summary>
    private const double Far = 8.5;

    /// <summary>The area and its variance; the variance is negative if the controls cannot be fitted.</summary>
    public Fitted Of<TMemory>(TMemory m, PartialAucStatistic statistic, int series, Sample sample) where TMemory : struct, IMemory
    {
        Column<double> scores = statistic.Models.Controls[series];
        double cases = sample.Cases.Size, controls = sample.Controls.Size, mean = 0;
        Influence spread = default;
        for (int i = 0; i < sample.Controls.Count; i++)
        {
            mean += sample.Controls.WeightAt(m, i) * m[scores, i] / controls;
            spread.Add(m[scores, i], sample.Controls.WeightAt(m, i));
        }

        double sd = Math.Sqrt(spread.Squares / controls);
        if (statistic.Models.Model == CaseModel.Normal)
        {
            return sd > 0 ? Binormal(m, statistic, -mean, sd, cases, controls) : new(0, -1);
        }

        // The curve is tʳ, where r is the ratio of the means.
        double power = mean + 1, low = PowerOf(statistic.From, power), high = PowerOf(statistic.To, power);
        double area = (high - low) / power;
        double slope = mean * ((high * Scalar.Log(statistic.To)) - (low * Scalar.Log(statistic.From)) - area) / power;
        return new(area, slope * slope * ((1 / cases) + (1 / controls)));
    }

    private static double PowerOf(double x, double power) => x > 0 ? Scalar.Exp(power * Scalar.Log(x)) : 0;

    private static double Probit(double p) => p <= 0 ? -Far : p >= 1 ? Far : Scalar.NormalQuantile(p);

    private Fitted Binormal<TMemory>(TMemory m, PartialAucStatistic statistic, double a, double b, double cases, double controls)
        where TMemory : struct, IMemory
    {
        // Quadrature is needed only where Φ(a + bt) is neither 0 nor 1.
        double from = Probit(statistic.From), to = Probit(statistic.To);
        double start = Scalar.Clamp((-Far - a) / b, from, to), end = Scalar.Clamp((Far - a) / b, from, to);
        double half = 0.5 * (end - start);
        double area = Scalar.NormalCdf(to) - Scalar.NormalCdf(end);
        for (int i = 0; i < Order; i++)
        {
            double t = start + (half * (1 + m[Quadrature, i]));
            area += half * m[Quadrature, Order + i] * Scalar.NormalCdf(a + (b * t)) * Scalar.NormalDensity(t);
        }

        // φ(a + bt)φ(t) is φ(a/s)φ(st + ab/s), so both derivatives have closed forms.
        double s = Math.Sqrt(1 + (b * b)), shift = a * b / s, factor = Scalar.NormalDensity(a / s) / s;
        double byA = factor * (Scalar.NormalCdf((s * to) + shift) - Scalar.NormalCdf((s * from) + shift));
        double densities = Scalar.NormalDensity((s * from) + shift) - Scalar.NormalDensity((s * to) + shift);
        double byB = ((factor * densities) - (shift * byA)) / s;
        double byScale = (a * byA) + (b * byB);
        double fromControls = b * b * ((byA * byA) + (0.5 * byB * byB)) / controls;
        double fromCases = ((byA * byA) + (0.5 * byScale * byScale)) / cases;
        return new(area, fromControls + fromCases);
    }

    public readonly record struct Fitted(double Area, double Variance);
}
