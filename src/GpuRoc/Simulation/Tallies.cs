namespace GpuRoc;

/// <summary>The <see cref="Tally"/>s of many pieces, wide enough for a billion runs.</summary>
internal sealed class Tallies
{
    private const int FirstError = (int)Tally.Count + (int)WarningTally.Count;

    private readonly Int128[] sums = new Int128[FirstError + (int)ErrorTally.Count];

    /// <summary>Whether some piece was stored before errors were tallied.</summary>
    public bool LacksErrors { get; private set; }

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

            total.LacksErrors |= part.LacksErrors;
        }

        return total;
    }

    /// <summary>Adds one of a piece's rows.</summary>
    public void Add(long[] piece, int row, int rows)
    {
        int before = 0;
        foreach (int count in (int[])[(int)Tally.Count, (int)WarningTally.Count, (int)ErrorTally.Count])
        {
            for (int field = 0; rows * before < piece.Length && field < count; field++)
            {
                sums[before + field] += piece[(rows * before) + (row * count) + field];
            }

            before += count;
        }

        LacksErrors |= piece.Length < rows * before;
    }

    /// <summary>
    /// A row with the measures of Morris, White and Crowther (2019, table 6), if every run with an interval has its error.
    /// </summary>
    public CoverageRow WithErrors(CoverageRow row, double unit)
    {
        (double runs, double modelled) = ((double)sums[FirstError], (double)sums[FirstError + (int)ErrorTally.Modelled]);
        double Sum(ErrorTally sum) => TallyKernel.CoarseUnit
            * ((double)sums[FirstError + (int)sum] + ((double)sums[FirstError + (int)sum + 1] * TallyKernel.FineUnit));
        double Deviation(ErrorTally first, ErrorTally second, double count) =>
            Math.Sqrt(Math.Max(Sum(second) - (Sum(first) * Sum(first) / count), 0) / (count - 1));
        if (runs < Math.Max(Defined, 2) || LacksErrors)
        {
            return row;
        }

        // The error of a root is that of its square, over twice the root.
        (double Root, double Error) RootMean(ErrorTally first, ErrorTally second, double count) =>
            Math.Sqrt(Sum(first) / count) is > 0 and var root
                ? (root, Deviation(first, second, count) / Math.Sqrt(count) / (2 * root)) : (0, 0);
        double empirical = unit * Deviation(ErrorTally.Error, ErrorTally.Square, runs);
        (double rmse, double rmseError) = RootMean(ErrorTally.Square, ErrorTally.Fourth, runs);
        (double Root, double Error)? model = modelled > 1 ? RootMean(ErrorTally.Variance, ErrorTally.SquaredVariance, modelled)
            : null;
        return row with
        {
            Bias = unit * Sum(ErrorTally.Error) / runs,
            BiasError = empirical / Math.Sqrt(runs),
            EmpiricalSe = empirical,
            EmpiricalSeError = empirical / Math.Sqrt(2 * (runs - 1)),
            ModelSe = unit * model?.Root,
            ModelSeError = unit * model?.Error,
            Rmse = unit * rmse,
            RmseError = unit * rmseError,
        };
    }

    /// <summary>A tally's mean over the runs whose interval was held against the calibrated one.</summary>
    public double? Share(WarningTally tally) => sums[(int)Tally.Count + (int)WarningTally.Checked] is var runs && runs > 0
        ? (double)sums[(int)Tally.Count + (int)tally] / (double)runs
        : null;

    /// <summary>A tally's mean over the runs that gave an interval.</summary>
    public double? Share(Tally tally) => Defined > 0 ? (double)sums[(int)tally] / Defined : null;

    public double? ShareError(Tally tally) => Share(tally) is { } share ? Math.Sqrt(share * (1 - share) / Defined) : null;
}
