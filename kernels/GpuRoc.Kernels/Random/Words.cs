namespace GpuRoc.Kernels;

/// <summary>
/// Random words that can be taken in any order, so that any number of threads can share them. As in SplitMix (Steele, Lea and
/// Flood 2014), a word is a hash of a Weyl sequence. The hash is Wellons's triple32, with 96 bits of key mixed in.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Words<TInt>(Xoshiro<TInt> key)
    where TInt : struct, IIntLanes<TInt>
{
    private const uint Golden = 0x9E3779B9;

    private readonly TInt first = key.S0, second = key.S1, third = key.S2;

    [MethodImpl(AggressiveInlining)]
    public TInt At(int index) => Hash(first + (int)((uint)index * Golden));

    /// <summary>The word at each lane's own index.</summary>
    [MethodImpl(AggressiveInlining)]
    public TInt AtEach(TInt index) => Hash(first + (index * unchecked((int)Golden)));

    [MethodImpl(AggressiveInlining)]
    private TInt Hash(TInt x)
    {
        x = ((x ^ (x >>> 17)) * unchecked((int)0xED5AD4BB)) ^ second;
        x = ((x ^ (x >>> 11)) * unchecked((int)0xAC4C1B51)) + third;
        x = (x ^ (x >>> 15)) * 0x31848BAB;
        return x ^ (x >>> 14);
    }
}
