namespace GpuRoc.Kernels;

/// <summary>
/// Random words that can be taken in any order, so that any number of threads can share them. As in SplitMix (Steele, Lea and
/// Flood 2014), a word is a hash of a Weyl sequence. The hash is Wellons's triple32, with 96 bits of key mixed in.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Words<TInt>(TInt first, TInt second, TInt third) where TInt : struct, IIntLanes<TInt>
{
    /// <summary>Each use of a sequence has a range of this many words.</summary>
    public const int Range = 1 << 27;

    private const uint Golden = 0x9E3779B9;

    private readonly TInt first = first, second = second, third = third;

    [MethodImpl(AggressiveInlining)]
    public Words(Xoshiro<TInt> key)
        : this(key.S0, key.S1, key.S2)
    {
    }

    public TInt First
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            TInt x = ((first ^ (first >>> 17)) * unchecked((int)0xED5AD4BB)) ^ second;
            x = ((x ^ (x >>> 11)) * unchecked((int)0xAC4C1B51)) + third;
            x = (x ^ (x >>> 15)) * 0x31848BAB;
            return x ^ (x >>> 14);
        }
    }

    /// <summary>What takes a sequence so many words on. A loop finds it once.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TInt Stride(int words) => (int)((uint)words * Golden);

    [MethodImpl(AggressiveInlining)]
    public Words<TInt> After(TInt stride) => new(first + stride, second, third);

    /// <summary>The sequence from some index on.</summary>
    [MethodImpl(AggressiveInlining)]
    public Words<TInt> From(int index) => After(Stride(index));

    /// <summary>The same from each lane's own index.</summary>
    [MethodImpl(AggressiveInlining)]
    public Words<TInt> FromEach(TInt index) => After(index * Stride(1));

    /// <summary>One lane's sequence, with neighbouring words side by side.</summary>
    [MethodImpl(AggressiveInlining)]
    public Words<TInt> Abreast(int lane) =>
        new Words<TInt>(TInt.At(first, lane), TInt.At(second, lane), TInt.At(third, lane)).FromEach(TInt.Indices);
}
