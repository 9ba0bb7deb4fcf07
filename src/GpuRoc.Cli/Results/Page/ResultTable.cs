using System.Xml.Linq;
using static GpuRoc.Cli.Results.Html;
using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Results;

/// <summary>Intervals as a table with footnotes. A column that would be empty is left out.</summary>
internal static class ResultTable
{
    private const int MostRowsUnfolded = 100;

    public static XElement Build(Chapter chapter, ReportContent content, int number, string caption)
    {
        IReadOnlyList<RocInterval> rows = chapter.Rows;
        List<string> notes = [.. rows.Select(row => row.Note).OfType<string>().Distinct()];
        Dictionary<string, int> marks = notes.Index().ToDictionary(note => note.Item, note => note.Index);
        Column[] columns =
            [.. Columns(rows, chapter.Topic, content).Where(column => rows.Any(row => column.Cell(row) is not null))];
        XElement table = Tag("table",
            Tag("caption", Tag("b", $"Table {number}. "), caption),
            Tag("thead", Tag("tr", columns.Select(column => Tag("th", Attribute("scope", "col"), column.Class, column.Heading)))),
            Tag("tbody", rows.Select(row => Tag("tr", columns.Select(column => Tag("td", column.Class, column.Cell(row),
                column.TakesNote && row.Note is { } note ? Mark(marks[note]) : null))))));
        return Folded(rows.Count > MostRowsUnfolded, $"Table {number}: all {Numbers.Count(rows.Count)} rows", Tag("div",
            Tag("div", Class("scroll"), table), notes.Select((note, i) => Tag("p", Class("note"), Mark(i), " ", note))));
    }

    /// <summary>Footnotes take letters, because a raised digit beside a number reads as a power.</summary>
    private static XElement Mark(int index) => Tag("sup", Numbers.Letters(index).ToLowerInvariant());

    private static IEnumerable<Column> Columns(IReadOnlyList<RocInterval> rows, Topic topic, ReportContent content)
    {
        bool classes = topic.Statistic.Traits.TakesClasses, named = topic.RowNames.Any(name => name.Title == HeldRate(rows[^1]));
        bool methods = Varies(rows, row => row.Method);
        bool levels = Varies(rows, row => row.Level), targets = !named && Varies(rows, row => row.Target);
        Func<RocInterval, int> droppedIn = content.Input.DroppedCounter();
        bool dropped = rows.Any(row => droppedIn(row) > 0);
        return
        [
            new("Group", row => row.Group, IsText: true),
            new(Capital(topic.Markers), row => row.Marker, IsText: true),
            new("Contrast", row => row.Contrast, IsText: true),
            .. topic.RowNames.Select(name => new Column(Capital(name.Title), name.Text, IsText: true)),
            new("Method", row => methods ? Names.Title(row.Method) : null, IsText: true),
            new(Capital(HeldRate(rows[^1])), row =>
                !targets ? null : row.Target is { } target ? Numbers.Exact(target) : "average"),
            new("Level", row => levels ? Numbers.Percent(row.Level) : null),
            new("Estimate", Estimate),
            new(Capital(LimitsHeading(rows, content.Options.Side)), Interval) { TakesNote = true },
            new("df", row => row.DegreesOfFreedom is null ? null : Numbers.Tenths(row.DegreesOfFreedom)),
            new("Adjusted p", row => row.AdjustedP is null ? null : Numbers.PValue(row.AdjustedP)),
            new($"p against {Numbers.Score(topic.Statistic.Traits.NullValue)}",
                row => row.P is null ? null : Numbers.PValue(row.P)),
            new("McNemar p", row => row.McNemarP is null ? null : Numbers.PValue(row.McNemarP)),
            new("Optimism", row => row.Optimism is null ? null : Lettering.Signed(Numbers.Fixed(row.Optimism))),
            new("Non-inferior", row => row.NonInferior switch { true => "yes", false => "not shown", _ => null }),
            new("Cut-off", row => row.Cutoff is null ? null : Lettering.Signed(Numbers.Cutoffs(row)(row.Cutoff))),
            new("Achieved", row => row.Achieved is null ? null : Numbers.Fixed(row.Achieved)),
            new("Box-Cox power", row => row.Power is null ? null : Lettering.Signed(Numbers.Score(row.Power))),
            new(classes ? "Rows" : "Cases", row => Numbers.Count(row.Cases)),
            new("Controls", row => classes ? null : Numbers.Count(row.Controls)),
            new("Effective sizes", row => row.EffectiveCases is null ? null
                : $"{Numbers.Tenths(row.EffectiveCases)} + {Numbers.Tenths(row.EffectiveControls)}"),
            new("Dropped", row => dropped ? Numbers.Count(droppedIn(row)) : null),
        ];
    }

    private sealed record Column(string Heading, Func<RocInterval, string?> Cell, bool IsText = false)
    {
        public bool TakesNote { get; init; }

        public XAttribute? Class => IsText ? null : Html.Class("number");
    }
}
