namespace GpuRoc;

/// <summary>Data on which intervals at a fixed rate are known to cover too rarely; docs/validation.md has the figures.</summary>
internal static class CutoffHazards
{
    public static Caution Coarse { get; } = new(
        WarningKind.CoarseScores,
        "has large ties near the cut-off, so the rate jumps between samples and its interval can cover too rarely. "
        + "The interpolating cut-off rule is steady with ties.");

    /// <summary>Whether BTI and BTII have too few cases, or controls, on one side of the cut-off.</summary>
    public static bool IsNearAnEdge(Units units, double sensitivity, double specificity) =>
        units.WithCases * Math.Min(sensitivity, 1 - sensitivity) < 2
        || units.WithControls * Math.Min(specificity, 1 - specificity) < 2.5 - 1e-9;

    /// <summary>Whether a tie that the cut-off may fall in is wider than the sampling error of the cut-off's rank.</summary>
    public static bool IsCoarse(HostMemory m, Ranked controls, double specificity, CutoffRule rule)
    {
        double rank = controls.Count * specificity, error = Math.Sqrt(rank * (1 - specificity));
        int end = (int)Math.Min(rank + (2 * error), controls.Count);
        for (int place = (int)Math.Max(rank - (2 * error), 0); rule != CutoffRule.Interpolate && place < end;)
        {
            int start = controls.TieStart(m, place);
            place = controls.TieEnd(m, place);
            if (place - start > Math.Max(1.5 * error, 3))
            {
                return true;
            }
        }

        return false;
    }
}
