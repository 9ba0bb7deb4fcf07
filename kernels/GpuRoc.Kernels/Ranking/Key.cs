namespace GpuRoc.Kernels;

/// <summary>Scores as integers in the same order. Distinct doubles stay distinct, and ranking needs no fp64.</summary>
internal static class Key
{
    public const long Infinity = 0x7FF0000000000000;

    /// <summary>The key of a score. Negating a score negates its key.</summary>
    [MethodImpl(AggressiveInlining)]
    public static long Of(double score) => Reflect(BitConverter.DoubleToInt64Bits(score));

    [MethodImpl(AggressiveInlining)]
    public static double Score(long key) => BitConverter.Int64BitsToDouble(Reflect(key));

    /// <summary>Converts between sign and magnitude, and two's complement.</summary>
    [MethodImpl(AggressiveInlining)]
    private static long Reflect(long bits)
    {
        long sign = bits >> 63;
        return ((bits ^ sign) - sign) ^ (sign << 63);
    }
}
