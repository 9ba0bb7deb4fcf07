using ILGPU.IR.Intrinsics;

namespace GpuRoc.Kernels;

internal static class Ieee
{
    public const int FractionBits = 52;
    public const int Bias = 1023;

    /// <summary>2⁵²: a small whole number added to it lands in the low bits, with no 64-bit conversion.</summary>
    public const double Shifter = 4503599627370496;

    public const double Ln2 = 0.6931471805599453;

    /// <summary>a × b + c, rounded once. The compiler for devices is given its own form of this.</summary>
    [IntrinsicImplementation]
    [MethodImpl(AggressiveInlining)]
    public static double MultiplyAdd(double a, double b, double c) => Math.FusedMultiplyAdd(a, b, c);
}
