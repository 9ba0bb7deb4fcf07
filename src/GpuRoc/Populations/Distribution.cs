namespace GpuRoc;

/// <summary>The distribution of a marker's scores in one class.</summary>
public sealed record Distribution
{
    /// <summary>Below this shape, a sample holds scores too small for a double.</summary>
    private const double SmallestShape = 0.1;
    private const double LargestShape = 10_000;

    private Distribution(DistributionFamily family, double first, double second, bool valid, string rule, double freedom = 0)
    {
        (Family, First, Second, Freedom) = (family, first, second, freedom);
        Require.That(valid && double.IsFinite(first) && double.IsFinite(second), "distribution", $"{this} needs {rule}.");
    }

    internal DistributionFamily Family { get; }

    internal double First { get; }

    internal double Second { get; }

    internal double Freedom { get; }

    internal bool IsPositive => Family is not (DistributionFamily.Normal or DistributionFamily.T);

    /// <summary>The normal distribution.</summary>
    public static Distribution Normal(double mean, double sd) =>
        new(DistributionFamily.Normal, mean, sd, sd > 0, "a finite mean and an sd above 0");

    /// <summary>
    /// Student's t distribution, shifted and scaled. Few degrees of freedom, from 1 to 1,000, give heavy tails.
    /// </summary>
    public static Distribution StudentT(double location, double scale, double freedom) => new(
        DistributionFamily.T, location, scale,
        scale > 0 && freedom is >= 1 and <= 1000, "a scale above 0 and from 1 to 1000 degrees of freedom", freedom);

    /// <summary>
    /// The distribution whose logarithm is normal with mean <paramref name="mu"/> and sd <paramref name="sigma"/>.
    /// </summary>
    public static Distribution LogNormal(double mu, double sigma) => new(
        DistributionFamily.LogNormal, mu, sigma,
        sigma is > 0 and <= 50 && Math.Abs(mu) <= 100, "mu within ±100 and sigma above 0, up to 50");

    /// <summary>The exponential distribution with mean 1 / <paramref name="rate"/>.</summary>
    public static Distribution Exponential(double rate) =>
        new(DistributionFamily.Exponential, 1, rate, rate > 0, "a rate above 0");

    /// <summary>The gamma distribution. The shape runs from 0.1 to 10,000.</summary>
    public static Distribution Gamma(double shape, double rate) =>
        new(DistributionFamily.Gamma, shape, rate, IsShape(shape) && rate > 0, "a shape from 0.1 to 10000 and a rate above 0");

    /// <summary>The beta distribution. Each shape runs from 0.1 to 10,000.</summary>
    public static Distribution Beta(double a, double b) =>
        new(DistributionFamily.Beta, a, b, IsShape(a) && IsShape(b), "shapes from 0.1 to 10000");

    /// <summary>The distribution as a study file writes it, such as <c>beta(4, 1)</c>.</summary>
    public override string ToString() => Family == DistributionFamily.Exponential
        ? FormattableString.Invariant($"exponential({Second})")
        : Family == DistributionFamily.T ? FormattableString.Invariant($"t({First}, {Second}, {Freedom})")
        : FormattableString.Invariant($"{Family.ToString().ToLowerInvariant()}({First}, {Second})");

    private static bool IsShape(double shape) => shape is >= SmallestShape and <= LargestShape;
}

internal enum DistributionFamily
{
    Normal,
    LogNormal,
    Exponential,
    Gamma,
    Beta,
    T,
}
