namespace GpuRoc.Kernels;

internal static class Ieee
{
    public const int FractionBits = 52;
    public const int Bias = 1023;

    /// <summary>2⁵²: a small whole number added to it lands in the low bits, with no 64-bit conversion.</summary>
    public const double Shifter = 4503599627370496;
}
