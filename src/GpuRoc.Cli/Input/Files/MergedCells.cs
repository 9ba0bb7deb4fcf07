using ExcelDataReader;

namespace GpuRoc.Cli.Input;

/// <summary>
/// Carries a merged cell's value down its rows, as pandas' index and a tidy sheet mean it. It is not carried across, since that
/// would make a header of every title.
/// </summary>
internal sealed class MergedCells(CellRange[]? ranges)
{
    private readonly ILookup<int, CellRange> byRow =
        (ranges ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow + 1);

    private readonly Dictionary<int, (object? Value, int LastRow)> open = [];
    private int row;

    /// <summary>Notes the merged cells that start in the reader's current row, whose number is from 1.</summary>
    public void Enter(int number, IExcelDataReader reader)
    {
        row = number;
        foreach (CellRange range in byRow[number].Where(range => range.FromColumn < reader.FieldCount))
        {
            open[range.FromColumn] = (reader.GetValue(range.FromColumn), range.ToRow + 1);
        }
    }

    public object? Above(int column) => open.TryGetValue(column, out var cell) && row <= cell.LastRow ? cell.Value : null;
}
