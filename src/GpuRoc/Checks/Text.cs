namespace GpuRoc;

/// <summary>Pieces of messages, which read the same in every locale.</summary>
internal static class Text
{
    public static string Of(FormattableString text) => FormattableString.Invariant(text);

    public static string Name(IntervalMethod method) =>
        method == IntervalMethod.CalibratedBand ? "calibrated-band" : method.ToString().ToLowerInvariant();

    public static string Name(CutoffRule rule) => rule.ToString().ToLowerInvariant();

    /// <summary>A rate to three decimals, or as many more as keep it from looking like 0, 0.5 or 1.</summary>
    public static string Rate(double rate)
    {
        int decimals = 3;
        while (decimals < 15 && Math.Round(rate, decimals) is (0 or 0.5 or 1) and var rounded && rounded != rate)
        {
            decimals++;
        }

        return Of($"{Math.Round(rate, decimals)}");
    }
}
