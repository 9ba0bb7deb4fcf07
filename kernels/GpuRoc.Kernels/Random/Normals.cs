namespace GpuRoc.Kernels;

/// <summary>Standard normal draws by Box and Muller's (1958) transform. It rejects nothing, so lanes keep in step.</summary>
internal static class Normals<TMemory, TInt, TReal>
    where TMemory : struct, IMemory
    where TInt : struct, IIntLanes<TInt>
    where TReal : struct, IRealLanes<TReal>
{
    public const int ScratchRows = 2;

    private const double Unit = 1 / 2147483648.0;

    /// <summary>Fills two rows for each pair: its first draw at the pair's number, and its second so many rows on.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Fill(TMemory m, StreamName<TInt> name, int pairs, Local<int> scratch, Local<double> rows)
    {
        Xoshiro<TInt> bits = name.Open(0);
        for (int pair = 0; pair < pairs; pair++)
        {
            TInt.Store(bits.Next() >>> 1, ref m[scratch, 0]);
            TInt.Store(bits.Next() >>> 1, ref m[scratch, 1]);
            for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
            {
                TReal radius = TReal.Sqrt(Functions<TReal>.Log((TReal.Load(ref m[scratch.Lane(lane), 0]) + 0.5) * Unit) * -2);

                // The angle is found at a quarter of its size, and doubled twice.
                TReal turn = ((TReal.Load(ref m[scratch.Lane(lane), 1]) + 0.5) * Unit) - 0.5;
                TReal sine = Functions<TReal>.SmallSine(turn * (Math.PI / 2)), square = sine * sine;
                TReal halfSine = sine * TReal.Sqrt(1 - square) * 2, halfCosine = 1 - (square * 2);
                TReal.Store(radius * halfSine * halfCosine * 2, ref m[rows.Lane(lane), pair]);
                TReal.Store(radius * (1 - (halfSine * halfSine * 2)), ref m[rows.Lane(lane), pairs + pair]);
            }
        }
    }
}
