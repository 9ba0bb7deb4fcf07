namespace GpuRoc.Cli.Input;

/// <summary>Collects the scores of the columns that may be markers, and in the end decides which are.</summary>
internal sealed class MarkerColumns(
    Table table, TableOutline outline, ColumnRoles roles, InputOptions options, MissingCells missing)
{
    private readonly NumberColumn[] columns = Array.ConvertAll(roles.Markers.ToArray(),
        column => new NumberColumn(table, column, outline.UniqueName(column), roles.IsNamed(column), options, missing));

    /// <summary>Null until a column has had a number, so that columns of text take no memory.</summary>
    private readonly Chunks<double>?[] scores = new Chunks<double>?[roles.Markers.Count];
    private int rows, stored, skipped;

    /// <summary>Every way in which the file is known to spell a number.</summary>
    public Spelling Spellings
    {
        get
        {
            Spelling all = Spelling.None;
            table.Preview.ForEach(row => all |= row.Number >= outline.FirstRow ? row.Spellings : Spelling.None);
            Array.ForEach(columns, column => all |= column.Spellings);
            return all;
        }
    }

    public void SkipRow() => skipped++;

    /// <param name="used">Whether the row's scores are wanted. If not, they are missing.</param>
    public void ReadRow(bool used)
    {
        for (int index = 0; index < columns.Length; index++)
        {
            double score = used ? columns[index].Read() : double.NaN;
            (scores[index] ?? (double.IsNaN(score) ? null : Start(index)))?.Add(score);
        }

        table.Limits.CheckScores(table.Source, (long)++rows * stored);
    }

    public bool AreNumbers(IWholeColumns whole) => roles.Markers.TrueForAll(whole.HasNumbers);

    /// <summary>Reads columns of numbers at once.</summary>
    public void ReadAll(IWholeColumns whole, RowNumbers kept, int dropped)
    {
        table.Limits.CheckScores(table.Source, (long)kept.Count * columns.Length);
        skipped = dropped;
        for (int index = 0; index < columns.Length; index++)
        {
            scores[index] = columns[index].ReadAll(whole, kept) is { } values ? Chunks<double>.Of(values) : null;
        }
    }

    /// <summary>Adds the markers to the data, and says which columns were passed over.</summary>
    public void AddTo(RocData data, List<Message> notices)
    {
        Spelling file = Spellings;
        string?[] reasons = new string?[outline.Names.Length];
        roles.Ids.ForEach(column => reasons[column] = IsBlankMargin(column) ? null : "row id");
        string headerHint =
            outline.HeaderRow == 0 && table.Schema is null ? $" If the file has a header, give {TableOutline.WithHeader}." : "";
        int usable = Array.FindAll(columns, IsNumeric).Length;
        for (int index = 0; index < columns.Length; index++)
        {
            (int place, NumberColumn column) = (roles.Markers[index], columns[index]);
            bool named = roles.IsNamed(place);
            bool aside = outline.HeaderRow > 0 && outline.Header[place].Length == 0; // Sums and notes beside a table.
            if (!named && (aside || !IsNumeric(column)))
            {
                reasons[place] = column.Numbers + column.Texts + column.Censored == 0 ? aside ? null : "empty"
                    : aside ? "no name"
                    : column.Numbers == 0 ? "text" : $"text, with numbers in only {Cell.Rows(column.Numbers)}";
                continue;
            }

            column.Check(file, (named ? "" : " To leave the column out, name the markers with --marker.") + headerHint);
            double[] values = scores[index]?.Drain() ?? throw CommandException.Fault(
                $"{table.Source}, column {Cell.Quote(column.Name)}, has no scores: every cell is missing."
                + (skipped == 0 || options.IsJoined ? ""
                    : " Rows without a class were not read. If a subject has several rows, name its column with --id."));
            bool afterIds = Array.FindIndex(reasons, reason => reason != "row id") == place;
            if (!named && usable > 1 && RowIds.CountsRows(outline.Names[place], place == 0, afterIds, values))
            {
                reasons[place] = "row id";
                usable--;
                continue;
            }

            if (!named && outline.Match.IsRepeated(place))
            {
                throw CommandException.Fault($"{table.Source} has more than one column named {Cell.Quote(outline.Names[place])}. "
                    + $"Rename them, or choose the markers by number, as in {Mention.Option("--marker", $"{place + 1}")}.");
            }

            data.Adopt(new(column.Name, values, roles.IsLower[place]) { Column = column.Name });
            if (column.Censored > 0)
            {
                notices.Add("censored", $"Column {Cell.Quote(column.Name)} gives only a limit in {Cell.Rows(column.Censored)}, "
                    + (options.Censored == CensoredRule.Limit ? "read as just beyond that limit." : "read as missing."));
            }
        }

        Report(reasons, data.Markers.Count, notices);
    }

    private static bool IsNumeric(NumberColumn column) => column.Numbers > 0 && column.Numbers + column.Censored >= column.Texts;

    /// <summary>An empty column to the left of a table looks like R's row names, but is not worth a word.</summary>
    private bool IsBlankMargin(int column) =>
        outline.Header[column].Length == 0 && table.Preview.TrueForAll(row => row[column] == "");

    private void Report(string?[] reasons, int markers, List<Message> notices)
    {
        // A column with some numbers may be a marker gone wrong, so it is never lost in "and 5 more".
        var over = outline.Names.Zip(reasons, (name, why) => new { name, why }).Where(column => column.why is not null).ToList();
        static bool IsPlain(string? why) => why is "row id" or "text" or "empty";
        over = [.. over.Where(column => !IsPlain(column.why)).Reverse(), .. over.Where(column => IsPlain(column.why))];
        string passed = over.Count == 0 ? ""
            : $"Not taken as markers: {Cell.List(over.ConvertAll(column => column.name), at => over[at].why!)}.";
        if (markers == 0 && !options.IsPart)
        {
            throw CommandException.Fault(options.Prefixes is [string prefix, ..]
                ? $"{table.Source} has no column of scores that starts with {Cell.Quote(prefix)}. "
                    + $"It has {Cell.List(outline.Names)}."
                : $"{table.Source} has no numeric column to use as a marker. "
                + (passed == "" ? "Add one." : $"{passed} Name one with --marker."));
        }

        notices.Add("passed_over", passed == "" ? null : passed);
    }

    private Chunks<double> Start(int index)
    {
        Chunks<double> started = scores[index] = new Chunks<double>();
        while (started.Count < rows)
        {
            started.Add(double.NaN);
        }

        stored++;
        return started;
    }
}
