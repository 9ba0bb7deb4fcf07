namespace GpuRoc.Cli.Input;

/// <summary>
/// Tells subjects from empty rows, notes and totals, and stops at a row whose cells may have slipped into other columns.
/// </summary>
internal sealed class RowShape(Table table, Layout layout, List<string> notices)
{
    private readonly int width = layout.Names.Length, firstRow = layout.FirstRow;
    private readonly bool typed = table.Schema is not null;

    /// <summary>"Total" may be a group or a class, but not in a column of numbers or ids.</summary>
    private readonly bool countsInFirstColumn = RowIds.IsIdName(layout.Names[0])
        || table.Preview.Rows.Find(row => row.Number >= layout.FirstRow)?.IsNumber(0) == true;

    /// <summary>The error for a note or a total, which is due if more data follow it.</summary>
    private CommandException? note;
    private int noteRow;

    /// <summary>Whether the current row is a subject's. If so, it has a cell for every column that has a name.</summary>
    public bool IsSubject() => typed || (table.Row >= firstRow && (IsOrdinary() || IsSubjectAfterAll()));

    public void Finish()
    {
        if (note is not null)
        {
            notices.Add($"The table in {table.Source} ends above row {noteRow}; the notes or totals from there on were skipped.");
        }
    }

    /// <summary>The quick test that nearly every row passes.</summary>
    private bool IsOrdinary() => table.Count == width && note is null && table.Text(0) is [char first, ..]
        && (first <= '9' || !countsInFirstColumn);

    private bool IsSubjectAfterAll()
    {
        if (table.IsBlankFrom(0))
        {
            return false;
        }

        if ((table.Count < width && IsNote()) || IsTotal())
        {
            noteRow = note is null ? table.Row : noteRow;
            note ??= table.Count < width ? Ragged() : table.Fault("a total stands among the subjects. Delete it.");
            return false;
        }

        if (note is not null)
        {
            throw note;
        }

        bool fits = table.Count == width || (table.Count > width ? table.IsBlankFrom(width) : LacksOnlyUnnamed());
        return fits ? true : throw Ragged();
    }

    private bool IsNote() =>
        (table.IsBlankFrom(1) && !NumberText.TryParse(table.Text(0), null, out _, out _)) || table.Text(0) is ['#', ..];

    private bool IsTotal() => countsInFirstColumn && table.Text(0) is var first
        && (Cell.Is(first, "Total") || Cell.Is(first, "Totals") || Cell.Is(first, "Grand total") || Cell.Is(first, "Sum")
            || Cell.Is(first, "Mean") || Cell.Is(first, "Average"));

    private bool LacksOnlyUnnamed() =>
        layout.HeaderRow > 0 && Array.FindLastIndex(layout.Header, name => name.Length > 0) < table.Count;

    private CommandException Ragged()
    {
        string cells = $"it has {table.Count} {(table.Count == 1 ? "cell" : "cells")}, but row "
            + $"{(layout.HeaderRow > 0 ? layout.HeaderRow : layout.FirstRow)} has {width}. ";
        return table.Fault(cells + (table.Count < width
            ? "Write a missing value as an empty cell or NA, and look for a stray quote or a file that was cut short."
            : "Put a cell that holds the delimiter in quotes. If the table was misjudged, give --delimiter or --skip."));
    }
}
