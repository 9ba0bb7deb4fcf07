namespace GpuRoc.Kernels;

/// <summary>An <see cref="ISumStatistic"/> as a measure. It is the door for users' statistics, and for some of ours.</summary>
/// <param name="Second">Its other output, if it has two.</param>
internal readonly record struct SumMeasure<TStatistic>(Outline Outline, Flag Scored, TStatistic First, TStatistic Second)
    : IMeasure<SumMeasure<TStatistic>>
    where TStatistic : struct, ISumStatistic
{
    public bool ReadsScores => Scored;

    public SumMeasure<TStatistic> Stepped => this;

    public SumMeasure<TStatistic> At(double place) => new(Outline, Scored, place > 0 ? Second : First, Second);

    public SumMeasure<TStatistic> Smoothed(double half) => this;

    public Sums<T> Prepare<T>(Weights<T> totals) where T : struct, IRealLanes<T> => default;

    [MethodImpl(AggressiveInlining)]
    public Sums<T> Terms<T>(Sums<T> prepared, Tie<T> tie) where T : struct, IRealLanes<T> => First.Terms(tie);

    [MethodImpl(AggressiveInlining)]
    public Sums<T> Join<T>(Sums<T> sums, Sums<T> terms) where T : struct, IRealLanes<T> =>
        new(sums.First + terms.First, sums.Second + terms.Second, sums.Third + terms.Third, sums.Fourth + terms.Fourth);

    public T Value<T>(Sums<T> sums, Weights<T> totals) where T : struct, IRealLanes<T> => First.Value(sums, totals);
}
