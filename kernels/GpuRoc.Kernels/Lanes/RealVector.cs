using System.Numerics;
using System.Runtime.Intrinsics;

namespace GpuRoc.Kernels;

/// <summary>The platform's usual vector: four lanes with AVX2, two with NEON or SSE.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct RealVector(Vector<double> v) : IRealLanes<RealVector>
{
    private readonly Vector<double> v = v;

    public static int Count => Vector<double>.Count;

    public static RealVector Indices => new(Vector<double>.Indices);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator RealVector(double value) => new(Vector.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static RealVector operator +(RealVector a, RealVector b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static RealVector operator -(RealVector a, RealVector b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static RealVector operator *(RealVector a, RealVector b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static RealVector operator /(RealVector a, RealVector b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static RealVector Sqrt(RealVector a) => new(Vector.SquareRoot(a.v));

    public static RealVector Exp(RealVector a) => Functions<RealVector>.Exp(a);

    public static RealVector Log(RealVector a) => Functions<RealVector>.Log(a);

    [MethodImpl(AggressiveInlining)]
    public static RealVector Floor(RealVector a) => new(Vector.Floor(a.v));

    [MethodImpl(AggressiveInlining)]
    public static RealVector PowerOfTwo(RealVector exponent) =>
        new((exponent + (Ieee.Shifter + Ieee.Bias)).v << Ieee.FractionBits);

    [MethodImpl(AggressiveInlining)]
    public static RealVector Exponent(RealVector a) =>
        new RealVector((a.v >>> Ieee.FractionBits) | Vector.Create(Ieee.Shifter)) - (Ieee.Shifter + Ieee.Bias);

    [MethodImpl(AggressiveInlining)]
    public static RealVector Min(RealVector a, RealVector b) => new(Vector.MinNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static RealVector Max(RealVector a, RealVector b) => new(Vector.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static RealVector IfLess(RealVector a, RealVector b, RealVector less, RealVector otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan<double>(a.v, b.v), less.v, otherwise.v));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(RealVector a, RealVector b) => Vector.LessThanAny(a.v, b.v);

    [MethodImpl(AggressiveInlining)]
    public static int LanesLess(RealVector a, RealVector b) => BitOperations.PopCount(Count == 4
        ? Vector.LessThan(a.v, b.v).AsVector256().ExtractMostSignificantBits()
        : Vector.LessThan(a.v, b.v).AsVector128().ExtractMostSignificantBits());

    [MethodImpl(AggressiveInlining)]
    public static double AddInOrder(double sum, RealVector terms)
    {
        for (int lane = 0; lane < Count; lane++)
        {
            sum += terms.v[lane];
        }

        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    public static double First(RealVector a) => a.v[0];

    [MethodImpl(AggressiveInlining)]
    public static RealVector From<TInt>(TInt counts, bool second) where TInt : struct, IIntLanes<TInt>
    {
        Vector<uint> all = Unsafe.BitCast<TInt, Vector<uint>>(counts);
        return Of(second ? Vector.WidenUpper(all) : Vector.WidenLower(all));
    }

    [MethodImpl(AggressiveInlining)]
    public static RealVector MultiplyAdd(RealVector a, RealVector b, RealVector c) => new(Vector.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static void Order(ref long low, ref long high) => Exchange<RealVector>.Order(ref low, ref high);

    [MethodImpl(AggressiveInlining)]
    public static RealVector Load(ref double first) => new(Vector.LoadUnsafe(ref first));

    /// <summary>This reads twice the integers it uses; the arena is padded for that. Counts are never negative.</summary>
    [MethodImpl(AggressiveInlining)]
    public static RealVector Load(ref int first) => Of(Vector.WidenLower(Vector.LoadUnsafe(ref first).As<int, uint>()));

    [MethodImpl(AggressiveInlining)]
    public static void Store(RealVector value, ref double first) => value.v.StoreUnsafe(ref first);

    [MethodImpl(AggressiveInlining)]
    private static RealVector Of(Vector<ulong> counts) =>
        new RealVector(counts.As<ulong, double>() | Vector.Create(Ieee.Shifter)) - Ieee.Shifter;
}
