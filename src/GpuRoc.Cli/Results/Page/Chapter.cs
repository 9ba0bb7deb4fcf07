namespace GpuRoc.Cli.Results;

/// <summary>What goes under one heading of a page: a section, or several that differ only in their fixed rate.</summary>
internal sealed record Chapter(IReadOnlyList<Section> Sections, Side Side)
{
    public const int MostRowsPlotted = 45;

    public Topic Topic => Sections[0].Topic;

    public RocResult Result => Sections[0].Result;

    /// <summary>The rows, with each marker's together.</summary>
    public IReadOnlyList<RocInterval> Rows { get; } = [.. Sections.SelectMany(section => section.Result.Intervals)
        .GroupBy(row => (row.Group, row.Marker)).SelectMany(rows => rows)];

    public IEnumerable<IntervalMethod> Methods => Rows.Where(row => row.Lower is not null).Select(row => row.Method).Distinct();

    public string Title => Topic.ChapterTitle(Sections);

    public static List<Chapter> Of(ReportContent content) =>
        [.. content.Sections.GroupBy(section => section.Topic.ChapterKey)
            .Select(alike => new Chapter([.. alike], content.Options.Side))];
}
