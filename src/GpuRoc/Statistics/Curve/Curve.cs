using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>The ROC curve: its points, a binormal fit, and limits for sensitivity on a grid of specificities.</summary>
public sealed record Curve : Statistic
{
    private readonly CutoffRule? named;

    /// <summary>Where limits are computed. The default is 0.02, 0.04, …, 0.98.</summary>
    public IReadOnlyList<double> Specificities { get; init; } = [.. Enumerable.Range(1, 49).Select(i => i / 50.0)];

    /// <summary>
    /// How each specificity becomes a cut-off. Unless one is set it is Zhou and Qin's quantile, but where ties take that far from
    /// the target, the curve is interpolated and a warning says so. A survey interpolates.
    /// </summary>
    public CutoffRule Cutoff { get => named ?? (ByRows ? CutoffRule.Interpolate : CutoffRule.Quantile); init => named = value; }

    internal override string Subject => "the curve";

    internal override IntervalMethod[] KnownMethods =>
        ByRows ? [Calibrated, Logit, Wald] : [Btii, Band, Calibrated, CalibratedBand];

    internal override int UsualMethods => ByRows ? 1 : 2;

    internal override bool IsJoint => true;

    internal override bool RunsAlongEdges => true;

    internal override bool CanBePlanned => false;

    internal override HeldRates Held => new(Specificities, ByRows ? Cutoff : named, false);

    internal override RowPlan RowPlan => At(Specificities[0]).RowPlan;

    internal override double? FixedTarget => ByRows ? Specificities[0] : null;

    internal Statistic At(double specificity) => new Sensitivity(specificity) { Cutoff = Cutoff }.OfRows();

    internal override Statistic Interpolating() => this with { Cutoff = CutoffRule.Interpolate };

    internal override IntervalMethod Counterpart(IntervalMethod method) =>
        method is Band or CalibratedBand ? CalibratedBand : Calibrated;

    /// <summary>BTII is pointwise too, but a simulation of it has always counted all points together.</summary>
    internal override bool IsPointwise(IntervalMethod method) => method == Calibrated;

    internal override int Judged(IntervalMethod method, int outputs) => method == Band ? outputs : 0;

    internal override bool Bootstraps(IntervalMethod method, bool clustered) => !ByRows;

    internal override Quantity QuantityOf(int output) => Quantity.Sensitivity;

    internal override int Outputs(Settings settings) => Specificities.Count;

    internal override void Validate()
    {
        Require.That(
            Specificities.Count is > 0 and <= Limits.CurvePoints,
            "specificity",
            $"A curve takes from 1 to {Limits.CurvePoints} specificities.");
        Require.Defined(Cutoff, "cutoff");
        foreach (double specificity in Specificities)
        {
            Require.Proportion(specificity, "specificity");
        }

        if (ByRows)
        {
            At(Specificities[0]).Validate();
        }
    }

    internal override void Validate(Population population, Settings settings)
    {
        Require.That(!ByRows, "weight_spread", "A survey's curve has the limits of its sensitivities, so simulate those.");
        base.Validate(population, settings);
    }

    internal override RocResult Analyze(RocData data, Settings settings, RunOptions? run, CancellationToken cancellation) =>
        ByRows ? SurveyCurve.Analyze(data, settings, run, cancellation) : base.Analyze(data, settings, run, cancellation);

    internal override RowIntervals IntervalsOf(RowBatch batch) => new SurveyCurve(batch);

    internal override double ReplicateCost(Settings settings, Shape shape) =>
        base.ReplicateCost(settings, shape) + (50 * Specificities.Count);

    internal override Estimator Estimate(Batch batch) => new CurveEstimator(batch, this);

    internal override double[] Truths(IReadOnlyList<TrueCurve> markers) =>
        [.. Specificities.Select(specificity => markers[0].Sensitivity(specificity, Cutoff))];
}
