namespace GpuRoc.Kernels;

/// <summary>Tied controls span one segment of the curve, and split the area under its part within a range.</summary>
/// <param name="Count">The controls, or 0 if the segment lies outside the range.</param>
/// <param name="Share">Each one's share. The mean of all controls' shares is the area.</param>
internal readonly record struct Trapezoid<TReal>(TReal Count, TReal Share) where TReal : struct, IRealLanes<TReal>
{
    /// <param name="tie">The places of the controls.</param>
    /// <param name="from">The range's start, in false positives.</param>
    /// <param name="to">Its end.</param>
    [MethodImpl(AggressiveInlining)]
    public static Trapezoid<TReal> Of<TMemory>(
        TMemory m, Resample resample, Stretch tie, TReal cases, TReal controls, TReal from, TReal to)
        where TMemory : struct, IMemory
    {
        Local<int> controlTotals = resample.Controls.Totals, caseTotals = resample.Cases.Totals;
        TReal left = controls - TReal.Load(ref m[controlTotals, tie.End]);
        TReal right = controls - TReal.Load(ref m[controlTotals, tie.Start]);
        TReal low = TReal.Max(left, from), high = TReal.Min(right, to);
        TReal count = TReal.IfLess(1e-9, high - low, right - left, 0), size = TReal.Max(count, 1);
        TReal notAbove = TReal.Load(ref m[caseTotals, m[resample.Sample.Controls.AtOrBelow, tie.Start]]);
        TReal tied = notAbove - TReal.Load(ref m[caseTotals, m[resample.Sample.Controls.Below, tie.Start]]);
        TReal height = ((cases - notAbove) * size) + (tied * (((low + high) * 0.5) - left));
        return new(count, (high - low) * height / (size * size * cases));
    }
}
