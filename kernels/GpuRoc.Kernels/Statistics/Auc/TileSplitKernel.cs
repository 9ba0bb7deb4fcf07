namespace GpuRoc.Kernels;

/// <summary>One level of a tree of binomial splits, which together share a class's draws among the tiles.</summary>
/// <param name="Half">Each node splits 2 × this many tiles in two. A node's total stands at its first tile.</param>
internal readonly record struct TileSplitKernel(Tiles Tiles, int Half, RandomKey Key) : ILaneKernel
{
    public Demand Demand => Demand.Integers;

    public int Items(Launch launch, int width) => 2 * ((Tiles.Count + Half - 1) / (2 * Half)) * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int task = work.Task(TInt.Count), offset = work.Offset(TInt.Count), index = task & 1;
        int first = (task >> 1) * 2 * Half, middle = first + Half, end = Math.Min(middle + Half, Tiles.Count);
        int subjects = Tiles.Subjects(m, index, first, end);
        TInt total = 2 * Half >= Tiles.Count ? subjects : TInt.Load(ref m[Tiles.TotalsOf(first, index), offset]);
        int run = work.Launch.FirstRun;
        var name = new StreamName<TInt>(Key, run, work.Replicates<TInt>(), Purpose.TileTotals, (2 * middle) + index);
        TInt left = Binomial<TInt>.Draw(name.Open(0), total, Tiles.Subjects(m, index, first, middle), subjects);
        TInt.Store(left, ref m[Tiles.TotalsOf(first, index), offset]);
        TInt.Store(total - left, ref m[Tiles.TotalsOf(middle, index), offset]);
    }
}
