using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRoc.Kernels;

[method: MethodImpl(AggressiveInlining)]
internal readonly struct Real512(Vector512<double> v) : IRealLanes<Real512>
{
    private readonly Vector512<double> v = v;

    public static int Count => Vector512<double>.Count;

    public static Real512 Indices => new(Vector512<double>.Indices);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Real512(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Real512 operator +(Real512 a, Real512 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Real512 operator -(Real512 a, Real512 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Real512 operator *(Real512 a, Real512 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Real512 operator /(Real512 a, Real512 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Real512 Sqrt(Real512 a) => new(Vector512.Sqrt(a.v));

    public static Real512 Exp(Real512 a) => Functions<Real512>.Exp(a);

    public static Real512 Log(Real512 a) => Functions<Real512>.Log(a);

    [MethodImpl(AggressiveInlining)]
    public static Real512 Floor(Real512 a) => new(Vector512.Floor(a.v));

    [MethodImpl(AggressiveInlining)]
    public static Real512 PowerOfTwo(Real512 exponent) => new((exponent + (Ieee.Shifter + Ieee.Bias)).v << Ieee.FractionBits);

    [MethodImpl(AggressiveInlining)]
    public static Real512 Exponent(Real512 a) =>
        new Real512((a.v >>> Ieee.FractionBits) | Vector512.Create(Ieee.Shifter)) - (Ieee.Shifter + Ieee.Bias);

    [MethodImpl(AggressiveInlining)]
    public static Real512 Min(Real512 a, Real512 b) => new(Vector512.MinNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Real512 Max(Real512 a, Real512 b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Real512 IfLess(Real512 a, Real512 b, Real512 less, Real512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), less.v, otherwise.v));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(Real512 a, Real512 b) => Vector512.LessThanAny(a.v, b.v);

    [MethodImpl(AggressiveInlining)]
    public static int LanesLess(Real512 a, Real512 b) =>
        BitOperations.PopCount(Vector512.LessThan(a.v, b.v).ExtractMostSignificantBits());

    [MethodImpl(AggressiveInlining)]
    public static double AddInOrder(double sum, Real512 terms) =>
        sum + terms.v[0] + terms.v[1] + terms.v[2] + terms.v[3] + terms.v[4] + terms.v[5] + terms.v[6] + terms.v[7];

    [MethodImpl(AggressiveInlining)]
    public static double First(Real512 a) => a.v[0];

    [MethodImpl(AggressiveInlining)]
    public static Real512 From<TInt>(TInt counts, bool second) where TInt : struct, IIntLanes<TInt>
    {
        Vector512<int> all = Unsafe.BitCast<TInt, Vector512<int>>(counts);
        return new(Avx512F.ConvertToVector512Double(second ? all.GetUpper() : all.GetLower()));
    }

    [MethodImpl(AggressiveInlining)]
    public static Real512 MultiplyAdd(Real512 a, Real512 b, Real512 c) => new(Vector512.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static void Order(ref long low, ref long high) => Exchange<Real512>.Order(ref low, ref high);

    [MethodImpl(AggressiveInlining)]
    public static Real512 Load(ref double first) => new(Vector512.LoadUnsafe(ref first));

    [MethodImpl(AggressiveInlining)]
    public static Real512 Load(ref int first) => new(Avx512F.ConvertToVector512Double(Vector256.LoadUnsafe(ref first)));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Real512 value, ref double first) => value.v.StoreUnsafe(ref first);
}
