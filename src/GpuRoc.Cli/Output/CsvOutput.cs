using System.Globalization;

namespace GpuRoc.Cli.Output;

/// <summary>
/// Streams a table as CSV at full precision. Undefined is an empty cell; infinity is Inf, which R and pandas read.
/// </summary>
internal static class CsvOutput
{
    public static void Write(OutputTable table, Stream stream, CancellationToken cancellation, bool header = true)
    {
        using StreamWriter writer = Terminal.Writer(stream);
        OutputColumn[] columns = [.. table.Columns];
        writer.Write(header ? string.Join(',', columns.Select(column => Quoted(column.Key))) + "\n" : "");
        var digits = new char[32];
        for (int row = 0; row < table.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < columns.Length; i++)
            {
                OutputCell cell = columns[i].Value(row);
                writer.Write(cell.Kind switch
                {
                    CellKind.Text => Quoted(cell.Text),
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

    private static string Quoted(string text)
    {
        text = text.Contains('\n') ? string.Join('\n', text.Split('\n').Select(PlainText.Safe)) : PlainText.Safe(text);

        // A spreadsheet runs a cell that starts with one of these as a formula; after an apostrophe it is text.
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            text = "'" + text;
        }

        return text.AsSpan().ContainsAny(",;\"\n") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
