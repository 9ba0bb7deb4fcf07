namespace GpuRoc.Kernels;

/// <summary>Wald intervals for a sensitivity (Zhou and Qin 2003, section 3).</summary>
internal static class LinnetInterval
{
    public static Interval Naive(double sensitivity, int cases, double z) =>
        Interval.Around(sensitivity, z, Math.Sqrt(BinomialVariance(sensitivity, cases)));

    /// <summary>Adds the variance of the cut-off, through the ratio of the two densities there.</summary>
    public static Interval Of<TMemory>(TMemory m, Sample sample, double sensitivity, double specificity, double z)
        where TMemory : struct, IMemory
    {
        double cutoff = sample.Controls.Quantile(m, specificity);
        double cases = Density(m, sample.Cases, cutoff), controls = Density(m, sample.Controls, cutoff);
        if (cases < 0 || controls <= 0)
        {
            return Interval.Undefined(Status.NoDensity);
        }

        double slope = Math.Min(cases / controls, 1e100);
        double variance = BinomialVariance(sensitivity, sample.Cases.Size)
            + (slope * slope * BinomialVariance(specificity, sample.Controls.Size));
        return Interval.Around(sensitivity, z, Math.Sqrt(variance));
    }

    private static double BinomialVariance(double p, int count) => p * (1 - p) / count;

    /// <summary>A Gaussian kernel estimate with Silverman's bandwidth; −1 if the scores are all equal or not finite.</summary>
    private static double Density<TMemory>(TMemory m, Ranked group, double at) where TMemory : struct, IMemory
    {
        double least = group.Score(m, 0), most = group.Score(m, group.Count - 1);
        if (least >= most || !Scalar.IsFinite(most - least) || !Scalar.IsFinite(at))
        {
            return -1;
        }

        Influence spread = default;
        for (int i = 0; i < group.Count; i++)
        {
            spread.Add((group.Score(m, i) - least) / (most - least), group.WeightAt(m, i));
        }

        double sd = (most - least) * Math.Sqrt(spread.Squares / (group.Size - 1));
        double quartiles = (group.Quantile(m, 0.75) - group.Quantile(m, 0.25)) / 1.34;
        double bandwidth = 0.9 * (quartiles > 0 ? Math.Min(sd, quartiles) : sd) * Scalar.Exp(-0.2 * Scalar.Log(group.Size));
        double sum = 0;
        for (int i = 0; i < group.Count; i++)
        {
            sum += group.WeightAt(m, i) * Scalar.NormalDensity((at - group.Score(m, i)) / bandwidth);
        }

        return sum / (group.Size * bandwidth);
    }
}
