namespace GpuRoc.Kernels;

/// <summary>A <see cref="Measure"/> as a sum with one term for each distinct score, from the highest down.</summary>
internal readonly struct Terms<TReal> where TReal : struct, IRealLanes<TReal>
{
    /// <summary>Lets 0.9 and 1 − 0.1 name the same subject.</summary>
    private const double Slack = 1e-9;

    private const double Tiny = 1e-100;

    /// <summary>The range in weights of the held class, and what a control counts for in a precision.</summary>
    private readonly TReal from, to, rarity;

    private readonly Height height;
    private readonly Flag point, whole;

    [MethodImpl(AggressiveInlining)]
    public Terms(Measure measure, Weights<TReal> totals)
    {
        (height, point, whole) = (measure.Height, measure.IsPoint, measure.IsWhole);
        TReal held = totals.Class(measure.Held);
        from = held * measure.From;
        to = held * (measure.To + (!point ? 0 : measure.Held == 1 ? Slack : -Slack * measure.To));
        rarity = measure.Odds > 0 ? totals.Cases * measure.Odds / TReal.Max(totals.Controls, Tiny) : 1;
    }

    /// <summary>The measure, from 0 to 1; infinite where a class has no weight.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TReal Value(Measure measure, TReal sum, Weights<TReal> totals)
    {
        TReal width = measure.IsPoint ? 1 : totals.Class(measure.Held) * (measure.To - measure.From);
        TReal value = sum / TReal.Max(measure.Held == 1 ? width * totals.Cases : width, Tiny);
        return TReal.IfLess(0, TReal.Min(totals.Cases, totals.Controls), value, double.PositiveInfinity);
    }

    [MethodImpl(AggressiveInlining)]
    public TReal Join(TReal sum, TReal term) => height == Height.BestPrecision ? TReal.Max(sum, term) : sum + term;

    /// <param name="above">The weights with a higher score. A jackknife may pass less than none.</param>
    /// <param name="tie">The weights with this score.</param>
    [MethodImpl(AggressiveInlining)]
    public TReal Of(Weights<TReal> above, Weights<TReal> tie)
    {
        TReal hits = TReal.Max(above.Cases, 0), alarms = TReal.Max(above.Controls, 0);
        return height < Height.Precision
            ? OfSensitivity(hits, alarms, tie.Cases, tie.Controls)
            : OfPrecision(hits, alarms * rarity, tie.Cases, tie.Controls * rarity);
    }

    /// <summary>The precision of calling these weights positive.</summary>
    public TReal PrecisionOf(Weights<TReal> called) => called.Cases / TReal.Max(called.Cases + (called.Controls * rarity), Tiny);

    [MethodImpl(AggressiveInlining)]
    private TReal OfSensitivity(TReal hits, TReal alarms, TReal cases, TReal controls)
    {
        if (whole)
        {
            return controls * (hits + (cases * 0.5));
        }

        TReal low = TReal.Max(alarms, from), high = TReal.Min(alarms + controls, to);
        TReal along = (point ? low : (low + high) * 0.5) - alarms;
        TReal level = height == Height.StepSensitivity ? hits : hits + (cases * along / TReal.Max(controls, Tiny));
        return point
            ? TReal.IfLess(to, alarms, 0, TReal.IfLess(to, alarms + controls, level, 0))
            : TReal.IfLess(low, high, (high - low) * level, 0);
    }

    [MethodImpl(AggressiveInlining)]
    private TReal OfPrecision(TReal hits, TReal alarms, TReal cases, TReal controls)
    {
        TReal before = hits + alarms, tie = cases + controls, recalled = hits + cases;
        TReal level = recalled / TReal.Max(before + tie, Tiny);
        if (point)
        {
            TReal first = height == Height.BestPrecision ? level : TReal.IfLess(hits, to, level, 0);
            return TReal.IfLess(recalled, to, 0, first);
        }

        if (height == Height.TrapezoidPrecision)
        {
            level = (level + TReal.IfLess(1e-12, before, hits / TReal.Max(before, Tiny), 1)) * 0.5;
        }
        else if (height == Height.IntegralPrecision)
        {
            TReal share = cases / TReal.Max(tie, Tiny), growth = Functions<TReal>.Log(1 + (tie / TReal.Max(before, Tiny)));
            level = share + ((hits - (share * before)) * growth / TReal.Max(tie, Tiny));
        }

        return level * (whole ? cases : TReal.Max(TReal.Min(recalled, to) - TReal.Max(hits, from), 0));
    }
}
