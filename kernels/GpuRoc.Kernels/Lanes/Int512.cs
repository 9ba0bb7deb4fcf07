using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuRoc.Kernels;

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
    public static Int512 operator |(Int512 a, Int512 b) => new(a.v | b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int512 operator ^(Int512 a, Int512 b) => new(a.v ^ b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int512 operator <<(Int512 a, int bits) => new(a.v << bits);

    [MethodImpl(AggressiveInlining)]
    public static Int512 operator >>>(Int512 a, int bits) => new(a.v >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static Int512 Xor(Int512 a, Int512 b, Int512 c) => new(Avx512F.TernaryLogic(a.v, b.v, c.v, 0x96));

    [MethodImpl(AggressiveInlining)]
    public static Int512 RotateLeft(Int512 a, [ConstantExpected] byte bits) => new(Avx512F.RotateLeft(a.v, bits));

    [MethodImpl(AggressiveInlining)]
    public static Int512 MultiplyHigh(Int512 a, Int512 b) =>
        new(((EvenProducts(a, b) >> 32) | (OddProducts(a, b) & Vector512.Create(0xFFFFFFFF00000000))).AsInt32());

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
    public static bool AnySet(Int512 a, Int512 bits) => (a.v & bits.v) != Vector512<int>.Zero;

    [MethodImpl(AggressiveInlining)]
    public static int At(Int512 a, int lane) => a.v[lane];

    [MethodImpl(AggressiveInlining)]
    public static Int512 Load(ref int first) => new(Vector512.LoadUnsafe(ref first));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Int512 value, ref int first) => value.v.StoreUnsafe(ref first);

    [MethodImpl(AggressiveInlining)]
    public static WideSum<Int512> MultiplyAdd(WideSum<Int512> sum, Int512 a, Int512 b) => new(
        new((sum.First.v.AsUInt64() + EvenProducts(a, b)).AsInt32()),
        new((sum.Second.v.AsUInt64() + OddProducts(a, b)).AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public static void Store(WideSum<Int512> sum, ref long first) => sum.Interleave(ref first);

    [MethodImpl(AggressiveInlining)]
    public static unsafe Int512 Gather<TMemory>(TMemory m, Column<int> table, Int512 rows) where TMemory : struct, IMemory
    {
        int* origin = (int*)Unsafe.AsPointer(ref m[table, 0]);
        return new(Vector512.Create(
            Avx2.GatherVector256(origin, rows.v.GetLower(), sizeof(int)),
            Avx2.GatherVector256(origin, rows.v.GetUpper(), sizeof(int))));
    }

    [MethodImpl(AggressiveInlining)]
    public static Int512 Gather32<TMemory>(TMemory m, Column<int> table, Int512 bits) where TMemory : struct, IMemory
    {
        ref int origin = ref m[table, 0];
        return new(Avx512F.PermuteVar16x32x2(Vector512.LoadUnsafe(ref origin), bits.v, Vector512.LoadUnsafe(ref origin, 16)));
    }

    [MethodImpl(AggressiveInlining)]
    public static Int512 ChooseHalves<TMemory>(TMemory m, Column<int> table, Int512 bits) where TMemory : struct, IMemory
    {
        ref int origin = ref m[table, 0];
        Vector512<short> halves = bits.v.AsInt16(), mask = Vector512.Create((short)15), columns = halves & mask;
        Vector512<short> entries =
            (Shuffle(ref Unsafe.Add(ref origin, HalfTable.LowBytes), columns) & Vector512.Create((short)0xFF))
            | (Shuffle(ref Unsafe.Add(ref origin, HalfTable.HighBytes), columns) << 8);
        return new((Vector512.ConditionalSelect(Vector512.LessThan(halves | mask, entries), halves, entries) & mask).AsInt32());
    }

    /// <summary>Each byte's own place among 16.</summary>
    [MethodImpl(AggressiveInlining)]
    private static unsafe Vector512<short> Shuffle(ref int bytes, Vector512<short> places) =>
        Avx512BW.Shuffle(Avx512F.BroadcastVector128ToVector512((int*)Unsafe.AsPointer(ref bytes)).AsByte(), places.AsByte())
            .AsInt16();

    [MethodImpl(AggressiveInlining)]
    private static Vector512<ulong> EvenProducts(Int512 a, Int512 b) => Avx512F.Multiply(a.v.AsUInt32(), b.v.AsUInt32());

    [MethodImpl(AggressiveInlining)]
    private static Vector512<ulong> OddProducts(Int512 a, Int512 b) =>
        Avx512F.Multiply((a.v.AsUInt64() >> 32).AsUInt32(), (b.v.AsUInt64() >> 32).AsUInt32());
}
