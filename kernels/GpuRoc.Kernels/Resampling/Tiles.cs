namespace GpuRoc.Kernels;

/// <summary>
/// A sample's cells cut into stretches of the score axis. Given how many draws fall in each tile, the tiles can be resampled
/// apart: in cache on a CPU, and on many threads of a GPU.
/// </summary>
/// <param name="Strata">Each tile's cases and controls; and after them, for each class, one whose cells are the tiles.</param>
/// <param name="Totals">The draws in each tile and class, by replicate. Unused when there is one tile.</param>
internal readonly record struct Tiles(int Count, int MostCases, int MostControls, Strata Strata, Grid<int> Totals)
{
    /// <summary>The most cells of a class that are drawn in one piece.</summary>
    public const int Capacity = 4096;

    /// <summary>The cells of a class in each tile of a larger sample. The default memory then holds 40,000 tiles.</summary>
    public const int Length = Capacity / 2;

    [MethodImpl(AggressiveInlining)]
    public Column<int> TotalsOf(int tile, int kind) => Totals[(2 * tile) + kind];
}

/// <summary>Shares each stratum's draws among its tiles.</summary>
/// <param name="Strata">The tiles, and after them the strata whose cells they are. Each gives its first tile's number.</param>
/// <param name="Count">The number of strata.</param>
/// <param name="Spacing">How far apart the numbers of a stratum's tiles are.</param>
/// <param name="Totals">Receives each tile's draws.</param>
internal readonly record struct TileTotalsKernel(
    Strata Strata, int Tiles, int Count, int Spacing, Grid<int> Totals, RandomKey Key, int Fewer = 0)
    : ILaneKernel
{
    public Demand Demand => new(false, Stratum.ScratchRows + Tiles + 1);

    public int Items(Launch launch, int width) => Count * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int stratum = work.Task(TInt.Count), offset = work.Offset(TInt.Count);
        Stratum tiles = Strata.At(m, 0, Tiles + stratum);
        var name = new StreamName<TInt>(
            Key, Key.RunOf(m, work.Launch.FirstRun, 0), work.Replicates<TInt>(), Purpose.TileTotals, stratum);
        Column<int> counts = work.Ints.From(Stratum.ScratchRows);
        if (tiles.Cells > 0)
        {
            Multinomial<TMemory, TInt>.Draw(m, counts, work.Ints, tiles, tiles.Subjects - Fewer, name);
        }

        for (int tile = 0; tile < tiles.Cells; tile++)
        {
            TInt.Store(TInt.Load(ref m[counts, tile]), ref m[Totals[tiles.First + (tile * Spacing)], offset]);
        }
    }
}
