namespace GpuRoc.Kernels;

/// <summary>Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011).</summary>
internal static class Philox<TInt> where TInt : struct, IIntLanes<TInt>
{
    private const int Multiplier0 = unchecked((int)0xD2511F53), Multiplier1 = unchecked((int)0xCD9E8D57);
    private const int Weyl0 = unchecked((int)0x9E3779B9), Weyl1 = unchecked((int)0xBB67AE85);

    /// <summary>The four output words for a counter, as the state of a cheaper generator.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Xoshiro<TInt> Block(RandomKey key, TInt c0, TInt c1, TInt c2, TInt c3)
    {
        TInt low = key.Low, high = key.High;
        for (int round = 0; round < 10; round++, low += Weyl0, high += Weyl1)
        {
            TInt next0 = TInt.Xor(TInt.MultiplyHigh(c2, Multiplier1), c1, low);
            TInt next2 = TInt.Xor(TInt.MultiplyHigh(c0, Multiplier0), c3, high);
            c1 = c2 * Multiplier1;
            c3 = c0 * Multiplier0;
            c0 = next0;
            c2 = next2;
        }

        return new(c0, c1, c2, c3);
    }
}
