using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>One rate of a test where the other is held at a target.</summary>
public abstract record FixedRate : Statistic
{
    private readonly CutoffRule? named;

    private protected FixedRate(double target) => Target = target;

    /// <summary>The rate that is held fixed, strictly between 0 and 1. The step rule also takes 1.</summary>
    public double Target { get; init; }

    /// <summary>
    /// How the target becomes a cut-off. Unless one is set it is Zhou and Qin's quantile, but where ties take that far from
    /// the target, the curve is interpolated and a warning says so. A survey or a reader study interpolates.
    /// </summary>
    public CutoffRule Cutoff { get => named ?? (Weighted ? CutoffRule.Interpolate : CutoffRule.Quantile); init => named = value; }

    internal static Trial[] Trials =>
    [
        new(new Sensitivity(0.8), Trial.Plain),
        new(new Sensitivity(0.8) { Cutoff = CutoffRule.Quantile }, Trial.Tied) { Resamples = IntervalOptions.ExactResamples },
        new(new Specificity(0.7) { Cutoff = CutoffRule.Interpolate }, Trial.Tied),
        new(new Specificity(0.7).OfRows(), Trial.Awkward with { WeightSpread = 0.5 }),
        new(new Sensitivity(0.999)) { Counted = true },
        new(new Sensitivity(0.8)) { Sizes = (AliasTables.MostTrials + 1, 20) },
        new(new Specificity(0.6) { Cutoff = CutoffRule.Step }, Trial.GivenClusters),
    ];

    internal override Traits Traits => new(
        Text.Of($"the {(Mirrored ? "specificity" : "sensitivity")} at {Held.Name} {Target}"),
        Mirrored ? Quantity.Specificity : Quantity.Sensitivity)
    {
        CellMethods = [Btii, Bti, Percentile, Bca, Naive, Linnet, Calibrated],
        Mirrored = Mirrored,
        HasExactDistribution = !Weighted && Cutoff != CutoffRule.Interpolate,
        FixedTarget = Target,
        Held = Held,
        Chance = Cutoff == CutoffRule.Interpolate ? 1 - Target : -1,
    };

    internal HeldRates Held => new([Target], Weighted ? Cutoff : named, Mirrored);

    internal override RowPlan RowPlan => new(Measure.Of(new RocMeasure(1 - Target, 1 - Target, Cutoff == CutoffRule.Step)));

    private bool Mirrored => this is Specificity;

    internal override Statistic Interpolating() => this with { Cutoff = CutoffRule.Interpolate };

    internal override bool Bootstraps(IntervalMethod method, bool clustered) =>
        Weighted ? base.Bootstraps(method, clustered) : method is not (Naive or Linnet);

    internal override void Validate()
    {
        Require.That(
            Target != 1 || Cutoff == CutoffRule.Step, Held.Name, $"A {Held.Name} of 1 is reached only by the step cut-off rule.");
        Require.Proportion(Target == 1 ? 0.5 : Target, Held.Name);
        Require.That(
            !Weighted || Cutoff != CutoffRule.Quantile, "cutoff",
                "Surveys and reader studies take the step or interpolate rule.");
        Require.Defined(Cutoff, "cutoff");
    }

    /// <summary>Whether a replicate needs only one draw of the cut-off and one of the positive cases.</summary>
    internal bool TakesTwoDraws(Settings settings, Shape shape) =>
        Traits.HasExactDistribution && !settings.Clustered && shape.Markers == 1;

    internal override double ReplicateCost(Settings settings, Shape shape) =>
        TakesTwoDraws(settings, shape)
            ? 20 + (0.01 * shape.Subjects)
            : base.ReplicateCost(settings, shape) + (50 * shape.Markers);

    internal override CellEstimator Estimate(Batch batch) => new SensitivityEstimator(batch, this);

    internal override double[] Truths(TrueCurve curve, double share) => [curve.Sensitivity(Target, Cutoff)];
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
}
