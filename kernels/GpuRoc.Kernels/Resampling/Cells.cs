namespace GpuRoc.Kernels;

/// <summary>
/// Samples in which the neighbours that a statistic cannot tell apart are merged. A cell stands in for a subject, with the lowest
/// score in it. In a simulation each subject is a cell.
/// </summary>
internal readonly record struct Cells(Samples Samples)
{
    /// <summary>The rows of scratch for the cases' running totals. The controls' follow.</summary>
    public int CaseRows => Samples.Cases.Room + 2;

    public int SeriesOf(Work work, int width, int marker) => (work.Task(width) * Samples.Markers) + marker;

    [MethodImpl(AggressiveInlining)]
    public Resample ResampleIn<TMemory>(TMemory m, Local<int> scratch, int series, int replicate) where TMemory : struct, IMemory
    {
        int cases = Samples.Sizes.Places(m, series, 0), controls = Samples.Sizes.Places(m, series, 1);
        return new(
            new(Samples.Cases.Of(series, cases, cases), Samples.Controls.Of(series, controls, controls)),
            new(scratch, cases), new(scratch.From(CaseRows), controls), series, replicate);
    }
}
