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

    private static bool IsAvx2
    {
        [MethodImpl(AggressiveInlining)]
        get => Avx2.IsSupported && Count == 8;
    }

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
    public static IntVector operator |(IntVector a, IntVector b) => new(a.v | b.v);

    [MethodImpl(AggressiveInlining)]
    public static IntVector operator ^(IntVector a, IntVector b) => new(a.v ^ b.v);

    [MethodImpl(AggressiveInlining)]
    public static IntVector operator <<(IntVector a, int bits) => new(a.v << bits);

    [MethodImpl(AggressiveInlining)]
    public static IntVector operator >>>(IntVector a, int bits) => new(a.v >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static IntVector Xor(IntVector a, IntVector b, IntVector c) => new(a.v ^ (b.v ^ c.v));

    [MethodImpl(AggressiveInlining)]
    public static IntVector RotateLeft(IntVector a, [ConstantExpected] byte bits) => new((a.v << bits) | (a.v >>> (32 - bits)));

    [MethodImpl(AggressiveInlining)]
    public static IntVector MultiplyHigh(IntVector a, IntVector b)
    {
        Vector<ulong> x = a.v.As<int, ulong>(), y = b.v.As<int, ulong>();
        Vector<ulong> even = MultiplyLowHalves(x, y), odd = MultiplyLowHalves(x >> 32, y);
        return IsAvx2
            ? new(Avx2.Blend((even >> 32).AsVector256().AsInt32(), odd.AsVector256().AsInt32(), 0b10101010).AsVector())
            : new(((even >> 32) | (odd & Vector.Create(0xFFFFFFFF00000000))).As<ulong, int>());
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
    public static bool AnySet(IntVector a, IntVector bits) => (a.v & bits.v) != Vector<int>.Zero;

    [MethodImpl(AggressiveInlining)]
    public static int At(IntVector a, int lane) => a.v[lane];

    [MethodImpl(AggressiveInlining)]
    public static IntVector Load(ref int first) => new(Vector.LoadUnsafe(ref first));

    [MethodImpl(AggressiveInlining)]
    public static void Store(IntVector value, ref int first) => value.v.StoreUnsafe(ref first);

    [MethodImpl(AggressiveInlining)]
    public static WideSum<IntVector> MultiplyAdd(WideSum<IntVector> sum, IntVector a, IntVector b)
    {
        Vector<ulong> x = a.v.As<int, ulong>(), y = b.v.As<int, ulong>();
        return new(
            new((sum.First.v.As<int, ulong>() + MultiplyLowHalves(x, y)).As<ulong, int>()),
            new((sum.Second.v.As<int, ulong>() + MultiplyLowHalves(x >> 32, y >> 32)).As<ulong, int>()));
    }

    [MethodImpl(AggressiveInlining)]
    public static void Store(WideSum<IntVector> sum, ref long first) => sum.Interleave(ref first);

    [MethodImpl(AggressiveInlining)]
    public static unsafe IntVector Gather<TMemory>(TMemory m, Column<int> table, IntVector rows) where TMemory : struct, IMemory
    {
        int* origin = (int*)Unsafe.AsPointer(ref m[table, 0]);
        if (IsAvx2)
        {
            return new(Avx2.GatherVector256(origin, rows.v.AsVector256(), sizeof(int)).AsVector());
        }

        Vector<int> found = default;
        for (int lane = 0; lane < Count; lane++)
        {
            found = found.WithElement(lane, origin[rows.v[lane]]);
        }

        return new(found);
    }

    [MethodImpl(AggressiveInlining)]
    public static IntVector Gather32<TMemory>(TMemory m, Column<int> table, IntVector bits) where TMemory : struct, IMemory
    {
        if (!IsAvx2)
        {
            return Gather(m, table, bits & 31);
        }

        ref int origin = ref m[table, 0];
        Vector256<int> rows = bits.v.AsVector256();
        Vector256<float> upper = Gather16(ref Unsafe.Add(ref origin, 16), rows);
        return new(Avx.BlendVariable(Gather16(ref origin, rows), upper, (rows << 27).AsSingle()).AsInt32().AsVector());
    }

    [MethodImpl(AggressiveInlining)]
    public static IntVector ChooseHalves<TMemory>(TMemory m, Column<int> table, IntVector bits) where TMemory : struct, IMemory
    {
        ref int origin = ref m[table, 0];
        Vector<short> halves = bits.v.As<int, short>(), mask = Vector.Create((short)15), columns = halves & mask;
        Vector<short> entries = (Shuffle(ref Unsafe.Add(ref origin, HalfTable.LowBytes), columns) & Vector.Create((short)0xFF))
            | (Shuffle(ref Unsafe.Add(ref origin, HalfTable.HighBytes), columns) << 8);
        return new((Vector.ConditionalSelect(Vector.LessThan(halves | mask, entries), halves, entries) & mask).As<short, int>());
    }

    /// <summary>Each byte's own place among 16.</summary>
    [MethodImpl(AggressiveInlining)]
    private static unsafe Vector<short> Shuffle(ref int bytes, Vector<short> places) => IsAvx2
        ? Avx2.Shuffle(Avx2.BroadcastVector128ToVector256((byte*)Unsafe.AsPointer(ref bytes)), places.AsVector256().AsByte())
            .AsInt16().AsVector()
        : Vector128.ShuffleNative(Vector128.LoadUnsafe(ref bytes).AsByte(), places.AsVector128().AsByte()).AsInt16().AsVector();

    [MethodImpl(AggressiveInlining)]
    private static Vector256<float> Gather16(ref int origin, Vector256<int> rows) => Avx.BlendVariable(
        Avx2.PermuteVar8x32(Vector256.LoadUnsafe(ref origin), rows).AsSingle(),
        Avx2.PermuteVar8x32(Vector256.LoadUnsafe(ref origin, 8), rows).AsSingle(),
        (rows << 28).AsSingle());

    [MethodImpl(AggressiveInlining)]
    private static Vector<ulong> MultiplyLowHalves(Vector<ulong> a, Vector<ulong> b) => IsAvx2
        ? Avx2.Multiply(a.AsVector256().AsUInt32(), b.AsVector256().AsUInt32()).AsVector()
        : (a & Vector.Create(0xFFFFFFFFUL)) * (b & Vector.Create(0xFFFFFFFFUL));
}
