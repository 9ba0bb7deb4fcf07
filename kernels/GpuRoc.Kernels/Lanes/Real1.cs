namespace GpuRoc.Kernels;

/// <summary>One lane: a GPU thread, a CPU without vectors, or the scalar use of a lane formula.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Real1(double v) : IRealLanes<Real1>
{
    private readonly double v = v;

    public static int Count => 1;

    public double Value => v;

    public static Real1 Indices => new(0);

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Real1(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static Real1 operator +(Real1 a, Real1 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Real1 operator -(Real1 a, Real1 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Real1 operator *(Real1 a, Real1 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Real1 operator /(Real1 a, Real1 b) => new(a.v / b.v);

    [MethodImpl(AggressiveInlining)]
    public static Real1 Sqrt(Real1 a) => new(Math.Sqrt(a.v));

    public static Real1 Exp(Real1 a) => Functions<Real1>.Exp(a);

    public static Real1 Log(Real1 a) => Functions<Real1>.Log(a);

    // On CUDA, ILGPU builds Math.Floor from branches on the bits.
    [MethodImpl(AggressiveInlining)]
    public static Real1 Floor(Real1 a) => new((int)a.v - (a.v < (int)a.v ? 1 : 0));

    [MethodImpl(AggressiveInlining)]
    public static Real1 PowerOfTwo(Real1 exponent) =>
        new(BitConverter.Int64BitsToDouble((long)((int)exponent.v + Ieee.Bias) << Ieee.FractionBits));

    [MethodImpl(AggressiveInlining)]
    public static Real1 Exponent(Real1 a) => new((int)(BitConverter.DoubleToInt64Bits(a.v) >> Ieee.FractionBits) - Ieee.Bias);

    [MethodImpl(AggressiveInlining)]
    public static Real1 Min(Real1 a, Real1 b) => new(a.v < b.v ? a.v : b.v);

    [MethodImpl(AggressiveInlining)]
    public static Real1 Max(Real1 a, Real1 b) => new(a.v > b.v ? a.v : b.v);

    [MethodImpl(AggressiveInlining)]
    public static Real1 IfLess(Real1 a, Real1 b, Real1 less, Real1 otherwise) => new(a.v < b.v ? less.v : otherwise.v);

    [MethodImpl(AggressiveInlining)]
    public static bool AnyLess(Real1 a, Real1 b) => a.v < b.v;

    [MethodImpl(AggressiveInlining)]
    public static int LanesLess(Real1 a, Real1 b) => a.v < b.v ? 1 : 0;

    [MethodImpl(AggressiveInlining)]
    public static double AddInOrder(double sum, Real1 terms) => sum + terms.v;

    [MethodImpl(AggressiveInlining)]
    public static double First(Real1 a) => a.v;

    [MethodImpl(AggressiveInlining)]
    public static Real1 From<TInt>(TInt counts, bool second) where TInt : struct, IIntLanes<TInt> => new(TInt.At(counts, 0));

    [MethodImpl(AggressiveInlining)]
    public static Real1 MultiplyAdd(Real1 a, Real1 b, Real1 c) => new(Ieee.MultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static void Order(ref long low, ref long high)
    {
        (long a, long b) = (low, high);
        if (b < a)
        {
            (low, high) = (b, a);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Real1 Load(ref double first) => new(first);

    [MethodImpl(AggressiveInlining)]
    public static Real1 Load(ref int first) => new(first);

    [MethodImpl(AggressiveInlining)]
    public static void Store(Real1 value, ref double first) => first = value.v;
}
