namespace GpuRoc.Kernels;

/// <summary>The key of a family of random streams: a seed, mixed with whatever sets the job apart.</summary>
/// <param name="Groups">What sets each data set's resamples apart from other groups'; with a step of 0, nothing.</param>
internal readonly record struct RandomKey(int Low, int High, Column<int> Groups = default)
{
    /// <summary>A data set's number in the names of its resamples: its simulated run, or its group.</summary>
    [MethodImpl(AggressiveInlining)]
    public int RunOf<TMemory>(TMemory m, int run, int dataSet) where TMemory : struct, IMemory =>
        Groups.Step == 0 ? run : m[Groups, dataSet];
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
