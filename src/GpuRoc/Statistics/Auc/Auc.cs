using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>The area under the ROC curve, with the variance of DeLong, DeLong and Clarke-Pearson (1988).</summary>
public sealed record Auc : Statistic
{
    internal override string Subject => "the AUC";

    internal override double Tolerance => 0.075;

    internal override IntervalMethod[] KnownMethods => [Arcsinh, Logit, Wald, Score, Percentile, Bca, Calibrated];

    internal override double Chance => 0.5;

    internal override bool Bootstraps(IntervalMethod method, bool clustered) => method is Percentile or Bca;

    internal override Quantity QuantityOf(int output) => Quantity.Auc;

    internal override Estimator Estimate(Batch batch) => new AucEstimator(batch);

    internal override double[] Truths(IReadOnlyList<TrueCurve> markers) => [markers[0].Area(0, 1)];
}
