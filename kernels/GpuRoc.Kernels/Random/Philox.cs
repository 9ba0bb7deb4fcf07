namespace GpuRoc.Kernels;

/// <summary>The key of a family of random streams: a seed, mixed with whatever sets the job apart.</summary>
internal readonly record struct RandomKey(int Low, int High);

/// <summary>What a stream is for. With an index it fills one word of the counter, so no two uses share a stream.</summary>
internal enum Purpose
{
    Subjects,
    ClusterEffects,
    Counts,
    TileTotals,
    Positives,
    DrawnAucs,
}

/// <summary>Names a stream for each lane. Every draw is a function of this name alone, never of who computes it.</summary>
internal readonly struct StreamName<TInt>(RandomKey key, int run, TInt replicate, Purpose purpose, int index) where TInt : struct, IIntLanes<TInt>
{
    private readonly RandomKey key = key;
    private readonly int run = run;
    private readonly int use = (index << 3) | (int)purpose;
    private readonly TInt replicate = replicate;

    [MethodImpl(AggressiveInlining)]
    public Xoshiro<TInt> Open(TInt attempt) => Philox<TInt>.Block(key, replicate, run, use, attempt);
}

/// <summary>Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011).</summary>
internal static class Philox<TInt> where TInt : struct, IIntLanes<TInt>
{
    private const int Multiplier0 = unchecked((int)0xD2511F53), Multiplier1 = unchecked((int)0xCD9E8D57);
    private const int Weyl0 = unchecked((int)0x9E3779B9), Weyl1 = unchecked((int)0xBB67AE85);

    /// <summary>The four output words for a counter, as the state of a cheaper generator.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Xoshiro<TInt> Block(RandomKey key, TInt c0, TInt c1, TInt c2, TInt c3)
    {
        for (int round = 0; round < 10; round++)
        {
            TInt next0 = TInt.MultiplyHigh(c2, Multiplier1) ^ c1 ^ (key.Low + (round * Weyl0));
            TInt next2 = TInt.MultiplyHigh(c0, Multiplier0) ^ c3 ^ (key.High + (round * Weyl1));
            c1 = c2 * Multiplier1;
            c3 = c0 * Multiplier0;
            c0 = next0;
            c2 = next2;
        }

        return new(c0, c1, c2, c3);
    }
}
