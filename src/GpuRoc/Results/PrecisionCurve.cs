namespace GpuRoc;

/// <summary>The precision-recall curve of one marker.</summary>
public sealed record PrecisionCurve
{
    private readonly Lazy<IReadOnlyList<PrecisionPoint>> points;

    /// <summary>Listing the points would take as long as the interval, so it waits until they are asked for.</summary>
    internal PrecisionCurve(IEnumerable<PrecisionPoint> points) => this.points = new(() => [.. points]);

    /// <summary>The marker.</summary>
    public string Marker { get; internal init; } = "";

    /// <summary>The group of rows, or null.</summary>
    public string? Group { get; internal init; }

    /// <summary>The prevalence that the precisions hold for, which is the precision of a useless marker.</summary>
    public double Prevalence { get; internal init; }

    /// <summary>One point for each distinct score, by rising recall.</summary>
    public IReadOnlyList<PrecisionPoint> Points => points.Value;
}

/// <summary>A point of a precision-recall curve.</summary>
/// <param name="Cutoff">The cut-off in the marker's units. A score equal to it is positive.</param>
/// <param name="Recall">The share of cases that test positive.</param>
/// <param name="Precision">The share of cases among those who test positive.</param>
public readonly record struct PrecisionPoint(double Cutoff, double Recall, double Precision);
