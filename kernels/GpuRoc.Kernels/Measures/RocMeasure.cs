namespace GpuRoc.Kernels;

/// <summary>The ROC curve's mean height over a range of false-positive rates, or its height at one.</summary>
/// <param name="Steps">Whether a whole tie is negative. Otherwise the curve passes through it in a straight line.</param>
internal readonly record struct RocMeasure(double From, double To, Flag Steps = default) : IMeasure<RocMeasure>
{
    /// <summary>Lets 0.9 and 1 − 0.1 name the same subject.</summary>
    public const double Slack = 1e-9;

    public static RocMeasure Auc => new(0, 1);

    public Outline Outline => new(1, !IsWhole, Bounds.Proportion, IsPoint ? From : -1, Held: 1);

    public bool ReadsScores => false;

    public RocMeasure Stepped => this;

    private bool IsPoint => To <= From;

    private bool IsWhole => From <= 0 && To >= 1;

    public RocMeasure At(double place) => new(place, place, Steps);

    public RocMeasure Smoothed(double half) => new(Math.Max(From - half, 0), Math.Min(To + half, 1), Steps && half <= 0);

    /// <summary>The range in weights of the controls.</summary>
    [MethodImpl(AggressiveInlining)]
    public Sums<T> Prepare<T>(Weights<T> totals) where T : struct, IRealLanes<T> =>
        new(totals.Controls * From, totals.Controls * (To + (IsPoint ? Slack : 0)));

    [MethodImpl(AggressiveInlining)]
    public Sums<T> Terms<T>(Sums<T> prepared, Tie<T> tie) where T : struct, IRealLanes<T>
    {
        (T hits, T alarms, T cases, T controls) = (tie.Above.Cases, tie.Above.Controls, tie.Within.Cases, tie.Within.Controls);
        if (IsWhole)
        {
            return new(controls * (hits + (cases * 0.5)));
        }

        T to = prepared.Second, low = T.Max(alarms, prepared.First), high = T.Min(alarms + controls, to);
        T along = (IsPoint ? low : (low + high) * 0.5) - alarms;
        T level = Steps ? hits : hits + (cases * along / T.Max(controls, Weights<T>.Tiny));
        return new(IsPoint
            ? T.IfLess(to, alarms, 0, T.IfLess(to, alarms + controls, level, 0))
            : T.IfLess(low, high, (high - low) * level, 0));
    }

    [MethodImpl(AggressiveInlining)]
    public Sums<T> Join<T>(Sums<T> sums, Sums<T> terms) where T : struct, IRealLanes<T> => new(sums.First + terms.First);

    [MethodImpl(AggressiveInlining)]
    public T Value<T>(Sums<T> sums, Weights<T> totals) where T : struct, IRealLanes<T> =>
        sums.First / T.Max((IsPoint ? 1 : totals.Controls * (To - From)) * totals.Cases, Weights<T>.Tiny);
}
