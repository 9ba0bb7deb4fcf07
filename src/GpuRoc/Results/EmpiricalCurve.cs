namespace GpuRoc;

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
