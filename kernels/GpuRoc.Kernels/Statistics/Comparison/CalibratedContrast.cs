namespace GpuRoc.Kernels;

/// <summary>Calibrated limits for a contrast, from each marker's own.</summary>
/// <param name="Tables">Each marker's lower and upper limit at each node.</param>
/// <param name="Corrections">For each marker, the factor that makes its variance unbiased, and its degrees of freedom.</param>
/// <param name="Paired">Whether the markers share their subjects.</param>
/// <param name="Allowances">
/// Each data set's <see cref="ContrastVariance.AtZero"/> and <see cref="ContrastVariance.Grain"/>.
/// </param>
internal readonly record struct CalibratedContrast(
    Grid<double> Tables, Grid<double> Corrections, Flag Paired, Grid<double> Allowances)
{
    /// <summary>The limits are tabulated at this many critical values, in even steps from one step on.</summary>
    public const int Nodes = 12;

    public const double NodeStep = 0.5;

    /// <summary>Tuned on the atlas.</summary>
    private const double UnseenDiscord = 4, AllUnseen = 0.4;

    /// <summary>One marker's limits, between the nodes. Past the last, they go on to the ends of the range.</summary>
    public Interval Limits<TMemory>(TMemory m, int series, double share, double critical) where TMemory : struct, IMemory
    {
        var curve = new LimitCurve(2 * Nodes, Nodes, default, Tables[series]);
        int node = Math.Min((int)(critical / NodeStep), Nodes - 1);
        double along = (critical / NodeStep) - node;
        Interval next = curve.At(m, 0, node).Holding(share);
        Interval last = node > 0 ? curve.At(m, 0, node - 1).Holding(share) : Interval.Around(share, 0, 0);
        return new(
            Math.Max(last.Lower + (along * Math.Min(next.Lower - last.Lower, 0)), 0),
            Math.Min(last.Upper + (along * Math.Max(next.Upper - last.Upper, 0)), 1),
            Interval.None);
    }

    public ContrastVariance VarianceOf<TMemory>(
        TMemory m, Contrasts contrasts, int contrast, Covariances covariances, int dataSet, double variance)
        where TMemory : struct, IMemory
    {
        Column<double> corrections = Corrections[dataSet];
        double unpaired = 0, bias = 0, noise = 0;
        for (int term = m[contrasts.Starts, contrast]; term < m[contrasts.Starts, contrast + 1]; term++)
        {
            int marker = m[contrasts.Markers, term];
            double part = m[contrasts.Weights, term] * m[contrasts.Weights, term] * covariances.At(m, dataSet, marker, marker);
            unpaired += part;
            bias += part * m[corrections, 2 * marker];
            noise += part * part / m[corrections, (2 * marker) + 1];
        }

        bool shared = Paired || unpaired < Moments.NoVariance;
        return new(
            Math.Max(variance, 0), unpaired, shared ? m[corrections, 0] : bias / unpaired,
            shared ? m[corrections, 1] : unpaired * unpaired / noise, m[Allowances[dataSet], 0], m[Allowances[dataSet], 1]);
    }

    /// <summary>A contrast's limits, given the sums of its markers' squared distances to their own, below and above.</summary>
    public static Interval Of(ContrastVariance parts, double below, double above, double estimate, double critical, Scaling scale)
    {
        double unit = critical * critical * scale.Slope * scale.Slope, paired = unit * parts.Variance;
        double student = paired * new DesignEffect(parts.Bias, parts.Freedom).At(critical);
        double least = student + (unit * scale.Most * scale.Most * parts.Grain);
        return new(
            Lower(estimate, Math.Max(Shrunk(below, paired, unit * parts.Unpaired), least), student, parts.AtZero),
            -Lower(-estimate, Math.Max(Shrunk(above, paired, unit * parts.Unpaired), least), student, parts.AtZero),
            Interval.None);
    }

    /// <summary>
    /// Pairing is one more design effect: the ratio of Wald's squared distances with and without it. The sample cannot show that
    /// markers agree on the subjects whom it has missed, so the allowance for those is added to both.
    /// </summary>
    private static double Shrunk(double square, double paired, double unpaired)
    {
        double allowance = Math.Max(Math.Sqrt(square) - Math.Sqrt(unpaired), 0);
        double unseen = (UnseenDiscord * allowance * allowance) + 1e-40;
        return (square * (paired + unseen) / (unpaired + unseen)) + 1e-40;
    }

    /// <summary>
    /// Unseen subjects hardly favour either of two equal markers. So the test of no difference is nearly Student's, and the full
    /// allowance sets in as a limit moves away from 0. The test keeps more of it where the sample shows next to no variation.
    /// </summary>
    private static double Lower(double estimate, double full, double student, double atZero)
    {
        double unseen = 1 - (student / full), kept = Math.Max(atZero, AllUnseen * unseen * unseen * unseen);
        double tight = student + (kept * (full - student)), near = estimate - Math.Sqrt(tight), ratio = Math.Sqrt(full / tight);
        return Math.Max(estimate - Math.Sqrt(full), near < 0 ? near * ratio : near / ratio);
    }
}

/// <summary>A contrast's variance before any change of scale.</summary>
/// <param name="Unpaired">What it would be if the markers were independent.</param>
/// <param name="Bias">The factor that makes it unbiased.</param>
/// <param name="AtZero">The share of the allowance for unseen subjects that the test of no difference keeps.</param>
/// <param name="Grain">The variance that an unseen subject adds, if it counts whole on one marker and not on another.</param>
internal readonly record struct ContrastVariance(
    double Variance, double Unpaired, double Bias, double Freedom, double AtZero, double Grain);
