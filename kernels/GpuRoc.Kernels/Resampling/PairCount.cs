namespace GpuRoc.Kernels;

/// <summary>Counts the pairs in a resample, in whole numbers: most GPUs are far slower at reals.</summary>
internal static class PairCount<TMemory, TInt>
    where TMemory : struct, IMemory
    where TInt : struct, IIntLanes<TInt>
{
    /// <summary>Stores the sum of the doubled placements of a class's draws, from the cells of a stretch.</summary>
    /// <param name="low">Draws up to this rank are left out.</param>
    /// <param name="high">So are those after this one.</param>
    [MethodImpl(AggressiveOptimization)]
    public static void Store(
        TMemory m, Ranked group, Column<int> totals, Column<int> others, Stretch stretch, TInt low, TInt high, Column<double> sum)
    {
        WideSum<TInt> pairs = default;
        TInt before = Within(TInt.Load(ref m[totals, stretch.Start]), low, high);
        for (int i = stretch.Start; i < stretch.End; i++)
        {
            TInt through = Within(TInt.Load(ref m[totals, i + 1]), low, high);
            TInt placement = TInt.Load(ref m[others, m[group.Below, i]]) + TInt.Load(ref m[others, m[group.AtOrBelow, i]]);
            pairs = TInt.MultiplyAdd(pairs, through - before, placement);
            before = through;
        }

        TInt.Store(pairs, ref m[Work.AsLongs(sum), 0]);
    }

    [MethodImpl(AggressiveInlining)]
    private static TInt Within(TInt rank, TInt low, TInt high) =>
        TInt.IfLess(rank, low, low, TInt.IfLess(high, rank, high, rank));
}
