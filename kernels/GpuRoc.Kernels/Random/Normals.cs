namespace GpuRoc.Kernels;

/// <summary>Standard normal draws by Box and Muller's (1958) transform. It rejects nothing, so lanes keep in step.</summary>
internal static class Normals<TMemory, TInt, TReal>
    where TMemory : struct, IMemory
    where TInt : struct, IIntLanes<TInt>
    where TReal : struct, IRealLanes<TReal>
{
    private const double Unit = 1 / 2147483648.0;

    /// <summary>Fills two rows for each pair: its first draw at the pair's number, and its second so many rows on.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Fill(TMemory m, StreamName<TInt> name, int pairs, Local<double> rows)
    {
        Xoshiro<TInt> bits = name.Open(0);
        for (int pair = 0; pair < pairs; pair++)
        {
            (TInt first, TInt second) = (bits.Next() >>> 1, bits.Next() >>> 1);
            for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
            {
                TReal uniform = TReal.MultiplyAdd(TReal.From(first, lane > 0), Unit, 0.5 * Unit);

                // The angle is found at a quarter of its size, and doubled twice.
                TReal angle = (TReal.From(second, lane > 0) + (0.5 - (0.5 / Unit))) * (Unit * Math.PI / 2);
                TReal sine = Functions<TReal>.SmallSine(angle), square = sine * sine;
                TReal halfSine = sine * TReal.Sqrt(1 - square) * 2, halfCosine = TReal.MultiplyAdd(square, -2, 1);
                TReal radius = TReal.Sqrt(Functions<TReal>.Log(uniform, fused: true) * -2);
                TReal.Store(radius * halfSine * halfCosine * 2, ref m[rows.Lane(lane), pair]);
                TReal.Store(radius * TReal.MultiplyAdd(halfSine * halfSine, -2, 1), ref m[rows.Lane(lane), pairs + pair]);
            }
        }
    }
}
