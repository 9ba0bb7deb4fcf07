namespace GpuRoc.Kernels;

internal readonly record struct Sample(Ranked Cases, Ranked Controls)
{
    /// <summary>The cases for 0 and the controls for 1.</summary>
    public Ranked Class(int kind) => kind == 0 ? Cases : Controls;

    /// <summary>
    /// Whether the cut-off for a false-positive rate may fall in a tie that is large beside its sampling error.
    /// </summary>
    public bool IsCoarseNear<TMemory>(TMemory m, double rate) where TMemory : struct, IMemory
    {
        double rank = Controls.Size * (1 - rate), error = Math.Sqrt(rank * rate);
        double manyCases = Math.Max(Math.Sqrt(Cases.Size), 3);
        int end = Controls.PlaceOf(m, (int)Math.Min(rank + (2 * error) + 1, Controls.Size) - 1) + 1;
        for (int place = Controls.PlaceOf(m, (int)Math.Max(rank - (2 * error) - 1, 0)); place < end;)
        {
            int start = Controls.TieStart(m, place);
            place = Controls.TieEnd(m, place);
            if (Controls.Between(m, start, place) > Math.Max(1.5 * error, 2) || Controls.TiedWith(m, start, Cases) > manyCases)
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
        int rank = Controls.Size - 1 - (int)(falsePositives + 1e-9);
        if (rank < 0)
        {
            return 1;
        }

        int place = Controls.PlaceOf(m, rank), tied = Controls.TiedWith(m, place, Cases);
        double part = rule == CutoffRule.Quantile ? 1.0 : 0.0;
        if (rule == CutoffRule.Interpolate && tied > 0)
        {
            int end = Controls.TieEnd(m, place);
            part = Math.Max(falsePositives - Controls.Between(m, end, Controls.Count), 0)
                / Controls.Between(m, Controls.TieStart(m, place), end);
        }

        return (Cases.Between(m, m[Controls.AtOrBelow, place], Cases.Count) + (part * tied)) / Cases.Size;
    }
}
