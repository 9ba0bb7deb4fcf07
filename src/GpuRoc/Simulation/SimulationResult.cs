namespace GpuRoc;

/// <summary>The outcome of a simulation study.</summary>
public sealed record SimulationResult
{
    internal SimulationResult()
    {
    }

    /// <summary>One row for each scenario, method and level; for a <see cref="Threshold"/>, one for each quantity too.</summary>
    public IReadOnlyList<CoverageRow> Rows { get; internal init; } = [];

    /// <summary>What a reader should know about the rows.</summary>
    public IReadOnlyList<RocWarning> Warnings { get; internal init; } = [];

    /// <summary>The device or devices that did the work.</summary>
    public string Device { get; internal init; } = "";
}
