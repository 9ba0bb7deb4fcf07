namespace GpuRoc;

/// <summary>The outcome of an analysis.</summary>
public sealed record RocResult
{
    internal RocResult()
    {
    }

    /// <summary>The intervals, by group, marker, method, level, and then contrast, specificity or quantity.</summary>
    public IReadOnlyList<RocInterval> Intervals { get; internal init; } = [];

    /// <summary>For a comparison, the test that all contrasts are 0: one for each set of things compared.</summary>
    public IReadOnlyList<OmnibusTest> Omnibus { get; internal init; } = [];

    /// <summary>For a <see cref="Curve"/>, the points of each marker's curve.</summary>
    public IReadOnlyList<EmpiricalCurve> Curves { get; internal init; } = [];

    /// <summary>What a reader should know before trusting the intervals.</summary>
    public IReadOnlyList<RocWarning> Warnings { get; internal init; } = [];

    /// <summary>The resamples used: <see cref="IntervalOptions.ExactResamples"/> for the exact law, null if no method bootstraps.</summary>
    public int? Resamples { get; internal init; }

    /// <summary>The device or devices that did the work.</summary>
    public string Device { get; internal init; } = "";
}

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

/// <summary>The empirical ROC curve of one marker, and the binormal curve Φ(a + b·Φ⁻¹(1 − specificity)) fitted to it.</summary>
public sealed record EmpiricalCurve
{
    internal EmpiricalCurve()
    {
    }

    /// <summary>The marker.</summary>
    public string Marker { get; internal init; } = "";

    /// <summary>The group of rows, or null.</summary>
    public string? Group { get; internal init; }

    /// <summary>One point for each distinct score, by rising specificity, and a last point at which nobody is positive.</summary>
    public IReadOnlyList<RocPoint> Points { get; internal init; } = [];

    /// <summary>The binormal intercept a, or null if the curve has too few inner points.</summary>
    public double? BinormalIntercept { get; internal init; }

    /// <summary>The binormal slope b.</summary>
    public double? BinormalSlope { get; internal init; }

    /// <summary>The area under the binormal curve.</summary>
    public double? BinormalAuc { get; internal init; }
}

/// <summary>A point of an empirical ROC curve.</summary>
/// <param name="Cutoff">The cut-off in the marker's units. A score equal to it is positive.</param>
/// <param name="Specificity">The share of controls that test negative.</param>
/// <param name="Sensitivity">The share of cases that test positive.</param>
public readonly record struct RocPoint(double Cutoff, double Specificity, double Sensitivity);
