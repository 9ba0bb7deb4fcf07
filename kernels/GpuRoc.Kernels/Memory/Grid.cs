namespace GpuRoc.Kernels;

/// <summary>One column for each item. The strides let a CPU keep an item together and a GPU keep a row together.</summary>
internal readonly struct Grid<T>(int start, int itemStep, int rowStep)
{
    public readonly int Start = start;
    public readonly int ItemStep = itemStep;
    public readonly int RowStep = rowStep;

    public Column<T> this[int item]
    {
        [MethodImpl(AggressiveInlining)]
        get => new(Start + (item * ItemStep), RowStep);
    }

    /// <summary>A grid in which every item sees the same column.</summary>
    public static Grid<T> Shared(Column<T> column) => new(column.Start, 0, column.Step);

    /// <summary>The same grid from a later row on.</summary>
    public Grid<T> From(int row) => new(Start + (row * RowStep), ItemStep, RowStep);

    /// <summary>One row, read across the items from <paramref name="item"/> on.</summary>
    [MethodImpl(AggressiveInlining)]
    public Column<T> Across(int item, int row) => new(Start + (item * ItemStep) + (row * RowStep), ItemStep);
}
