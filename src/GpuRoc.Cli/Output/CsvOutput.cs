using System.Globalization;

namespace GpuRoc.Cli.Output;

/// <summary>
/// Streams a table as CSV at full precision. Undefined is an empty cell; infinity is Inf, which R and pandas read.
/// </summary>
internal static class CsvOutput
{
    /// <summary>A result, which people open in spreadsheets and terminals. No name can act on either.</summary>
    public static void Write(OutputTable table, Stream stream, CancellationToken cancellation) =>
        Write(table, stream, header: true, text => Quoted(Harmless(text)), cancellation);

    /// <summary>Some rows of data for programs, whose names must be the very ones that JSON and Parquet have.</summary>
    public static void WriteExact(OutputTable table, Stream stream, bool header, CancellationToken cancellation) =>
        Write(table, stream, header, Quoted, cancellation);

    private static void Write(
        OutputTable table, Stream stream, bool header, Func<string, string> spell, CancellationToken cancellation)
    {
        using StreamWriter writer = Terminal.Writer(stream);
        OutputColumn[] columns = [.. table.Columns];
        writer.Write(header ? string.Join(',', columns.Select(column => spell(column.Key))) + "\n" : "");
        var digits = new char[32];
        for (int row = 0; row < table.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < columns.Length; i++)
            {
                OutputCell cell = columns[i].Value(row);
                writer.Write(cell.Kind switch
                {
                    CellKind.Text => spell(cell.Text),
                    CellKind.Boolean => cell.Number != 0 ? "TRUE" : "FALSE",
                    CellKind.Number when double.IsInfinity(cell.Number) => Numbers.Exact(cell.Number),
                    CellKind.Number or CellKind.Integer
                        when cell.Number.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture) =>
                        digits.AsSpan(0, length),
                    _ => [],
                });
                writer.Write(i + 1 < columns.Length ? ',' : '\n');
            }
        }
    }

    private static string Harmless(string text)
    {
        text = text.Contains('\n') ? string.Join('\n', text.Split('\n').Select(PlainText.Safe)) : PlainText.Safe(text);

        // A spreadsheet runs a cell that starts with one of these as a formula; after an apostrophe it is text.
        return text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
    }

    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
