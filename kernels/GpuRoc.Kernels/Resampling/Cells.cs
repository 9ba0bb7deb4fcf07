namespace GpuRoc.Kernels;

/// <summary>
/// Samples in which the neighbours that a statistic cannot tell apart are merged. A cell stands in for a subject, with the lowest
/// score in it. In a simulation each subject is a cell.
/// </summary>
/// <param name="Samples">With room for the series that has most cells.</param>
/// <param name="Sizes">Each series' cells of cases and of controls.</param>
internal readonly record struct Cells(Samples Samples, Grid<int> Sizes)
{
    /// <summary>The rows of scratch for the cases' running totals. The controls' follow.</summary>
    public int CaseRows => Samples.Cases.Count + 2;

    public int SeriesOf(Work work, int width, int marker) => (work.Task(width) * Samples.Markers) + marker;

    [MethodImpl(AggressiveInlining)]
    public Resample ResampleIn<TMemory>(TMemory m, Column<int> scratch, int series, int replicate) where TMemory : struct, IMemory
    {
        Sample sample = Of(m, series);
        return new(
            sample, new(scratch, sample.Cases.Count), new(scratch.From(CaseRows), sample.Controls.Count), series, replicate);
    }

    [MethodImpl(AggressiveInlining)]
    public Sample Of<TMemory>(TMemory m, int series) where TMemory : struct, IMemory =>
        new(First(Samples.Cases[series], m[Sizes[series], 0]), First(Samples.Controls[series], m[Sizes[series], 1]));

    [MethodImpl(AggressiveInlining)]
    private static Ranked First(Ranked room, int cells) => new(cells, room.Keys, room.Below, room.AtOrBelow, cells, default);
}
