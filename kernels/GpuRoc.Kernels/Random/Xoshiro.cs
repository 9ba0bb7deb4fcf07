namespace GpuRoc.Kernels;

/// <summary>xoshiro128++ (Blackman and Vigna 2021), one stream in each lane.</summary>
[method: MethodImpl(AggressiveInlining)]
internal struct Xoshiro<TInt>(TInt s0, TInt s1, TInt s2, TInt s3) where TInt : struct, IIntLanes<TInt>
{
    public TInt S0 = s0, S1 = s1, S2 = s2, S3 = s3;

    /// <summary>32 random bits.</summary>
    [MethodImpl(AggressiveInlining)]
    public TInt Next()
    {
        TInt result = TInt.RotateLeft(S0 + S3, 7) + S0;
        (S0, S1, S2, S3) = (TInt.Xor(S0, S3, S1), TInt.Xor(S1, S2, S0), TInt.Xor(S1 << 9, S2, S0), TInt.RotateLeft(S3 ^ S1, 11));
        return result;
    }
}
