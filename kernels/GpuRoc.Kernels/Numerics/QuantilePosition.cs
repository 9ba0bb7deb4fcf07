namespace GpuRoc.Kernels;

/// <summary>Where a quantile lies among sorted values: some share of the way from one rank to the next.</summary>
/// <param name="Rank">The lower rank, from 1.</param>
/// <param name="Gap">From 0 up to, but not including, 1.</param>
internal readonly record struct QuantilePosition(int Rank, double Gap)
{
    /// <summary>The rank of the upper neighbour, or <see cref="Rank"/> if the quantile is an order statistic.</summary>
    public int NextRank => Gap > 0 ? Rank + 1 : Rank;

    /// <summary>Where a rule puts the cut-off among the controls.</summary>
    public static QuantilePosition Of(CutoffRule rule, int controls, double specificity) =>
        rule == CutoffRule.Quantile ? Type7(controls, specificity) : Reaching(controls, specificity);

    /// <summary>Hyndman and Fan's type 7, R's default.</summary>
    [MethodImpl(AggressiveInlining)]
    public static QuantilePosition Type7(int count, double p)
    {
        double h = ((count - 1) * p) + 1;
        int rank = (int)(h + Slack(h));
        return new(rank, h - rank < Slack(h) ? 0 : h - rank);
    }

    /// <summary>The smallest rank with a share p of the values at or below it.</summary>
    public static QuantilePosition Reaching(int count, double p)
    {
        double h = count * p;
        return new(Math.Max(-(int)Real1.Floor(Slack(h) - h).Value, 1), 0);
    }

    /// <summary>The quantile between two neighbours. Equal ones come back bit for bit, and infinite ones give no NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Between(double lower, double upper) =>
        Gap > 0 && lower < upper && Scalar.IsFinite(lower) ? Real1.Min(Towards<Real1>(lower, upper), upper).Value : lower;

    /// <summary>The same from a finite neighbour to some that are no lower, which rounding may overshoot.</summary>
    [MethodImpl(AggressiveInlining)]
    public TReal Towards<TReal>(double lower, TReal upper) where TReal : struct, IRealLanes<TReal> =>
        lower + ((upper - lower) * Gap);

    /// <summary>Lets 0.9 and 1 − 0.1 name the same rank.</summary>
    private static double Slack(double h) => Math.Max(1e-9, 1e-15 * h);
}
