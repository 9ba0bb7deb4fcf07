namespace GpuRoc.Cli.Input;

internal sealed class PreviewRow
{
    private readonly bool[] isNumber;

    public PreviewRow(int number, string[] cells, bool startsQuoted = false)
    {
        (Number, Cells, StartsQuoted, isNumber) = (number, cells, startsQuoted, new bool[cells.Length]);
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

    public bool StartsQuoted { get; }

    public Spelling Spellings { get; }

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public bool IsNumber(int column) => column < isNumber.Length && isNumber[column];

    public bool IsText(int column) => !IsNumber(column) && !Cell.IsMissing(this[column]);
}
