namespace GpuRoc.Kernels;

/// <summary>
/// How a data set's resample is drawn, and where it lies in scratch: each class's running totals, then any units.
/// </summary>
/// <param name="Paired">Whether the markers share their subjects, and so their counts.</param>
internal readonly record struct Resampler(Cells Cells, Draws Draws, Links Links, Flag Paired)
{
    public int Rows => TotalsRows + (Cells.Samples.Linked ? Draws.Rows : 0);

    /// <summary>The most rows that the running totals are gathered from: cells, subjects or links.</summary>
    public int Sources => Links.Listed && Cells.Samples.Linked ? 2 * Links.MostLinks : TotalsRows;

    private int TotalsRows => Cells.CaseRows + Cells.Samples.Controls.Room + 2;

    /// <summary>Unlinked counts are drawn where their running totals will stand.</summary>
    private int CountsRow => Cells.Samples.Linked ? TotalsRows : 1;

    /// <summary>Gives one marker its running totals. A paired one has the draws of the first.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Resample<TMemory, TInt>(TMemory m, Work work, int marker, int series)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        Local<int> scratch = work.LocalInts;

        // Saying that there are no tiles spares a GPU their registers.
        Draws draws = new(Draws.Strata, Draws.Parts, Draws.Units, Draws.Key, Tiles.Whole, Draws.Fewer, Draws.Markers);
        draws.Draw<TMemory, TInt>(m, work, marker, marker == 0 || !Paired ? Draws.Parts : 0, scratch.From(CountsRow));
        for (int kind = 0; kind < 2; kind++)
        {
            int sources =
                Links.Listed && Cells.Samples.Linked ? Links.Count(m, series, kind) : Cells.Samples.Sizes.Places(m, series, kind);
            Stretch part = Team.PartOf(m, 0, sources);
            TInt before =
                m.HasTeam ? Team.Before(m, Accumulate<TMemory, TInt>(m, scratch, series, kind, part, 0, store: false)) : 0;
            Accumulate(m, scratch, series, kind, part, before, store: true);
            if (m.Member == 0)
            {
                TInt.Store(0, ref m[scratch, kind * Cells.CaseRows]);
            }
        }

        m.Sync();
    }

    /// <summary>Adds up the draws in a stretch of a class's sources, and stores the running totals if it is told to.</summary>
    [MethodImpl(AggressiveInlining)]
    private TInt Accumulate<TMemory, TInt>(
        TMemory m, Local<int> scratch, int series, int kind, Stretch stretch, TInt before, bool store)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        (Local<int> totals, ClassGrids grids) = (scratch.From(kind * Cells.CaseRows), Cells.Samples.Class(kind));
        return Cells.Samples.Linked
            ? Links.Accumulate(
                m, grids.Subjects[series], grids.Clusters[series], series, kind, scratch.From(CountsRow), totals, stretch,
                before, store)
            : Multinomial<TMemory, TInt>.Accumulate(m, totals, stretch, before, store);
    }
}
