namespace GpuRoc.Kernels;

/// <summary>Scores as integers in the same order. Distinct doubles stay distinct, and ranking needs no fp64.</summary>
internal static class Key
{
    public const long Infinity = 0x7FF0000000000000;

    /// <summary>The key of a score. Negating a score negates its key.</summary>
    /// <remarks>The sign bit is cleared first, or −0 would overflow, which OpenCL leaves undefined.</remarks>
    [MethodImpl(AggressiveInlining)]
    public static long Of(double score)
    {
        long bits = BitConverter.DoubleToInt64Bits(score);
        return TimesSignOf(bits, bits & long.MaxValue);
    }

    [MethodImpl(AggressiveInlining)]
    public static double Score(long key) => BitConverter.Int64BitsToDouble(TimesSignOf(key, key) | (key & long.MinValue));

    [MethodImpl(AggressiveInlining)]
    private static long TimesSignOf(long signed, long value) => (value ^ (signed >> 63)) - (signed >> 63);
}
