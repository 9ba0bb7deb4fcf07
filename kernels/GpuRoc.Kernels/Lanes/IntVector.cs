using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRoc.Kernels;

/// <summary>The platform's usual vector: eight lanes with AVX2, four with NEON or SSE.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct IntVector(Vector<int> v) : IIntLanes<IntVector>
{
    private readonly Vector<int> v = v;

    public static int Count => Vector<int>.Count;

    public static IntVector Indices => new(Vector<int>.Indices);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator IntVector(int value) => new(Vector.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static IntVector operator +(IntVector a, IntVector b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static IntVector operator -(IntVector a, IntVector b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static IntVector operator *(IntVector a, IntVector b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static IntVector operator &(IntVector a, IntVector b) => new(a.v & b.v);

    [MethodImpl(AggressiveInlining)]
    public static IntVector operator ^(IntVector a, IntVector b) => new(a.v ^ b.v);

    [MethodImpl(AggressiveInlining)]
    public static IntVector operator <<(IntVector a, int bits) => new(a.v << bits);

    [MethodImpl(AggressiveInlining)]
    public static IntVector operator >>>(IntVector a, int bits) => new(a.v >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static IntVector RotateLeft(IntVector a, [ConstantExpected] byte bits) => new((a.v << bits) | (a.v >>> (32 - bits)));

    [MethodImpl(AggressiveInlining)]
    public static IntVector MultiplyHigh(IntVector a, IntVector b)
    {
        Vector<ulong> x = a.v.As<int, ulong>(), y = b.v.As<int, ulong>();
        Vector<ulong> even = MultiplyLowHalves(x, y), odd = MultiplyLowHalves(x >> 32, y >> 32);
        return new(((even >> 32) | (odd & Vector.Create(0xFFFFFFFF00000000))).As<ulong, int>());
    }

    [MethodImpl(AggressiveInlining)]
    public static IntVector PowerOfTwo(IntVector exponent) =>
        new(Vector.ConvertToInt32Native(((exponent.v + Vector.Create(127)) << 23).As<int, float>()));

    [MethodImpl(AggressiveInlining)]
    public static IntVector IfLess(IntVector a, IntVector b, IntVector then, IntVector otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(AggressiveInlining)]
    public static IntVector CountLess(IntVector count, IntVector a, IntVector b) => new(count.v - Vector.LessThan(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(IntVector a, IntVector b) => Vector.LessThanAny(a.v, b.v);

    [MethodImpl(AggressiveInlining)]
    public static IntVector Load(ref int first) => new(Vector.LoadUnsafe(ref first));

    [MethodImpl(AggressiveInlining)]
    public static void Store(IntVector value, ref int first) => value.v.StoreUnsafe(ref first);

    [MethodImpl(AggressiveInlining)]
    public static void Increment<TMemory>(TMemory m, Column<int> column, IntVector rows) where TMemory : struct, IMemory =>
        Scatter.Increment(ref m[column, 0], (rows * column.Step) + Indices);

    [MethodImpl(AggressiveInlining)]
    private static Vector<ulong> MultiplyLowHalves(Vector<ulong> a, Vector<ulong> b) => Avx2.IsSupported && Count == 8
        ? Avx2.Multiply(a.AsVector256().AsUInt32(), b.AsVector256().AsUInt32()).AsVector()
        : (a & Vector.Create(0xFFFFFFFFUL)) * (b & Vector.Create(0xFFFFFFFFUL));
}
