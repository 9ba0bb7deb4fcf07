namespace GpuRoc.Kernels;

internal static class Exchange<TReal> where TReal : struct, IRealLanes<TReal>
{
    /// <summary><see cref="IRealLanes{TSelf}.Order"/> for vectors. AVX2 has no minimum of 64-bit integers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Order(ref long low, ref long high)
    {
        ref double first = ref Unsafe.As<long, double>(ref low), second = ref Unsafe.As<long, double>(ref high);
        TReal a = TReal.Load(ref first), b = TReal.Load(ref second);
        TReal.Store(TReal.Min(a, b), ref first);
        TReal.Store(TReal.Max(a, b), ref second);
    }
}
