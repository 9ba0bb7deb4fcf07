namespace GpuRoc.Kernels;

/// <summary>The key of a family of random streams: a seed, mixed with whatever sets the job apart.</summary>
/// <param name="Groups">
/// One more than the start of a column that sets each data set's resamples apart; or 0. A nested column would give this struct
/// the fields of others, which ILGPU then confuses with it.
/// </param>
internal readonly record struct RandomKey(int Low, int High, int Groups = 0)
{
    public RandomKey Apart(Column<int> groups) => this with { Groups = groups.Start + 1 };
    /// <summary>A data set's number in the names of its resamples: its simulated run, or its group.</summary>
    [MethodImpl(AggressiveInlining)]
    public int RunOf<TMemory>(TMemory m, int run, int dataSet) where TMemory : struct, IMemory =>
        Groups == 0 ? run : m[new Column<int>(Groups - 1, 1), dataSet];
}

/// <summary>What a stream is for. With an index it fills one word of the counter, so no two uses share a stream.</summary>
internal enum Purpose
{
    Subjects,
    ClusterEffects,
    Counts,
    TileTotals,
    Positives,
    DrawnAucs,
    CellEnds,
}

/// <summary>Names a stream for each lane. Every draw is a function of this name alone, never of who computes it.</summary>
internal readonly struct StreamName<TInt>(RandomKey key, int run, TInt replicate, Purpose purpose, int index)
    where TInt : struct, IIntLanes<TInt>
{
    private readonly RandomKey key = key;
    private readonly int run = run;
    private readonly int use = (index << 3) | (int)purpose;
    private readonly TInt replicate = replicate;

    [MethodImpl(AggressiveInlining)]
    public Xoshiro<TInt> Open(TInt attempt) => Philox<TInt>.Block(key, replicate, run, use, attempt);
}
