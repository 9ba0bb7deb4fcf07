namespace GpuRoc.Kernels;

/// <summary>
/// How a data set's resample is drawn, and where it lies in scratch: each class's running totals, then any units.
/// </summary>
/// <param name="Paired">Whether the markers share their subjects, and so their counts.</param>
internal readonly record struct Resampler(Cells Cells, Draws Draws, Links Links, Flag Paired)
{
    public int Rows => TotalsRows + (Cells.Samples.Linked ? Draws.Units + 1 : 0);

    private int TotalsRows => Cells.CaseRows + Cells.Samples.Controls.Room + 2;

    public bool DrawsFor(int marker) => marker == 0 || !Paired;

    /// <summary>Unlinked counts are drawn where their running totals will stand.</summary>
    public int CountsRow => Cells.Samples.Linked ? TotalsRows : 1;

    /// <summary>The most rows that a class's running totals are gathered from: its cells, subjects or links.</summary>
    public int MostSources(int kind) => Links.Listed && Cells.Samples.Linked ? Links.MostLinks : Cells.Samples.RoomOf(kind);

    /// <summary>Adds up the draws in a stretch of a class's sources, and stores the running totals if it is told to.</summary>
    [MethodImpl(AggressiveInlining)]
    public TInt Accumulate<TMemory, TInt>(
        TMemory m, Column<int> scratch, int series, int kind, Stretch stretch, TInt before, bool store)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        Column<int> totals = scratch.From(kind * Cells.CaseRows);
        if (store && stretch.Start == 0)
        {
            TInt.Store(0, ref m[totals, 0]);
        }

        var within = new Stretch(stretch.Start, Math.Min(stretch.End, Cells.Samples.Sizes.Places(m, series, kind)));
        ClassGrids grids = Cells.Samples.Class(kind);
        return Cells.Samples.Linked
            ? Links.Accumulate(
                m, grids.Subjects[series], grids.Clusters[series], series, kind, scratch.From(CountsRow), totals,
                Links.Listed ? stretch : within, before, store)
            : Multinomial<TMemory, TInt>.Accumulate(m, totals, within, before, store);
    }
}
