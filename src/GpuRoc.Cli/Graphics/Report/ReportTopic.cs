using GpuRoc.Cli.Output;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Graphics;

/// <summary>What goes under one heading: a section, or several that differ only in their target rate.</summary>
internal sealed record ReportTopic(IReadOnlyList<ReportSection> Sections)
{
    public Statistic Statistic => Sections[0].Statistic;

    /// <summary>The rows, with each marker's together.</summary>
    public IReadOnlyList<RocInterval> Rows { get; } = [.. Sections.SelectMany(section => section.Result.Intervals)
        .GroupBy(row => (row.Group, row.Marker)).SelectMany(rows => rows)];

    /// <summary>The methods that gave at least one interval.</summary>
    public IEnumerable<IntervalMethod> Methods => Rows.Where(row => row.Lower is not null).Select(row => row.Method).Distinct();

    public string Title => Statistic switch
    {
        Sensitivity when Sections.Count > 1 => "Sensitivity at fixed specificity",
        Specificity when Sections.Count > 1 => "Specificity at fixed sensitivity",
        Precision when Sections.Count > 1 => "Precision and recall",
        Curve when Sections[0].Result.Curves.Count > 1 => "ROC curves",
        Auc => "Area under the curve (AUC)",
        _ => Names.Title(Statistic),
    };

    public static List<ReportTopic> Of(IEnumerable<ReportSection> sections) =>
    [
        .. sections.OrderBy(section => section.Statistic is not Curve)
            .GroupBy(section => section.Statistic switch
            {
                FixedRate rate => rate with { Target = 0 },
                Precision precision => precision with { Recall = null },
                _ => (object)section,
            })
            .Select(group => new ReportTopic([.. group])),
    ];
}
