using Parquet;
using Parquet.Schema;

namespace GpuRoc.Cli.Output;

/// <summary>Streams a long table to CSV or Parquet, a block of rows at a time. NaN and null are missing.</summary>
internal sealed class TableFile
{
    private const int MostRows = 1 << 16;

    private readonly (string Name, CellKind Kind)[] columns;
    private readonly double[][] numbers;
    private readonly string?[][] texts;
    private readonly Stream stream;
    private readonly ParquetWriter? parquet;
    private readonly DataField[] fields = [];
    private readonly CancellationToken cancellation;
    private int rows, column;
    private bool started;

    private TableFile(
        Stream stream, bool asParquet, (string Name, CellKind Kind)[] columns, long budget, CancellationToken cancellation)
    {
        (this.stream, this.columns, this.cancellation) = (stream, columns, cancellation);
        Capacity = (int)Math.Clamp(budget / 8 / sizeof(double) / columns.Length, 1, MostRows);
        numbers = Array.ConvertAll(columns, each => new double[each.Kind == CellKind.Text ? 0 : Capacity]);
        texts = Array.ConvertAll(columns, each => new string?[each.Kind == CellKind.Text ? Capacity : 0]);
        if (asParquet)
        {
            fields = Array.ConvertAll(columns, DataField (each) => each.Kind switch
            {
                CellKind.Text => new DataField<string?>(each.Name),
                CellKind.Integer => new DataField<int?>(each.Name),
                _ => new DataField<double?>(each.Name),
            });
            parquet = ParquetWriter.CreateAsync(new(fields), stream, cancellationToken: cancellation).GetAwaiter().GetResult();
        }
    }

    public static string[] Endings => [".csv", ".parquet"];

    /// <summary>The rows in a block.</summary>
    public int Capacity { get; }

    /// <summary>Writes the file whole or not at all.</summary>
    /// <param name="fill">Adds the rows, and says whether those were all.</param>
    public static void Write(
        string path, (string Name, CellKind Kind)[] columns, long budget, Func<TableFile, bool> fill,
        CancellationToken cancellation)
    {
        try
        {
            AtomicFile.Write(path, stream =>
            {
                var table = new TableFile(
                    stream, path.EndsWith(Endings[1], StringComparison.OrdinalIgnoreCase), columns, budget, cancellation);
                table.Flush(fill(table) ? table.rows : throw new UnfinishedException());
                table.parquet?.DisposeAsync().AsTask().GetAwaiter().GetResult();
            });
        }
        catch (UnfinishedException)
        {
            // Whoever lacks the rest says so.
        }
    }

    /// <summary>Adds the next cell of a row, or the first of the next row.</summary>
    public TableFile Add(OutputCell cell)
    {
        if (columns[column].Kind == CellKind.Text)
        {
            texts[column][rows] = cell.Kind == CellKind.Text ? cell.Text : null;
        }
        else
        {
            numbers[column][rows] = cell.Kind is CellKind.Null or CellKind.Absent ? double.NaN : cell.Number;
        }

        (rows, column) = column + 1 < columns.Length ? (rows, column + 1) : (rows + 1, 0);
        if (rows == Capacity)
        {
            Flush(rows);
        }

        return this;
    }

    /// <summary>A column of the block, for a caller that fills whole columns and then flushes.</summary>
    public Span<double> Block(int place) => numbers[place];

    public void Flush(int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (parquet is null)
        {
            OutputColumn[] cells =
            [
                .. columns.Select((each, at) => new OutputColumn(
                    each.Name, each.Kind == CellKind.Text ? row => texts[at][row] : row => numbers[at][row])),
            ];
            CsvOutput.WriteExact(new("", count, cells), stream, header: !started, cancellation);
        }
        else if (count > 0)
        {
            using ParquetRowGroupWriter group = parquet.CreateRowGroup();
            for (int at = 0; at < columns.Length; at++)
            {
                (columns[at].Kind switch
                {
                    CellKind.Text => group.WriteAsync(fields[at], texts[at][..count]!),
                    CellKind.Integer => WriteNumbers(group, at, count, number => (int)number),
                    _ => WriteNumbers(group, at, count, number => number),
                }).GetAwaiter().GetResult();
            }
        }

        (rows, started) = (0, true);
    }

    private Task WriteNumbers<T>(ParquetRowGroupWriter group, int at, int count, Func<double, T> convert) where T : struct
    {
        var values = new T?[count];
        for (int row = 0; row < count; row++)
        {
            values[row] = double.IsNaN(numbers[at][row]) ? null : convert(numbers[at][row]);
        }

        return group.WriteAsync<T>(fields[at], values.AsMemory(), cancellationToken: cancellation);
    }

    private sealed class UnfinishedException : Exception;
}
