using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>The area under the ROC curve, with the variance of DeLong, DeLong and Clarke-Pearson (1988).</summary>
public sealed record Auc : Statistic
{
    /// <summary>A value strictly between 0 and 1 to test the AUC against, which gives each row a p-value.</summary>
    public double? Null { get; init; }

    internal override double? NullValue => Null;

    internal override RowPlan RowPlan => new(Measure.Auc);

    internal override string Subject => "the AUC";

    internal override double Tolerance => 0.075;

    internal override IntervalMethod[] KnownMethods =>
        ByRows ? base.KnownMethods : [Arcsinh, Logit, Wald, Score, Percentile, Bca, Calibrated];

    internal override double Chance => 0.5;

    internal override bool Bootstraps(IntervalMethod method, bool clustered) => method is Percentile or Bca;

    internal override Quantity QuantityOf(int output) => Quantity.Auc;

    internal override void Validate() => Require.Proportion(Null ?? 0.5, "null");

    internal override Estimator Estimate(Batch batch) => new AucEstimator(batch);

    internal override double[] Truths(IReadOnlyList<TrueCurve> markers) => [markers[0].Area(0, 1)];
}
