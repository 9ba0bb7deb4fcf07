namespace GpuRoc.Cli.Output;

/// <summary>Rows for programs: an array of the JSON document, or the CSV file. Cells are made as they are written.</summary>
internal sealed record OutputTable(string Key, int Rows, IReadOnlyList<OutputColumn> Columns)
{
    /// <summary>Whether JSON holds the only row as an object, and not in an array.</summary>
    public bool IsObject { get; init; }
}

internal sealed record OutputColumn(string Key, Func<int, OutputCell> Value);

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
