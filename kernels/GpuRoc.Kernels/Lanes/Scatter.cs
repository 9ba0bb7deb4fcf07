namespace GpuRoc.Kernels;

internal static class Scatter
{
    /// <summary>Adds 1 at each lane's offset. Scalar increments beat the scatter instruction, where there is one.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Increment<TInt>(ref int origin, TInt offsets) where TInt : struct, IIntLanes<TInt>
    {
        ref uint offset = ref Unsafe.As<TInt, uint>(ref offsets);
        for (int lane = 0; lane < TInt.Count; lane += 4)
        {
            Unsafe.Add(ref origin, Unsafe.Add(ref offset, lane))++;
            Unsafe.Add(ref origin, Unsafe.Add(ref offset, lane + 1))++;
            Unsafe.Add(ref origin, Unsafe.Add(ref offset, lane + 2))++;
            Unsafe.Add(ref origin, Unsafe.Add(ref offset, lane + 3))++;
        }
    }
}
