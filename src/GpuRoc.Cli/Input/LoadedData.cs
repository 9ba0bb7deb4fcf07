namespace GpuRoc.Cli.Input;

/// <summary>Each row's subject, and in a long file its model or modality and its reader.</summary>
internal sealed record RowKeys(string[] Ids, string[]? Models = null, string[]? Readers = null)
{
    /// <summary>The rows that cannot be used, and say only where a subject lies in a survey's design.</summary>
    public IReadOnlySet<int> Idle { get; init; } = new HashSet<int>();

    /// <summary>The ids of the rows that were dropped, each with its group if that is known.</summary>
    public IReadOnlyDictionary<string, string?> Lost { get; init; } = new Dictionary<string, string?>();

    /// <summary>An id of several parts. No name holds a tab, so no two ids run together.</summary>
    public static string Join(string[] parts) => string.Join('\t', parts);

    public IEnumerable<string> UsableIds => Ids.Where((_, row) => !Idle.Contains(row));
}

/// <summary>A data set, and how it was taken from its file. Columns have the names that the file gives them.</summary>
internal sealed record LoadedData : ColumnNames
{
    public required RocData Data { get; init; }

    /// <summary>The file, as messages name it.</summary>
    public required string Source { get; init; }

    public required string Label { get; init; }

    /// <summary>The class of the cases; several are joined by commas.</summary>
    public required string Positive { get; init; }

    public required string Negative { get; init; }

    public IReadOnlyList<string> Markers => [.. Data.Markers.Select(marker => marker.Name)];

    /// <summary>What results call the markers: their models or modalities, if they have any.</summary>
    public IReadOnlyList<string> Owners => [.. Data.Markers.Select(marker => marker.Owner).Distinct()];

    public IReadOnlyList<string> LowerIsPositive =>
        [.. Data.Markers.Where(marker => marker.LowerIsPositive).Select(marker => marker.Name)];

    public string? Id { get; init; }

    /// <summary>Whose scores each row holds, if there is a column of ids.</summary>
    public RowKeys? Keys { get; init; }

    public string? Sheet { get; init; }

    /// <summary>
    /// Rows that are not in <see cref="Data"/>: they lack a label, group, cluster or weight, or are of another class. With ids, a
    /// subject counts once, and only when all files have been joined.
    /// </summary>
    public int Dropped { get; init; }

    /// <summary>The part of <see cref="Dropped"/> whose group is known.</summary>
    public IReadOnlyDictionary<string, int> DroppedByGroup { get; init; } = new Dictionary<string, int>();

    /// <summary>The part of <see cref="Dropped"/> whose group is not, and which could have been any group's.</summary>
    public int Ungrouped => By is null ? 0 : Dropped - DroppedByGroup.Values.Sum();

    /// <summary>What was assumed or passed over, for the user to know.</summary>
    public IReadOnlyList<Message> Notices { get; init; } = [];

    public Message? RepeatedIds { get; init; }

    /// <summary>A warning that the groups share ids, if they do. It matters only where they are compared.</summary>
    public Message? SharedIds { get; init; }

    /// <summary>Null if the rows are numbered in turn.</summary>
    public required RowNumbers? Rows { private get; init; }

    /// <summary>The file's columns; null if the markers are not those.</summary>
    public required TableOutline? Outline { get; init; }

    /// <summary>Why the rows may not be the independent subjects that these statistics take them for.</summary>
    public IEnumerable<Message> Warnings(IEnumerable<Statistic> statistics)
    {
        bool comparesGroups = statistics.Any(statistic => statistic.Traits.Scope == Scope.Groups);
        return new[] { RepeatedIds, comparesGroups ? SharedIds : null }.OfType<Message>();
    }

    /// <summary>Counts what a result's n_dropped holds: its rows without a score, and those that never reached it.</summary>
    public Func<RocInterval, int> DroppedCounter()
    {
        int ungrouped = Ungrouped;
        return row => row.Dropped + (row.Group is null ? Dropped : DroppedByGroup.GetValueOrDefault(row.Group) + ungrouped);
    }

    /// <summary>The number, from 1, that an editor or a spreadsheet shows for a row of <see cref="Data"/>.</summary>
    public int FileRow(int row) => Rows?[row] ?? row + 1;

    /// <summary>A row of <see cref="Data"/> as a message names it. A joined one has no single number.</summary>
    public string Describe(int row) => Keys is null ? $"row {Mention.Row(FileRow(row))}" : $"{Id} {Cell.Quote(Keys.Ids[row])}";

    /// <summary>The marker that an option such as --reference means: a name in any letter case, or a column number.</summary>
    public string MarkerNamed(string name, string option)
    {
        if (Outline is null)
        {
            return NameMatch.Among(Owners, name, option) ?? name;
        }

        string column = Markers.Contains(name) ? name : Outline.UniqueName(Outline.Match.Find(name, option));
        return Markers.Contains(column) ? column
            : throw CommandException.Usage($"{option} names {Cell.Quote(column)}, which is not a marker. Add it with --marker.");
    }
}
