namespace GpuRoc.Cli.Output;

/// <summary>Rows for programs: an array of the JSON document, or the CSV file. Cells are made as they are written.</summary>
internal sealed record OutputTable(string Key, int Rows, IReadOnlyList<OutputColumn> Columns)
{
    /// <summary>Whether JSON holds the only row as an object, and not in an array.</summary>
    public bool IsObject { get; init; }
}

internal sealed record OutputColumn(string Key, Func<int, OutputCell> Value);

/// <summary>A field of some kind of row. Its key is permanent.</summary>
internal sealed record Field<TRow>(string Key, Func<TRow, OutputCell> Value);

/// <summary>Rows that have the same fields.</summary>
internal sealed record TablePart<TRow>(IReadOnlyList<TRow> Rows, IEnumerable<Field<TRow>> Fields);

internal static class Tables
{
    /// <summary>
    /// Several parts as one table, in which a row lacks the fields of other parts. Which fields there are depends on the settings
    /// alone, never on the data, so that scripts can rely on them.
    /// </summary>
    /// <param name="order">The keys in their released order. Any others follow.</param>
    public static OutputTable Of<TRow>(string key, IEnumerable<TablePart<TRow>> parts, params string[] order)
    {
        List<(TRow Row, Dictionary<string, Field<TRow>> Fields)> rows = [];
        List<string> keys = [];
        foreach (TablePart<TRow> part in parts)
        {
            Dictionary<string, Field<TRow>> fields = part.Fields.ToDictionary(field => field.Key);
            keys.AddRange([.. fields.Keys.Except(keys)]);
            rows.AddRange(part.Rows.Select(row => (row, fields)));
        }

        return new(key, rows.Count, [.. order.Where(keys.Contains).Union(keys).Select(name => new OutputColumn(
            name, i => rows[i].Fields.TryGetValue(name, out Field<TRow>? field)
                ? field.Value(rows[i].Row) : OutputCell.Absent))]);
    }
}

internal enum CellKind
{
    /// <summary>The column does not apply to this row.</summary>
    Absent,
    Null,
    Text,
    Number,
    Integer,
    Boolean,
}

internal readonly struct OutputCell(CellKind kind, double number = 0, string text = "")
{
    public CellKind Kind { get; } = kind;

    public double Number { get; } = number;

    public string Text { get; } = text;

    public static OutputCell Absent => default;

    public static implicit operator OutputCell(string? text) =>
        text is null ? new(CellKind.Null) : new(CellKind.Text, text: text);

    public static implicit operator OutputCell(double number) =>
        new(double.IsNaN(number) ? CellKind.Null : CellKind.Number, number);

    public static implicit operator OutputCell(double? number) => number ?? double.NaN;

    public static implicit operator OutputCell(long count) => new(CellKind.Integer, count);

    public static implicit operator OutputCell(bool? holds) =>
        holds is null ? new(CellKind.Null) : new(CellKind.Boolean, holds.Value ? 1 : 0);
}
