namespace GpuRoc.Kernels;

internal static class Threshold32
{
    /// <summary>The value that a signed 32-bit draw stays at or below with a given probability, to within 2⁻³².</summary>
    public static int Of(double probability) =>
        (int)(Math.Min(Math.Max((long)((probability * 4294967296.0) + 0.5), 1L), 1L << 32) - 1 + int.MinValue);
}
