namespace GpuRoc.Kernels;

/// <summary>The cases and controls of one marker.</summary>
internal readonly record struct Sample(Ranked Cases, Ranked Controls)
{
    /// <summary>The cases for 0 and the controls for 1.</summary>
    public Ranked Class(int index) => index == 0 ? Cases : Controls;

    /// <summary>
    /// Whether the cut-off for a false-positive rate may fall in a tie that is large beside its sampling error.
    /// </summary>
    public bool IsCoarseNear<TMemory>(TMemory m, double rate) where TMemory : struct, IMemory
    {
        double rank = Controls.Count * (1 - rate), error = Math.Sqrt(rank * rate);
        double manyCases = Math.Max(Math.Sqrt(Cases.Count), 3);
        int end = (int)Math.Min(rank + (2 * error) + 1, Controls.Count);
        for (int place = (int)Math.Max(rank - (2 * error) - 1, 0); place < end;)
        {
            int start = Controls.TieStart(m, place);
            place = Controls.TieEnd(m, place);
            if (place - start > Math.Max(1.5 * error, 2) || m[Controls.AtOrBelow, start] - m[Controls.Below, start] > manyCases)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The height of the curve after some number of false positives, which need not be whole. The rule says how much of a tie
    /// that this number falls in is positive: all, none, or a like part.
    /// </summary>
    public double Height<TMemory>(TMemory m, double falsePositives, CutoffRule rule) where TMemory : struct, IMemory
    {
        int place = Controls.Count - 1 - (int)(falsePositives + 1e-9);
        if (place < 0)
        {
            return 1;
        }

        int tied = m[Controls.AtOrBelow, place] - m[Controls.Below, place];
        double part = rule == CutoffRule.Quantile ? 1.0 : 0.0;
        if (rule == CutoffRule.Interpolate && tied > 0)
        {
            int end = Controls.TieEnd(m, place);
            part = Math.Max(falsePositives - (Controls.Count - end), 0) / (end - Controls.TieStart(m, place));
        }

        return (Cases.Count - m[Controls.AtOrBelow, place] + (part * tied)) / Cases.Count;
    }
}
