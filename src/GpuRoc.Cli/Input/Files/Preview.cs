namespace GpuRoc.Cli.Input;

/// <summary>The first rows of a table that are not empty, as text.</summary>
internal sealed class Preview
{
    /// <summary>Enough for a title, a header and a few subjects, however wide the table is.</summary>
    public const int FewestRows = 12;

    private const int MostRows = 100;
    private const int MostCells = 50_000;

    public List<PreviewRow> Rows { get; } = [];

    /// <summary>Reads from the table's current position.</summary>
    public static Preview Of(Table table)
    {
        var preview = new Preview();
        for (int total = 0; preview.Rows.Count < (total < MostCells ? MostRows : FewestRows) && table.Read();)
        {
            table.Limits.CheckColumns(table.Source, table.Count);
            if (!table.IsBlankFrom(0))
            {
                string[] cells = new string[table.Count];
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = table.Text(column).ToString();
                }

                preview.Rows.Add(new PreviewRow(table.Row, cells) { StartsQuoted = table.StartsQuoted });
                total += cells.Length;
            }
        }

        return preview;
    }
}

internal sealed class PreviewRow
{
    private readonly bool[] isNumber;

    public PreviewRow(int number, string[] cells)
    {
        (Number, Cells, isNumber) = (number, cells, new bool[cells.Length]);
        for (int column = 0; column < cells.Length; column++)
        {
            isNumber[column] =
                NumberText.TryParse(NumberText.Uncensored(cells[column], out _), null, out _, out Spelling spelling);
            Spellings |= spelling;
            HasNumber |= isNumber[column];
            Filled += cells[column].Length > 0 ? 1 : 0;
        }
    }

    public int Number { get; }

    public string[] Cells { get; }

    /// <summary>The number of cells that are not blank.</summary>
    public int Filled { get; }

    public bool HasNumber { get; }

    public bool StartsQuoted { get; init; }

    /// <summary>Every way in which the row spells a number.</summary>
    public Spelling Spellings { get; }

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public bool IsNumber(int column) => column < isNumber.Length && isNumber[column];

    public bool IsText(int column) => !IsNumber(column) && !Cell.IsMissing(this[column]);
}
