namespace GpuRoc.Cli.Input;

/// <summary>
/// Which file to read, and what its columns mean. A column is a name, or a number from 1. Null means "work it out".
/// </summary>
/// <param name="Path">The file; "-" is standard input.</param>
internal sealed record InputOptions(string Path)
{
    public string? Label { get; init; }

    /// <summary>The classes of the cases.</summary>
    public IReadOnlyList<string> Positive { get; init; } = [];

    /// <summary>The classes of the controls. When both sides are named, rows of any other class are left out.</summary>
    public IReadOnlyList<string> Negative { get; init; } = [];

    /// <summary>Empty means every numeric column that has no other role and is not a row id.</summary>
    public IReadOnlyList<string> Markers { get; init; } = [];

    public IReadOnlyList<string> LowerIsPositive { get; init; } = [];

    public string? By { get; init; }

    public string? Cluster { get; init; }

    public string? Weight { get; init; }

    public string? Sheet { get; init; }

    /// <summary>A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? Decimal { get; init; }

    public string? Encoding { get; init; }

    public bool? Header { get; init; }

    /// <summary>Rows above the table.</summary>
    public int? Skip { get; init; }

    /// <summary>Cells that mean "missing", besides the usual ones.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    public CensoredRule? Censored { get; init; }

    public bool IsStandardInput => Path == "-";

    /// <summary>The file, as messages name it.</summary>
    public string Source => IsStandardInput ? "standard input" : Path;
}

/// <summary>What a score beyond a limit of detection, such as "&lt;0.5", becomes.</summary>
internal enum CensoredRule
{
    /// <summary>The nearest number beyond the limit, so that it ranks past every score measured at the limit.</summary>
    Limit,

    Missing,
}
