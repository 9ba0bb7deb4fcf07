namespace GpuRoc.Kernels;

/// <summary>The sensitivity (output 0) or the specificity of calling a score positive from a given cut-off on.</summary>
internal readonly record struct CutoffMeasure(double Cutoff, Flag OfControls = default) : IMeasure<CutoffMeasure>
{
    public Outline Outline => new(1, false, Bounds.Proportion, Point: 0);

    public bool ReadsScores => true;

    public CutoffMeasure Stepped => this;

    public CutoffMeasure At(double place) => new(Cutoff, place > 0);

    public CutoffMeasure Smoothed(double half) => this;

    public Sums<T> Prepare<T>(Weights<T> totals) where T : struct, IRealLanes<T> => default;

    [MethodImpl(AggressiveInlining)]
    public Sums<T> Terms<T>(Sums<T> prepared, Tie<T> tie) where T : struct, IRealLanes<T> => new(OfControls
        ? T.IfLess(tie.Score, Cutoff, tie.Within.Controls, 0)
        : T.IfLess(tie.Score, Cutoff, 0, tie.Within.Cases));

    [MethodImpl(AggressiveInlining)]
    public Sums<T> Join<T>(Sums<T> sums, Sums<T> terms) where T : struct, IRealLanes<T> => new(sums.First + terms.First);

    public T Value<T>(Sums<T> sums, Weights<T> totals) where T : struct, IRealLanes<T> =>
        sums.First / T.Max(OfControls ? totals.Controls : totals.Cases, Weights<T>.Tiny);
}
