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
    public CutoffRule Cutoff { get => named ?? (Weighted ? CutoffRule.Interpolate : CutoffRule.Quantile); init => named = value; }

    internal static Trial[] Trials =>
    [
        new(new Curve { Specificities = [0.5, 0.7, 0.9] }, Trial.Plain),
        new(new Curve { Specificities = [0.3, 0.8] }, Trial.Awkward),
        new(new Curve { Specificities = [0.3, 0.8] }.OfRows(), Trial.Plain with { WeightSpread = 0.5 }),
        new(new Curve { Specificities = [0.3, 0.5, 0.7, 0.9], Cutoff = CutoffRule.Quantile }) { Sizes = (20, 70) },
    ];

    internal override Traits Traits => new("the curve", Quantity.Sensitivity)
    {
        CellMethods = [Btii, Band, Calibrated, CalibratedBand],
        RowMethods = [Calibrated, Logit, Wald],
        UsualMethods = Weighted ? 1 : 2,
        IsJoint = true,
        IsCurve = true,
        HasUnlikeOutputs = Weighted,
        Held = Held,
        Judged = 0,
    };

    internal HeldRates Held => new(Specificities, Weighted ? Cutoff : named, false);

    internal override RowPlan RowPlan =>
        First.RowPlan.At(Specificities.Select(specificity => 1 - specificity)) with
        {
            Estimator = batch => new RowCurve(batch, this),
        };

    private Statistic First => new Sensitivity(Specificities[0]) { Cutoff = Cutoff, Weighted = Weighted };

    internal override Statistic Interpolating() => this with { Cutoff = CutoffRule.Interpolate };

    internal override bool Bootstraps(IntervalMethod method, bool clustered) => !Weighted;

    internal override int Outputs(Settings settings) => Specificities.Count;

    internal override void Validate()
    {
        Require.That(
            Specificities.Count is > 0 and <= Limits.CurvePoints,
            "specificity",
            $"A curve takes from 1 to {Limits.CurvePoints} specificities.");
        foreach (double specificity in Specificities)
        {
            Require.Proportion(specificity, "specificity");
        }

        First.Validate();
    }

    internal override double ReplicateCost(Settings settings, Shape shape) =>
        base.ReplicateCost(settings, shape) + (50 * Specificities.Count);

    internal override CellEstimator Estimate(Batch batch) => new CurveEstimator(batch, this);

    internal override double[] Truths(TrueCurve curve, double share) =>
        [.. Specificities.Select(specificity => curve.Sensitivity(specificity, Cutoff))];

    internal override Estimand[] Estimands(Estimand[] values, Population population) =>
        [.. values.Zip(Specificities, (value, at) => value with { Name = Text.Of($"specificity {at}") })];

    /// <summary>A survey's curve: its weighted points, and the sensitivity's own limits at each specificity.</summary>
    private sealed class RowCurve(RowBatch batch, Curve curve) : RowEstimator(batch)
    {
        public override void Conclude(DataSetResult result) =>
            result.Tables.Add(CurvePoints.Of(Rows.Cuts(result.Memory, Batch.Samples), result.Data));

        protected override RocInterval Explain(RocInterval row, DataSetResult result, int output) =>
            base.Explain(row, result, output) with { Target = curve.Specificities[output] };
    }
}
