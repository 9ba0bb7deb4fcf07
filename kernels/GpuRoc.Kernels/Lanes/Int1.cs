using System.Diagnostics.CodeAnalysis;

namespace GpuRoc.Kernels;

/// <summary>One lane: a GPU thread, or a CPU without vectors.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Int1(int v) : IIntLanes<Int1>
{
    private readonly int v = v;

    public static int Count => 1;

    public static Int1 Indices => new(0);

    public int Value => v;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Int1(int value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static Int1 operator +(Int1 a, Int1 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int1 operator -(Int1 a, Int1 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int1 operator *(Int1 a, Int1 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int1 operator &(Int1 a, Int1 b) => new(a.v & b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int1 operator |(Int1 a, Int1 b) => new(a.v | b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int1 operator ^(Int1 a, Int1 b) => new(a.v ^ b.v);

    [MethodImpl(AggressiveInlining)]
    public static Int1 operator <<(Int1 a, int bits) => new(a.v << bits);

    [MethodImpl(AggressiveInlining)]
    public static Int1 operator >>>(Int1 a, int bits) => new(a.v >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static Int1 Xor(Int1 a, Int1 b, Int1 c) => new(a.v ^ (b.v ^ c.v));

    [MethodImpl(AggressiveInlining)]
    public static Int1 RotateLeft(Int1 a, [ConstantExpected] byte bits) => new((a.v << bits) | (a.v >>> (32 - bits)));

    [MethodImpl(AggressiveInlining)]
    public static Int1 MultiplyHigh(Int1 a, Int1 b) => new((int)(((a.v & 0xFFFFFFFFL) * (b.v & 0xFFFFFFFFL)) >>> 32));

    [MethodImpl(AggressiveInlining)]
    public static Int1 PowerOfTwo(Int1 exponent) => new(1 << exponent.v);

    [MethodImpl(AggressiveInlining)]
    public static Int1 IfLess(Int1 a, Int1 b, Int1 then, Int1 otherwise) => new(a.v < b.v ? then.v : otherwise.v);

    [MethodImpl(AggressiveInlining)]
    public static Int1 CountLess(Int1 count, Int1 a, Int1 b) => new(count.v + (a.v < b.v ? 1 : 0));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(Int1 a, Int1 b) => a.v < b.v;

    [MethodImpl(AggressiveInlining)]
    public static bool AnySet(Int1 a, Int1 bits) => (a.v & bits.v) != 0;

    [MethodImpl(AggressiveInlining)]
    public static int At(Int1 a, int lane) => a.v;

    [MethodImpl(AggressiveInlining)]
    public static Int1 Load(ref int first) => new(first);

    [MethodImpl(AggressiveInlining)]
    public static void Store(Int1 value, ref int first) => first = value.v;

    [MethodImpl(AggressiveInlining)]
    public static WideSum<Int1> MultiplyAdd(WideSum<Int1> sum, Int1 a, Int1 b)
    {
        long total = Join(sum) + ((a.v & 0xFFFFFFFFL) * (b.v & 0xFFFFFFFFL));
        return new((int)total, (int)(total >> 32));
    }

    [MethodImpl(AggressiveInlining)]
    public static void Store(WideSum<Int1> sum, ref long first) => first = Join(sum);

    [MethodImpl(AggressiveInlining)]
    public static Int1 Gather<TMemory>(TMemory m, Column<int> table, Int1 rows) where TMemory : struct, IMemory =>
        new(m[table, rows.v]);

    [MethodImpl(AggressiveInlining)]
    public static Int1 Gather32<TMemory>(TMemory m, Column<int> table, Int1 bits) where TMemory : struct, IMemory =>
        new(m[table, bits.v & 31]);

    [MethodImpl(AggressiveInlining)]
    public static Int1 ChooseHalves<TMemory>(TMemory m, Column<int> table, Int1 bits) where TMemory : struct, IMemory
    {
        int low = bits.v & 15, high = (bits.v >>> 16) & 15;
        int first = m[table, HalfTable.Entries + low], second = m[table, HalfTable.Entries + high];
        first = ((bits.v << 16) | 0xFFFFF) < first ? low : first & 15;
        second = (bits.v | 0xFFFFF) < second ? high : second & 15;
        return new(first | (second << 16));
    }

    [MethodImpl(AggressiveInlining)]
    private static long Join(WideSum<Int1> sum) => ((long)sum.Second.v << 32) | (sum.First.v & 0xFFFFFFFFL);
}
