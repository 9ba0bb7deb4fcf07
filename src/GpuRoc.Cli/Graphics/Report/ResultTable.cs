using System.Xml.Linq;
using GpuRoc.Cli.Wording;
using static GpuRoc.Cli.Graphics.Html;
using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Graphics;

/// <summary>Intervals as a table with footnotes. A column that would be empty is left out.</summary>
internal static class ResultTable
{
    private const int MostRowsUnfolded = 100;

    public static XElement Build(IReadOnlyList<RocInterval> rows, ReportContent content, int number, string caption)
    {
        List<string> notes = [.. rows.Select(row => row.Note).OfType<string>().Distinct()];
        Column[] columns = [.. Columns(rows, content).Where(column => rows.Any(row => column.Cell(row) is not null))];
        XElement table = Tag("table",
            Tag("caption", Tag("b", $"Table {number}. "), caption),
            Tag("thead", Tag("tr", columns.Select(column => Tag("th", Attribute("scope", "col"), column.Class, column.Heading)))),
            Tag("tbody", rows.Select(row => Tag("tr", columns.Select(column => Tag("td", column.Class, column.Cell(row),
                column.TakesNote && row.Note is { } note ? Mark(notes.IndexOf(note)) : null))))));
        return Folded(rows.Count > MostRowsUnfolded, $"Table {number}: all {Numbers.Count(rows.Count)} rows", Tag("div",
            Tag("div", Class("scroll"), table), notes.Select((note, i) => Tag("p", Class("note"), Mark(i), " ", note))));
    }

    /// <summary>Footnotes take letters, because a raised digit beside a number reads as a power.</summary>
    private static XElement Mark(int index) => Tag("sup", Letters(index));

    private static string Letters(int index) => (index < 26 ? "" : Letters((index / 26) - 1)) + (char)('a' + (index % 26));

    private static IEnumerable<Column> Columns(IReadOnlyList<RocInterval> rows, ReportContent content)
    {
        bool methods = Varies(rows, row => row.Method);
        bool levels = Varies(rows, row => row.Level), targets = Varies(rows, row => row.Target);
        int Dropped(RocInterval row) => row.Dropped + content.Input.DroppedIn(row.Group);
        bool dropped = rows.Any(row => Dropped(row) > 0);
        return
        [
            new("Group", row => row.Group, IsText: true),
            new("Marker", row => row.Marker, IsText: true),
            new("Contrast", row => row.Contrast, IsText: true),
            new("Method", row => methods ? Names.Title(row.Method) : null, IsText: true),
            new(Capital(HeldRate(rows[0])), row => targets && row.Target is { } target ? Numbers.Exact(target) : null),
            new("Level", row => levels ? Numbers.Percent(row.Level) : null),
            new("Estimate", Estimate),
            new(Capital(LimitsHeading(rows, content.Options.Side)), Interval) { TakesNote = true },
            new("Adjusted p", row => row.AdjustedP is null ? null : Numbers.PValue(row.AdjustedP)),
            new("Non-inferior", row => row.NonInferior switch { true => "yes", false => "not shown", _ => null }),
            new("Cut-off", row => row.Cutoff is null ? null : Lettering.Signed(Numbers.Cutoffs(row)(row.Cutoff))),
            new("Achieved", row => row.Achieved is null ? null : Numbers.Fixed(row.Achieved)),
            new("Box-Cox power", row => row.Power is null ? null : Lettering.Signed(Numbers.Score(row.Power))),
            new("Cases", row => Numbers.Count(row.Cases)),
            new("Controls", row => Numbers.Count(row.Controls)),
            new("Dropped", row => dropped ? Numbers.Count(Dropped(row)) : null),
        ];
    }

    private sealed record Column(string Heading, Func<RocInterval, string?> Cell, bool IsText = false)
    {
        public bool TakesNote { get; init; }

        public XAttribute? Class => IsText ? null : Html.Class("number");
    }
}
