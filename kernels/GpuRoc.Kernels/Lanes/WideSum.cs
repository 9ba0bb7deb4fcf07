namespace GpuRoc.Kernels;

/// <summary>A 64-bit sum for each lane, in two sets of lanes. Each width arranges its bits as suits it.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct WideSum<TInt>(TInt first, TInt second) where TInt : struct, IIntLanes<TInt>
{
    public readonly TInt First = first, Second = second;

    /// <summary>Stores the sums of a vector, which holds the even lanes in the first set and the odd in the second.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Interleave(ref long target)
    {
        TInt even = First, odd = Second;
        for (int pair = 0; 2 * pair < TInt.Count; pair++)
        {
            Unsafe.Add(ref target, 2 * pair) = Unsafe.Add(ref Unsafe.As<TInt, long>(ref even), pair);
            Unsafe.Add(ref target, (2 * pair) + 1) = Unsafe.Add(ref Unsafe.As<TInt, long>(ref odd), pair);
        }
    }
}
