namespace GpuRoc.Cli.Input;

/// <summary>
/// Which file to read, and what its columns mean. A column is a name, or a number from 1. Null means "work it out".
/// </summary>
/// <param name="Path">The file; "-" is standard input.</param>
internal sealed record InputOptions(string Path) : ColumnNames
{
    /// <summary>More files, which are joined to the first on <see cref="Ids"/>. NumPy's arrays need none.</summary>
    public IReadOnlyList<string> MorePaths { get; init; } = [];

    /// <summary>Opens a table that is in memory. <see cref="Path"/> is then only its name.</summary>
    public Func<InputOptions, Table>? Table { get; init; }

    public InputShape Shape { get; init; }

    public string? Label { get; init; }

    public IReadOnlyList<string> MoreLabels { get; init; } = [];

    public IReadOnlyList<string> Positive { get; init; } = [];

    /// <summary>The classes of the controls. When both sides are named, rows of any other class are left out.</summary>
    public IReadOnlyList<string> Negative { get; init; } = [];

    /// <summary>Empty means every numeric column that has no other role and is not a row id.</summary>
    public IReadOnlyList<string> Markers { get; init; } = [];

    public IReadOnlyList<string> LowerIsPositive { get; init; } = [];

    public bool SharedControls { get; init; }

    /// <summary>The columns that between them name the subject.</summary>
    public IReadOnlyList<string> Ids { get; init; } = [];

    /// <summary>The column of the predicted class, if the scores are that class's probability.</summary>
    public string? Predicted { get; init; }

    /// <summary>The class that a class cell with no value stands for.</summary>
    public string? Blank { get; init; }

    /// <summary>The readers, or the columns, that are algorithms.</summary>
    public IReadOnlyList<string> Algorithms { get; init; } = [];

    /// <summary>The starts of the names of each model's or modality's columns.</summary>
    public IReadOnlyList<string> Prefixes { get; init; } = [];

    /// <summary>Cells that rank above every number.</summary>
    public IReadOnlyList<string> Highest { get; init; } = [];

    public IReadOnlyList<string> Lowest { get; init; } = [];

    public string? Sheet { get; init; }

    /// <summary>A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    public char? Decimal { get; init; }

    public string? Encoding { get; init; }

    public bool? Header { get; init; }

    public int? Skip { get; init; }

    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Cells that are names, though they usually mean "missing".</summary>
    public IReadOnlyList<string> NotMissing { get; init; } = [];

    public CensoredRule? Censored { get; init; }

    /// <summary>The columns that options name. Of several files, one is enough to have each.</summary>
    public IEnumerable<string> Named => new[] { Label, By, Cluster, Weight, SamplingWeight, Stratum, Long, Reader, Predicted }
        .OfType<string>().Concat(Ids).Concat(MoreLabels).Concat(Markers);

    /// <summary>
    /// Whether the file has scores under the labels' own names, as a later one does that has the first's header.
    /// </summary>
    public bool HoldsOnlyScores { get; init; }

    public InputLimits Limits { get; init; } = new();

    /// <summary>Tests turn it off, to read Parquet as a system without Arrow's library does.</summary>
    public bool UsesArrow { get; init; } = true;

    public bool IsJoined => Ids.Count > 0;

    /// <summary>Whether the file is one of several that are joined, so that a column may be in another.</summary>
    public bool IsPart => IsJoined && MorePaths.Count > 0;

    public bool IsSurvey => SamplingWeight is not null || Stratum is not null;

    public bool IsStandardInput => Path == "-";

    /// <summary>The file, as messages name it.</summary>
    public string Source => IsStandardInput ? "standard input" : Path;
}

/// <summary>The column that has each role: as the options name it, or as the file does.</summary>
internal abstract record ColumnNames
{
    public string? By { get; init; }

    public string? Cluster { get; init; }

    public string? Weight { get; init; }

    public string? SamplingWeight { get; init; }

    public string? Stratum { get; init; }

    /// <summary>The column whose values become paired markers, classes or a reader study's modalities.</summary>
    public string? Long { get; init; }

    public string? Reader { get; init; }
}

/// <summary>What a command takes its rows and scores for.</summary>
internal enum InputShape
{
    TwoClasses,
    Classes,
    Readers,
}

/// <summary>What a score beyond a limit of detection, such as "&lt;0.5", becomes.</summary>
internal enum CensoredRule
{
    /// <summary>The nearest number beyond the limit, so that it ranks past every score measured at the limit.</summary>
    Limit,

    Missing,
}
