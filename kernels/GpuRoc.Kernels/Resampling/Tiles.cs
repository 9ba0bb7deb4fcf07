namespace GpuRoc.Kernels;

/// <summary>
/// A sample's cells cut into stretches of the score axis. Given how many draws fall in each tile, the tiles can be resampled
/// apart: in a CPU's cache, and in a GPU's shared memory.
/// </summary>
/// <param name="Strata">Each tile's cases and controls; and after them, for each class, one whose cells are the tiles.</param>
/// <param name="Totals">The draws in each tile and class, by replicate. Unused when there is one tile.</param>
internal readonly record struct Tiles(int Count, int MostCases, int MostControls, Strata Strata, Grid<int> Totals)
{
    /// <summary>The most cells of a class that are drawn in one piece.</summary>
    public const int Capacity = 4096;

    /// <summary>The cells of a class in each tile of a larger sample.</summary>
    public const int Length = Capacity / 2;

    [MethodImpl(AggressiveInlining)]
    public Column<int> TotalsOf(int tile, int kind) => Totals[(2 * tile) + kind];
}

/// <summary>Shares each class's draws among the tiles.</summary>
internal readonly record struct TileTotalsKernel(Tiles Tiles, RandomKey Key) : ILaneKernel, ITeamwork
{
    public Demand Demand => new(false, Tiles.Count + 1);

    /// <summary>Large cells take many single draws.</summary>
    public int Span => 16 * Tiles.Count;

    public int Items(Launch launch, int width) => 2 * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int kind = work.Task(TInt.Count), offset = work.Offset(TInt.Count);
        Stratum tiles = Tiles.Strata.At(m, 0, (2 * Tiles.Count) + kind);
        var name = new StreamName<TInt>(
            Key, Key.RunOf(m, work.Launch.FirstRun, 0), work.Replicates<TInt>(), Purpose.TileTotals, kind);
        Multinomial<TMemory, TInt>.Draw(m, work.LocalInts, tiles, tiles.Subjects, name);
        for (int tile = m.Member; tile < Tiles.Count; tile += m.Members)
        {
            TInt.Store(TInt.Load(ref m[work.LocalInts, tile]), ref m[Tiles.TotalsOf(tile, kind), offset]);
        }
    }
}
