namespace GpuRoc.Kernels;

/// <summary>The mean precision over a range of recalls, or the precision at one. A whole tie is positive.</summary>
/// <param name="Odds">The odds against disease at which it is wanted; 0 for those of the sample.</param>
internal readonly record struct PrecisionMeasure(double From, double To, PrecisionRule Rule, double Odds)
    : IMeasure<PrecisionMeasure>
{
    public Outline Outline =>
        new(1, !IsWhole || Odds > 0, Bounds.Proportion, IsPoint ? From : -1, Held: 0, Rule == PrecisionRule.Trapezoid);

    public bool ReadsScores => false;

    public PrecisionMeasure Stepped => new(From, To, Rule == PrecisionRule.Trapezoid ? PrecisionRule.Step : Rule, Odds);

    private bool IsPoint => To <= From;

    private bool IsWhole => From <= 0 && To >= 1;

    public PrecisionMeasure At(double place) => new(place, place, Rule, Odds);

    public PrecisionMeasure Smoothed(double half) =>
        new(Math.Max(From - half, 0), Math.Min(To + half, 1), IsPoint ? PrecisionRule.Step : Rule, Odds);

    /// <summary>The range in weights of the cases, and what a control counts for.</summary>
    [MethodImpl(AggressiveInlining)]
    public Sums<T> Prepare<T>(Weights<T> totals) where T : struct, IRealLanes<T> => new(
        totals.Cases * From, totals.Cases * (To - (IsPoint ? RocMeasure.Slack * To : 0)),
        Odds > 0 ? totals.Cases * Odds / T.Max(totals.Controls, Weights<T>.Tiny) : 1);

    [MethodImpl(AggressiveInlining)]
    public Sums<T> Terms<T>(Sums<T> prepared, Tie<T> tie) where T : struct, IRealLanes<T>
    {
        const double Tiny = Weights<T>.Tiny;
        (T hits, T cases, T to, T rarity) = (tie.Above.Cases, tie.Within.Cases, prepared.Second, prepared.Third);
        T before = hits + (tie.Above.Controls * rarity), within = cases + (tie.Within.Controls * rarity);
        T recalled = hits + cases, level = recalled / T.Max(before + within, Tiny);
        if (IsPoint)
        {
            return new(T.IfLess(recalled, to, 0, Rule == PrecisionRule.Best ? level : T.IfLess(hits, to, level, 0)));
        }

        // Found before the logarithm, so that fewer values wait in a GPU's registers.
        T width = IsWhole ? cases : T.Max(T.Min(recalled, to) - T.Max(hits, prepared.First), 0);
        if (Rule == PrecisionRule.Trapezoid)
        {
            level = (level + T.IfLess(1e-12, before, hits / T.Max(before, Tiny), 1)) * 0.5;
        }
        else if (Rule == PrecisionRule.Integral)
        {
            T size = T.Max(within, Tiny), share = cases / size, excess = hits - (share * before);
            level = share + (excess * Functions<T>.Log(1 + (within / T.Max(before, Tiny))) / size);
        }

        return new(level * width);
    }

    [MethodImpl(AggressiveInlining)]
    public Sums<T> Join<T>(Sums<T> sums, Sums<T> terms) where T : struct, IRealLanes<T> =>
        new(Rule == PrecisionRule.Best ? T.Max(sums.First, terms.First) : sums.First + terms.First);

    [MethodImpl(AggressiveInlining)]
    public T Value<T>(Sums<T> sums, Weights<T> totals) where T : struct, IRealLanes<T> =>
        sums.First / T.Max(IsPoint ? 1 : totals.Cases * (To - From), Weights<T>.Tiny);
}
