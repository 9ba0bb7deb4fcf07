using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>One rate of a test where the other is held at a target.</summary>
public abstract record FixedRate : Statistic
{
    private protected FixedRate(double target) => Target = target;

    /// <summary>The rate that is held fixed, strictly between 0 and 1.</summary>
    public double Target { get; init; }

    /// <summary>How the target becomes a cut-off. The default is Zhou and Qin's quantile.</summary>
    public CutoffRule Cutoff { get; init; }

    internal override IntervalMethod[] KnownMethods => [Btii, Bti, Percentile, Bca, Naive, Linnet, Calibrated];

    internal override bool HasExactLaw => Cutoff != CutoffRule.Interpolate;

    internal override double? FixedTarget => Target;

    internal string TargetName => Mirrored ? "sensitivity" : "specificity";

    internal override bool Bootstraps(IntervalMethod method, bool clustered) => method is not (Naive or Linnet);

    internal override Quantity QuantityOf(int output) => Mirrored ? Quantity.Specificity : Quantity.Sensitivity;

    internal override void Validate()
    {
        Require.Proportion(Target, TargetName);
        Require.Defined(Cutoff, "cutoff");
    }

    internal override double ReplicateCost(Settings settings, Shape shape) =>
        HasExactLaw && !settings.Clustered && shape.Markers == 1
            ? 20 + (0.01 * shape.Subjects)
            : base.ReplicateCost(settings, shape) + (50 * shape.Markers);

    internal override Estimator Estimate(Batch batch) => new SensitivityEstimator(batch, this);

    internal override double[] Truths(IReadOnlyList<TrueCurve> markers) => [markers[0].Sensitivity(Target, Cutoff)];
}

/// <summary>Sensitivity at a fixed specificity (Zhou and Qin 2003).</summary>
public sealed record Sensitivity : FixedRate
{
    /// <summary>Sensitivity where specificity is <paramref name="specificity"/>.</summary>
    public Sensitivity(double specificity) : base(specificity)
    {
    }
}

/// <summary>Specificity at a fixed sensitivity: the mirror image of <see cref="Sensitivity"/>.</summary>
public sealed record Specificity : FixedRate
{
    /// <summary>Specificity where sensitivity is <paramref name="sensitivity"/>.</summary>
    public Specificity(double sensitivity) : base(sensitivity)
    {
    }

    internal override bool Mirrored => true;
}
