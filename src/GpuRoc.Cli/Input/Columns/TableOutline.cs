namespace GpuRoc.Cli.Input;

/// <summary>Where a table's data start, and what its columns are called.</summary>
internal sealed class TableOutline
{
    public static string WithHeader => Mention.Option("--header", "yes");

    private TableOutline(Table table, string[] header, int headerRow, int firstRow)
    {
        (Header, HeaderRow, FirstRow) = (header, headerRow, firstRow);
        Names = new string[header.Length];
        for (int column = 0; column < header.Length; column++)
        {
            if (header[column].Length > table.Limits.CellLength)
            {
                throw InputLimits.Exceeded($"{table.Source}, column {column + 1},", "characters in its name",
                    table.Limits.CellLength, "Check the delimiter (--delimiter) and the header (--skip).");
            }

            header[column] = TypedText.Clean(header[column]);
        }

        // A name that is made up gives way to a real one.
        HashSet<string> taken = Array.IndexOf(header, "") < 0 ? [] : [.. header.Select(TypedText.Key)];
        for (int column = 0; column < header.Length; column++)
        {
            Names[column] = header[column].Length > 0 ? header[column]
                : taken.Contains($"V{column + 1}") ? $"column {column + 1}" : $"V{column + 1}";
        }

        string advice = table.Schema is not null ? ""
            : header.Length == 1 && table.Delimiter is not null ? " If its cells were not told apart, give --delimiter."
            : headerRow == 0 ? $" No header was found: give columns by number, or {WithHeader}."
            : $" These names are from row {Mention.Row(headerRow)}; if the header is lower, give --skip.";
        Match = new NameMatch(Names, "column", table.Source, advice);
    }

    /// <summary>The header's cells; empty where a column has no name.</summary>
    public string[] Header { get; }

    /// <summary>The header's names; a third column that has none is V3, as in R. They may repeat.</summary>
    public string[] Names { get; }

    public NameMatch Match { get; }

    /// <summary>The header's row, or 0 if no row is one.</summary>
    public int HeaderRow { get; }

    /// <summary>The first row that may hold a subject.</summary>
    public int FirstRow { get; }

    public static TableOutline Of(Table table, InputOptions options, List<Message> notices)
    {
        if (table.Schema is string[] schema)
        {
            return new TableOutline(table, schema, 0, 1);
        }

        List<PreviewRow> rows = table.Preview;
        if (rows.Count == 0)
        {
            throw CommandException.Fault(options.Skip > 0 ? $"{table.Source} has nothing below row {options.Skip}. Lower --skip."
                : $"{table.Source} is empty.");
        }

        CommentHeader.Uncover(rows, options);
        var search = new HeaderSearch(rows, options);
        int found = search.Find();
        PreviewRow top = rows[found < 0 ? search.Top : found];
        if (top != rows[0])
        {
            notices.Add("layout", $"The table in {table.Source} starts at row {Mention.Row(top.Number)}; "
                + "the text above it was skipped. --skip overrides this.");
        }

        if (found < 0)
        {
            if (options.Header is null && NumbersTheColumns(top, rows))
            {
                throw table.Fault(top.Number, "the row counts the columns from 0, as pandas names them, and is unlike the rows "
                    + $"below. Give {WithHeader} if it is the header, or {Mention.Option("--header", "no")} if it is a subject.");
            }

            if (options.Header is null)
            {
                notices.Add("layout",
                    $"Row {Mention.Row(top.Number)} of {table.Source} was read as data, and the columns named V1, V2 and so on. "
                    + $"If it is the header, give {WithHeader}.");
            }

            return new TableOutline(table, Array.ConvertAll(top.Cells, _ => ""), 0, top.Number);
        }

        int last = found;
        if (search.IsUnits(found + 1))
        {
            notices.Add("layout",
                $"Row {Mention.Row(rows[++last].Number)} of {table.Source} holds no data, and was skipped as a row of units.");
        }

        bool rowNames = table.Delimiter is char delimiter
            && HasRowNames(top, rows.GetRange(last + 1, rows.Count - last - 1), delimiter);
        if (rowNames)
        {
            notices.Add("layout",
                $"The header of {table.Source} is one name short, so the first column was read as row names, as R writes them.");
        }

        return new TableOutline(table, rowNames ? ["", .. top.Cells] : [.. top.Cells], top.Number, rows[last].Number + 1);
    }

    public string UniqueName(int column) => Match.IsRepeated(column) ? $"{Names[column]} (column {column + 1})" : Names[column];

    /// <summary>
    /// Whether a row is 0, 1, 2, …, perhaps after the blank above an index, and has a cell that no row below has. Among ratings
    /// such a row is an ordinary subject.
    /// </summary>
    private static bool NumbersTheColumns(PreviewRow top, List<PreviewRow> rows)
    {
        int first = top[0].Length == 0 ? 1 : 0;
        IEnumerable<int> columns = Enumerable.Range(0, top.Cells.Length);
        return top.Cells.Length - first > 1 && columns.Skip(first).All(column => top[column] == $"{column - first}")
            && columns.Any(column => !rows.Exists(row => row.Number > top.Number && row[column] == top[column]));
    }

    /// <summary>R's write.table leaves out the name above its row names.</summary>
    private static bool HasRowNames(PreviewRow header, List<PreviewRow> data, char delimiter)
    {
        // Between commas, an unquoted decimal comma makes every row too long as well, so numbers must look like R's own.
        bool points = data.Exists(row => row.Spellings.HasFlag(Spelling.Point));
        bool IsRowName(PreviewRow row) => delimiter != ',' || !row.IsNumber(0) || row.StartsQuoted
            || (int.TryParse(row[0], out int number) && number > 0
                && (points || !RowIds.IsIdName(header[0]) || row[0] == row[1]));

        HashSet<string> seen = [];
        return data.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1 && seen.Add(row[0]) && IsRowName(row))
            && data.Exists(row => row.Cells[^1].Length > 0);
    }
}
