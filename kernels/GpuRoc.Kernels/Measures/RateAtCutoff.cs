namespace GpuRoc.Kernels;

/// <summary>The sensitivity, or the specificity, of calling a score positive from a given cut-off on.</summary>
internal readonly record struct RateAtCutoff(double Cutoff, Flag OfControls) : ISumStatistic
{
    public static SumMeasure<RateAtCutoff> Both(double cutoff) =>
        new(new(1, false, Bounds.Proportion, Point: 0), true, new(cutoff, false), new(cutoff, true));

    [MethodImpl(AggressiveInlining)]
    public Sums<T> Terms<T>(Tie<T> tie) where T : struct, IReal<T> => new(OfControls
        ? T.IfLess(tie.Score, Cutoff, tie.Within.Controls, 0)
        : T.IfLess(tie.Score, Cutoff, 0, tie.Within.Cases));

    public T Value<T>(Sums<T> sums, Weights<T> totals) where T : struct, IReal<T> =>
        sums.First / T.Max(OfControls ? totals.Controls : totals.Cases, Weights<T>.Tiny);
}
