namespace GpuRoc;

/// <summary>The <see cref="Tally"/>s of many pieces, wide enough for a billion runs.</summary>
internal sealed class Tallies
{
    private readonly Int128[] sums = new Int128[(int)Tally.Count + (int)WarningTally.Count];

    public long Defined => (long)sums[(int)Tally.Defined];

    public double? MeanLength => Share(Tally.Length) * TallyKernel.LengthUnit;

    /// <summary>The Monte Carlo standard error of <see cref="MeanLength"/>.</summary>
    public double? LengthError => MeanLength is { } mean
        ? Math.Sqrt(Math.Max((Share(Tally.SquaredLength)!.Value * TallyKernel.LengthUnit) - (mean * mean), 0) / Defined)
        : null;

    public static Tallies Sum(IEnumerable<Tallies> parts)
    {
        var total = new Tallies();
        foreach (Tallies part in parts)
        {
            for (int field = 0; field < total.sums.Length; field++)
            {
                total.sums[field] += part.sums[field];
            }
        }

        return total;
    }

    /// <summary>Adds one of a piece's rows.</summary>
    public void Add(long[] piece, int row, int rows)
    {
        for (int field = 0; field < (int)Tally.Count; field++)
        {
            sums[field] += piece[(row * (int)Tally.Count) + field];
        }

        int first = (rows * (int)Tally.Count) + (row * (int)WarningTally.Count);
        for (int field = 0; first < piece.Length && field < (int)WarningTally.Count; field++)
        {
            sums[(int)Tally.Count + field] += piece[first + field];
        }
    }

    /// <summary>A tally's mean over the runs whose interval was held against the calibrated one.</summary>
    public double? Share(WarningTally tally) => sums[(int)Tally.Count + (int)WarningTally.Checked] is var runs && runs > 0
        ? (double)sums[(int)Tally.Count + (int)tally] / (double)runs
        : null;

    /// <summary>A tally's mean over the runs that gave an interval.</summary>
    public double? Share(Tally tally) => Defined > 0 ? (double)sums[(int)tally] / Defined : null;

    public double? ShareError(Tally tally) => Share(tally) is { } share ? Math.Sqrt(share * (1 - share) / Defined) : null;
}
