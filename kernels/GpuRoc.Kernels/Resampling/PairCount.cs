namespace GpuRoc.Kernels;

/// <summary>Counts the pairs in a resample, in whole numbers: most GPUs are far slower at reals.</summary>
internal static class PairCount<TMemory, TInt>
    where TMemory : struct, IMemory
    where TInt : struct, IIntLanes<TInt>
{
    /// <summary>
    /// Sums the doubled placements of a class's draws from the cells of a stretch. The first member stores that.
    /// </summary>
    /// <param name="low">Draws up to this rank are left out.</param>
    /// <param name="high">So are those after this one.</param>
    [MethodImpl(AggressiveOptimization)]
    public static void Store(
        TMemory m, Ranked group, Local<int> totals, Local<int> others, Stretch cells, TInt low, TInt high, Local<double> sum)
    {
        Stretch stretch = Team.PartOf(m, cells.Start, cells.End);
        WideSum<TInt> pairs = default;
        TInt before = Within(TInt.Load(ref m[totals, stretch.Start]), low, high);
        for (int i = stretch.Start; i < stretch.End; i++)
        {
            TInt through = Within(TInt.Load(ref m[totals, i + 1]), low, high);
            TInt placement = TInt.Load(ref m[others, m[group.Below, i]]) + TInt.Load(ref m[others, m[group.AtOrBelow, i]]);
            pairs = TInt.MultiplyAdd(pairs, through - before, placement);
            before = through;
        }

        pairs = Team.Sum(m, pairs);
        if (m.Member == 0)
        {
            TInt.Store(pairs, ref m[Work.AsLongs(sum), 0]);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static TInt Within(TInt rank, TInt low, TInt high) =>
        TInt.IfLess(rank, low, low, TInt.IfLess(high, rank, high, rank));
}
