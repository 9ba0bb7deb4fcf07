namespace GpuRoc;

/// <summary>A marker's ROC curve in the population, mirrored if the statistic is.</summary>
internal abstract class TrueCurve
{
    /// <summary>The boundaries between ordinal categories; none for continuous scores.</summary>
    public virtual double[] Cuts => [];

    /// <summary>Cut-offs that trace the curve finely, with one at each end of every tie.</summary>
    public abstract IEnumerable<double> Cutoffs { get; }

    public static TrueCurve Of(MarkerLaws laws, Population population, bool mirrored) => population.Categories is { } count
        ? new OrdinalCurve(new(laws), count, mirrored)
        : new ContinuousCurve(new(laws), mirrored);

    public abstract double Sensitivity(double specificity, CutoffRule rule);

    /// <summary>The specificity that the quantile rule really has when it aims at one.</summary>
    public abstract double AchievedByQuantile(double specificity);

    /// <summary>The area between two false-positive rates.</summary>
    public abstract double Area(double from, double to);

    /// <summary>The point where scores from a cut-off on are positive.</summary>
    public abstract RocPoint At(double cutoff);

    /// <summary>The point with the least loss.</summary>
    public abstract RocPoint Best(Func<RocPoint, double> loss);

    protected static RocPoint Mirror(RocPoint point) => new(-point.Cutoff, point.Sensitivity, point.Specificity);

    /// <summary>The straight part of a curve that one tied score makes, by rising specificity.</summary>
    protected readonly record struct Tie(RocPoint Positive, RocPoint Negative)
    {
        public double Sensitivity(double specificity, CutoffRule rule) => rule switch
        {
            CutoffRule.Quantile => Positive.Sensitivity,
            CutoffRule.Step => Negative.Sensitivity,
            _ => Positive.Sensitivity + ((Negative.Sensitivity - Positive.Sensitivity) * (specificity - Positive.Specificity)
                / (Negative.Specificity - Positive.Specificity)),
        };

        public double Area(double from, double to)
        {
            double low = Math.Max(Positive.Specificity, 1 - to), high = Math.Min(Negative.Specificity, 1 - from);
            return high > low ? (high - low) * Sensitivity((low + high) / 2, CutoffRule.Interpolate) : 0;
        }
    }
}
