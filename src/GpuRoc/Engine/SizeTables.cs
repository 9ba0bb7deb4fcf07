namespace GpuRoc;

/// <summary>Adds <see cref="SizeTable"/>s to a layout.</summary>
internal static class SizeTables
{
    /// <summary>One that a kernel fills.</summary>
    public static SizeTable Sizes(this Layout layout, int series) =>
        new(layout.Grid<int>(series, (int)SizeRow.Count), layout.Grid<double>(series, 2));

    /// <summary>One with a shape for each series, or with one that serves them all.</summary>
    /// <param name="places">A series' places of cases and of controls, if they are fewer than its subjects.</param>
    /// <param name="fewest">Takes the place of its smaller class's units.</param>
    public static SizeTable Sizes(this Layout layout, Shape[] shapes, Func<int, int, int>? places = null, int? fewest = null)
    {
        int[] counts = new int[shapes.Length * (int)SizeRow.Count];
        double[] worths = new double[2 * shapes.Length];
        for (int series = 0; series < shapes.Length; series++)
        {
            (Shape shape, Units units) = (shapes[series], shapes[series].Units);
            ReadOnlySpan<int> rows =
            [
                places?.Invoke(series, 0) ?? shape.Cases, places?.Invoke(series, 1) ?? shape.Controls,
                shape.Cases, shape.Controls, units.CasesOnly, units.ControlsOnly, units.Mixed, fewest ?? units.Fewest,
            ];
            rows.CopyTo(counts.AsSpan(series * rows.Length));
            (worths[2 * series], worths[(2 * series) + 1]) = (shape.Worth(0), shape.Worth(1));
        }

        int step = shapes.Length > 1 ? 1 : 0;
        return new(layout.Constant<int>(counts, step * (int)SizeRow.Count), layout.Constant<double>(worths, step * 2));
    }
}
