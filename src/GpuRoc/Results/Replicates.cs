namespace GpuRoc;

/// <summary>The bootstrap replicates behind one estimate's interval, on its scale and in the order drawn.</summary>
public sealed record Replicates
{
    internal Replicates()
    {
    }

    /// <summary>What is estimated.</summary>
    public Quantity Quantity { get; internal init; }

    /// <summary>The marker or model; in a reader study, the modality and the reader.</summary>
    public string Marker { get; internal init; } = "";

    /// <summary>The class or label, or null for a summary.</summary>
    public string? Class { get; internal init; }

    /// <summary>The group of rows, or null.</summary>
    public string? Group { get; internal init; }

    /// <summary>The rate that was held fixed, if one was.</summary>
    public double? Target { get; internal init; }

    /// <summary>One value for each resample.</summary>
    public IReadOnlyList<double> Values { get; internal init; } = [];

    /// <summary>Where they start in the <see cref="IReplicateSpool"/>, if they went there instead.</summary>
    internal long Spooled { get; init; }
}

/// <summary>Keeps replicates outside memory.</summary>
internal interface IReplicateSpool
{
    long Reserve(int count);

    void Write(long place, ReadOnlySpan<double> values);
}
