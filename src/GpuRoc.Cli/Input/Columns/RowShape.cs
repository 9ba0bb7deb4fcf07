namespace GpuRoc.Cli.Input;

/// <summary>
/// Tells subjects from empty rows, notes and totals, and stops at a row whose cells may have slipped into other columns.
/// </summary>
internal sealed class RowShape(Table table, TableOutline outline, InputOptions options, List<Message> notices)
{
    private static readonly string[] Totals = ["Total", "Totals", "Grand total", "Sum", "Mean", "Average"];
    private static readonly string[] Summaries =
        [.. Totals, "Count", "Median", "Min", "Max", "Minimum", "Maximum", "SD", "Std", "25%", "50%", "75%"];

    private readonly int width = outline.Names.Length, firstRow = outline.FirstRow;
    private readonly bool typed = table.Schema is not null;

    /// <summary>"Total" may be a group or a class, but not in a column of numbers or ids.</summary>
    private readonly bool countsInFirstColumn = RowIds.IsIdName(outline.Names[0])
        || table.Preview.Find(row => row.Number >= outline.FirstRow)?.IsNumber(0) == true;

    /// <summary>The error for a note or a total, which is due if more data follow it.</summary>
    private CommandException? note;
    private int noteRow, remarks;

    /// <summary>
    /// The last subject's row, and how far it lay below the one before. Some programs leave every other row empty.
    /// </summary>
    private int lastRow, spacing = int.MaxValue;

    /// <summary>Whether the current row is a subject's. If so, it has a cell for every column that has a name.</summary>
    public bool IsSubject()
    {
        bool isSubject = typed || (table.Row >= firstRow && (IsOrdinary() || IsSubjectAfterAll()));
        (spacing, lastRow) = isSubject ? (table.Row - lastRow, table.Row) : (spacing, lastRow);
        return isSubject;
    }

    /// <summary>Rows with nothing but a remark that stand among the subjects, and the first of them.</summary>
    public (int Count, int First) Remarks { get; private set; }

    public void Finish()
    {
        if (noteRow > 0)
        {
            notices.Add("layout", $"The table in {table.Source} ends above row {Mention.Row(noteRow)}; "
                + "the notes or totals from there on were skipped.");
        }
    }

    private string[] Declared =>
        [.. options.Missing, .. options.Highest, .. options.Lowest, .. options.Positive, .. options.Negative];

    private bool IsBelowGap => table.Row - lastRow > spacing;

    /// <summary>The quick test that nearly every row passes.</summary>
    private bool IsOrdinary() => table.Count == width && noteRow == 0 && table.Text(0) is [char first, ..]
        && (first <= '9' || !(countsInFirstColumn || IsBelowGap)) && !table.Text(width - 1).IsEmpty;

    private bool IsSubjectAfterAll()
    {
        if (table.IsBlankFrom(0))
        {
            return false;
        }

        if ((table.Count != width && IsNote()) || IsSummary())
        {
            noteRow = noteRow == 0 ? table.Row : noteRow;
            note ??= table.Count != width ? Ragged() : table.Fault("a total stands among the subjects. Delete it.");
            return false;
        }

        if (IsRemark())
        {
            (noteRow, remarks) = (noteRow == 0 ? table.Row : noteRow, remarks + 1);
            return false;
        }

        if (note is not null)
        {
            throw note;
        }

        Remarks = (Remarks.Count + remarks, Remarks.Count > 0 ? Remarks.First : noteRow);
        (noteRow, remarks) = (0, 0);
        bool fits = table.Count == width || (table.Count > width ? table.IsBlankFrom(width) : LacksOnlyUnnamed());
        return fits ? true : throw Ragged();
    }

    private bool IsNote() =>
        table.Count > width ? table.Text(0) is "#" or ['#', ' ', ..]
        : (table.IsBlankFrom(1) && !NumberText.TryParse(table.Text(0), null, out _, out _)) || table.Text(0) is ['#', ..];

    /// <summary>
    /// A spreadsheet pads a note with empty cells, so it looks like a subject without scores. But it has several words or a mark,
    /// and no subject starts with it.
    /// </summary>
    private bool IsRemark() => width > 1 && table.IsBlankFrom(1) && table.Text(0).ToString() is var text
        && (text.Contains(' ') || text[0] is '*' or '†' or '#' || text[^1] == ':')
        && !NumberText.TryParse(text, null, out _, out _)
        && !table.Preview.Exists(row => row.Filled > 1 && Cell.Is(row[0], text));

    /// <summary>
    /// A total may follow the subjects at once. Below a gap, a row is a summary if its first cell is unlike the subjects': a
    /// statistic's name, or any word under numbers. A word with a digit may be an id of a second cohort.
    /// </summary>
    private bool IsSummary()
    {
        string first = table.Text(0).ToString();
        if (countsInFirstColumn && Cell.IsAmong(first, Totals))
        {
            return true;
        }

        if (!IsBelowGap || !new PreviewRow(0, [first]).IsText(0) || NumberText.Unwrapped(first).Length < first.Length
            || Cell.IsAmong(first, Declared))
        {
            return false;
        }

        List<PreviewRow> above = table.Preview.FindAll(row => row.Number >= firstRow && row.Number <= lastRow);
        bool underNumbers = above.Exists(row => row.IsNumber(0)) && !above.Exists(row => row.IsText(0));
        return (underNumbers && !first.Any(char.IsAsciiDigit))
            || (Cell.IsAmong(first.TrimEnd(':'), Summaries) && !above.Exists(row => Cell.Is(row[0], first)));
    }

    private bool LacksOnlyUnnamed() =>
        outline.HeaderRow > 0 && Array.FindLastIndex(outline.Header, name => name.Length > 0) < table.Count;

    private CommandException Ragged()
    {
        string cells = $"it has {table.Count} {(table.Count == 1 ? "cell" : "cells")}, but row "
            + $"{(outline.HeaderRow > 0 ? outline.HeaderRow : outline.FirstRow)} has {width}. ";
        return table.Fault(cells + (table.Count < width
            ? "Write a missing value as an empty cell or NA, and look for a stray quote or a file that was cut short."
            : "Put a cell that holds the delimiter in quotes. If the table was misjudged, give --delimiter or --skip."));
    }
}
