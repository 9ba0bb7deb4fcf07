namespace GpuRoc.Kernels;

internal static class Exchange<TReal> where TReal : struct, IRealLanes<TReal>
{
    /// <summary><see cref="IRealLanes{TSelf}.Order"/> without a branch, for vectors.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Order(ref double low, ref double high, ref double withLow, ref double withHigh, bool carried)
    {
        TReal a = TReal.Load(ref low), b = TReal.Load(ref high);
        if (carried)
        {
            TReal ofA = TReal.Load(ref withLow), ofB = TReal.Load(ref withHigh);
            TReal.Store(TReal.IfLess(b, a, ofB, ofA), ref withLow);
            TReal.Store(TReal.IfLess(b, a, ofA, ofB), ref withHigh);
        }

        TReal.Store(TReal.Min(a, b), ref low);
        TReal.Store(TReal.Max(a, b), ref high);
    }
}
