namespace GpuRoc.Kernels;

/// <summary>
/// A sample cut into stretches of the score axis. Given how many draws fall in each tile, the tiles can be resampled apart: in a
/// CPU's cache, and in a GPU's shared memory.
/// </summary>
/// <param name="Count">1 if the sample is whole. A sample in tiles is never batched.</param>
/// <param name="Totals">
/// By replicate, the running totals of the draws: through the tiles' cases, and then their controls. Unused for one tile.
/// </param>
internal readonly record struct Tiles(long Count, Grid<int> Totals)
{
    /// <summary>The most cells of a class that are drawn in one piece.</summary>
    public const int Capacity = 4096;

    /// <summary>The cells of a class in each tile of a larger sample.</summary>
    public const int Length = Capacity / 2;

    public static Tiles Whole => new(1, default);

    public bool IsWhole => Count == 1;

    /// <summary>The draws of a class from one tile up to another, for the lanes from a replicate on.</summary>
    [MethodImpl(AggressiveInlining)]
    public TInt Draws<TMemory, TInt>(TMemory m, int replicate, int kind, int start, int end)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> =>
        TInt.Load(ref m[Totals[(kind * (int)Count) + end], replicate])
        - TInt.Load(ref m[Totals[(kind * (int)Count) + start], replicate]);
}

/// <summary>Shares the draws among the tiles.</summary>
/// <param name="Strata">Those whose cells are the tiles' classes.</param>
/// <param name="Parts">Their number: one for each class, or one for both.</param>
internal readonly record struct TileTotalsKernel(Tiles Tiles, Strata Strata, int Parts, RandomKey Key) : ILaneKernel, ITeamwork
{
    public Demand Demand => new(false, Cells + 2);

    /// <summary>Large cells take many single draws.</summary>
    public int Span => 16 * Cells;

    private int Cells => 2 * (int)Tiles.Count;

    public int Items(Launch launch, int width) => launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        (Local<int> totals, int offset) = (work.LocalInts, work.Offset(TInt.Count));
        for (int part = 0; part < Parts; part++)
        {
            Stratum tiles = Strata.At(m, 0, part);
            var name = new StreamName<TInt>(
                Key, Key.RunOf(m, work.Launch.FirstRun, 0), work.Replicates<TInt>(), Purpose.TileTotals, part);
            Multinomial<TMemory, TInt>.Draw(m, totals.From(1 + tiles.First), tiles, tiles.Subjects, name);
        }

        Stretch own = Team.PartOf(m, 0, Cells);
        TInt total = m.HasTeam ? Team.Before(m, Multinomial<TMemory, TInt>.Accumulate(m, totals, own, 0, store: false)) : 0;
        for (int cell = m.Member == 0 ? 0 : own.Start + 1; cell <= own.End; cell++)
        {
            total += cell > 0 ? TInt.Load(ref m[totals, cell]) : 0;
            TInt.Store(total, ref m[Tiles.Totals[cell], offset]);
        }
    }
}
