namespace GpuRoc.Cli.Input;

/// <summary>The rows of a file in any format, read once from the top. Titles and the header are rows like any other.</summary>
internal abstract class Table(InputOptions options) : IDisposable
{
    /// <summary>Enough for a title, a header and a few subjects, however wide the table is.</summary>
    public const int FewestPreviewRows = 12;

    private const int MostPreviewRows = 100, MostPreviewCells = 50_000;
    private readonly char[] digits = new char[32];

    /// <summary>The file, as messages name it.</summary>
    public string Source { get; protected set; } = options.Source;

    public InputLimits Limits { get; } = options.Limits;

    /// <summary>The first rows that are not empty, from which the layout is worked out.</summary>
    public List<PreviewRow> Preview { get; protected set; } = [];

    /// <summary>The column names, if the format stores them apart from the rows.</summary>
    public virtual string[]? Schema => null;

    public virtual string? Sheet => null;

    public virtual char? Delimiter => null;

    /// <summary>The current row's number in the file, from 1.</summary>
    public int Row { get; protected set; }

    /// <summary>The number of cells in the current row.</summary>
    public int Count { get; protected set; }

    public virtual bool StartsQuoted => false;

    public abstract bool Read();

    /// <summary>A cell without its quotes and outer spaces. It is valid until the next call.</summary>
    public abstract ReadOnlySpan<char> Text(int column);

    /// <summary>A cell that the format stores as a number.</summary>
    public virtual bool TryNumber(int column, out double value)
    {
        value = 0;
        return false;
    }

    /// <summary>Throws if the file leaves the value of a cell in use unknown. Such a cell is not a missing one.</summary>
    /// <param name="named">Whether an option names the column.</param>
    public virtual void RequireValue(int column, string name, bool named = true)
    {
    }

    public abstract void Dispose();

    public bool IsBlankFrom(int column)
    {
        while (column < Count && Text(column).IsEmpty)
        {
            column++;
        }

        return column >= Count;
    }

    public CommandException Fault(string message) => Fault(Row, message);

    public CommandException Fault(int row, string message) =>
        CommandException.Fault($"{Source}, row {Mention.Row(row)}: {message}");

    public CommandException Fault(int row, string column, string message) =>
        CommandException.Fault($"{Source}, row {Mention.Row(row)}, column {Cell.Quote(column)}: {message}");

    protected List<PreviewRow> ReadPreview()
    {
        List<PreviewRow> rows = [];
        for (int total = 0; rows.Count < (total < MostPreviewCells ? MostPreviewRows : FewestPreviewRows) && Read();)
        {
            Limits.CheckColumns(Source, Count);
            if (!IsBlankFrom(0))
            {
                string[] cells = new string[Count];
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = Text(column).ToString();
                }

                rows.Add(new(Row, cells, StartsQuoted));
                total += Count;
            }
        }

        return rows;
    }

    protected ReadOnlySpan<char> Format(double value)
    {
        value.TryFormat(digits, out int length, provider: System.Globalization.CultureInfo.InvariantCulture);
        return digits.AsSpan(0, length);
    }
}
