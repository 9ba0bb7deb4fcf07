using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRoc.Kernels;

/// <summary>Sixteen lanes in an AVX-512 register.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Int512(Vector512<int> v) : IIntLanes<Int512>
{
    private readonly Vector512<int> v = v;

    public static int Count => Vector512<int>.Count;

    public static Int512 Indices => new(Vector512<int>.Indices);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Int512(int value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Int512 operator +(Int512 a, Int512 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int512 operator -(Int512 a, Int512 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int512 operator *(Int512 a, Int512 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int512 operator &(Int512 a, Int512 b) => new(a.v & b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int512 operator ^(Int512 a, Int512 b) => new(a.v ^ b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int512 operator <<(Int512 a, int bits) => new(a.v << bits);

    [MethodImpl(AggressiveInlining)]
    public static Int512 operator >>>(Int512 a, int bits) => new(a.v >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static Int512 RotateLeft(Int512 a, [ConstantExpected] byte bits) => new(Avx512F.RotateLeft(a.v, bits));

    [MethodImpl(AggressiveInlining)]
    public static Int512 MultiplyHigh(Int512 a, Int512 b)
    {
        Vector512<ulong> even = Avx512F.Multiply(a.v.AsUInt32(), b.v.AsUInt32());
        Vector512<ulong> odd = Avx512F.Multiply((a.v.AsUInt64() >> 32).AsUInt32(), (b.v.AsUInt64() >> 32).AsUInt32());
        return new(((even >> 32) | (odd & Vector512.Create(0xFFFFFFFF00000000))).AsInt32());
    }

    [MethodImpl(AggressiveInlining)]
    public static Int512 PowerOfTwo(Int512 exponent) =>
        new(Avx512F.ShiftLeftLogicalVariable(Vector512<int>.One, exponent.v.AsUInt32()));

    [MethodImpl(AggressiveInlining)]
    public static Int512 IfLess(Int512 a, Int512 b, Int512 then, Int512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(AggressiveInlining)]
    public static Int512 CountLess(Int512 count, Int512 a, Int512 b) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), count.v + Vector512<int>.One, count.v));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(Int512 a, Int512 b) => Vector512.LessThanAny(a.v, b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int512 Load(ref int first) => new(Vector512.LoadUnsafe(ref first));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Int512 value, ref int first) => value.v.StoreUnsafe(ref first);

    [MethodImpl(AggressiveInlining)]
    public static void Increment<TMemory>(TMemory m, Column<int> column, Int512 rows) where TMemory : struct, IMemory =>
        Scatter.Increment(ref m[column, 0], (rows * column.Step) + Indices);
}
