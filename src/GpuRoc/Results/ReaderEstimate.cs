namespace GpuRoc;

/// <summary>How one reader did in one modality.</summary>
public sealed record ReaderEstimate
{
    internal ReaderEstimate()
    {
    }

    /// <summary>The modality, or an algorithm on this reader's subjects.</summary>
    public string Modality { get; internal init; } = "";

    /// <summary>The reader.</summary>
    public string Reader { get; internal init; } = "";

    /// <summary>The group of rows, or null.</summary>
    public string? Group { get; internal init; }

    /// <summary>The estimate.</summary>
    public double Estimate { get; internal init; }

    /// <summary>Its standard error over subjects.</summary>
    public double StandardError { get; internal init; }
}
