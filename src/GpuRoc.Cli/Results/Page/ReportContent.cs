namespace GpuRoc.Cli.Results;

/// <param name="Input">The data and how they were read. Its notices are shown.</param>
/// <param name="Options">The seed and the side, which all sections share. Methods and levels are read from the results.</param>
/// <param name="CommandLine">The command that makes the report again, quoted for a shell.</param>
internal sealed record ReportContent(
    LoadedData Input, IntervalOptions Options, IReadOnlyList<Section> Sections, string CommandLine)
{
    /// <summary>What else the reader should know, such as why an analysis was left out.</summary>
    public IReadOnlyList<Message> Notices { get; init; } = [];

    /// <summary>
    /// Whether it is an overview, whose first section is only drawn, and whose calibrated intervals stand in the others' place.
    /// </summary>
    public bool IsOverview { get; init; }

    /// <summary>The versions of the random stream that drew the resamples.</summary>
    public IReadOnlyList<int> Streams { get; init; } = [Roc.StreamVersion];

    /// <summary>The subjects of one class, with each row counted by its frequency weight.</summary>
    public long Count(bool cases) => Input.Data.IsCase.Index()
        .Sum(row =>
            row.Item == cases && Input.Data.SamplingWeights?[row.Index] != 0 ? (long)(Input.Data.Weights?[row.Index] ?? 1) : 0);
}
