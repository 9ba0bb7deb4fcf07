using MathNet.Numerics.RootFinding;

namespace GpuRoc;

/// <summary>
/// P-values that agree with intervals, because they come from the level at which a limit reaches the null value.
/// </summary>
internal static class Inversion
{
    /// <summary>A critical value at which every error rate is 0 to double precision.</summary>
    private const double Largest = 40;

    /// <summary>Transformed limits level off, so the search steps outwards rather than trust the far end of a bracket.</summary>
    public static double FirstCrossing(Func<double, double> gap)
    {
        for (double end = 0.5; end <= Largest; end += 0.5)
        {
            if (gap(end) >= 0)
            {
                return Brent.FindRoot(c => c > 0 ? gap(c) : -1, end - 0.5, end, 1e-13, 200);
            }
        }

        return Largest;
    }

    /// <summary>Adds the test against the statistic's stated value, if it has one.</summary>
    /// <param name="limits">The row's interval for another critical value.</param>
    public static RocInterval Testing(RocInterval row, Settings settings, Func<Slot, Interval> limits)
    {
        if (settings.Traits.NullValue is not { } value || row is not { Estimate: { } estimate, Lower: not null })
        {
            return row;
        }

        double Gap(double z)
        {
            Interval interval = limits(new(row.Method, 0, z, Scalar.NormalCdf(-z), default, default));
            return estimate > value ? value - interval.Lower : interval.Upper - value;
        }

        // No share of the resamples can be told from that of one.
        double least = settings.Statistic.Bootstraps(row.Method, settings.Clustered) ? 1.0 / (settings.Drawn + 1) : 0;
        double tail = Math.Max(Scalar.NormalCdf(estimate == value ? 0 : -FirstCrossing(Gap)), least);
        double p = settings.Side == Side.Two ? 2 * tail : settings.Side == Side.Lower == estimate > value ? tail : 1 - tail;
        return row with { P = p };
    }
}
