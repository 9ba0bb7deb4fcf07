namespace GpuRoc;

/// <summary>The test that all contrasts of a comparison are 0.</summary>
public sealed record OmnibusTest
{
    internal OmnibusTest()
    {
    }

    /// <summary>The marker on which groups are compared, or null.</summary>
    public string? Marker { get; internal init; }

    /// <summary>The group within which markers are compared, or null.</summary>
    public string? Group { get; internal init; }

    /// <summary>What is compared.</summary>
    public Quantity Quantity { get; internal init; }

    /// <summary>The statistic, or null if the test is undefined.</summary>
    public double? ChiSquare { get; internal init; }

    /// <summary>The rank of the contrasts' covariance matrix.</summary>
    public int DegreesOfFreedom { get; internal init; }

    /// <summary>The F statistic, where the covariance has few degrees of freedom, as in a survey or a reader study.</summary>
    public double? F { get; internal init; }

    /// <summary>The denominator's degrees of freedom for <see cref="F"/>.</summary>
    public double? DenominatorDegreesOfFreedom { get; internal init; }

    /// <summary>The p-value, or null if the test is undefined.</summary>
    public double? P { get; internal init; }

    /// <summary>Why the test is undefined.</summary>
    public string? Note { get; internal init; }

    /// <param name="denominator">0 if the variance is known, which makes it a chi-square test.</param>
    internal OmnibusTest ByF(double f, int numerator, double denominator) => denominator > 0
        ? this with
        {
            F = f,
            DegreesOfFreedom = numerator,
            DenominatorDegreesOfFreedom = denominator,
            P = Tails.OfF(f, numerator, denominator),
        }
        : this with { ChiSquare = f * numerator, DegreesOfFreedom = numerator, P = Tails.OfF(f, numerator, 0) };
}
