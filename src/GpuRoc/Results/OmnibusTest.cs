namespace GpuRoc;

/// <summary>The chi-square test that all contrasts of a comparison are 0.</summary>
public sealed record OmnibusTest
{
    internal OmnibusTest()
    {
    }

    /// <summary>The marker on which groups are compared, or null.</summary>
    public string? Marker { get; internal init; }

    /// <summary>The group within which markers are compared, or null.</summary>
    public string? Group { get; internal init; }

    /// <summary>The statistic, or null if the test is undefined.</summary>
    public double? ChiSquare { get; internal init; }

    /// <summary>The rank of the contrasts' covariance matrix.</summary>
    public int DegreesOfFreedom { get; internal init; }

    /// <summary>The p-value, or null if the test is undefined.</summary>
    public double? P { get; internal init; }

    /// <summary>Why the test is undefined.</summary>
    public string? Note { get; internal init; }
}
