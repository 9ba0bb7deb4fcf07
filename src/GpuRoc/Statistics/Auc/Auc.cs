using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>The area under the ROC curve, with the variance of DeLong, DeLong and Clarke-Pearson (1988).</summary>
public sealed record Auc : Statistic
{
    /// <summary>A value strictly between 0 and 1 to test the AUC against, which gives each row a p-value.</summary>
    public double? Null { get; init; }

    internal override Traits Traits => new("the AUC", Quantity.Auc)
    {
        CellMethods = [Arcsinh, Logit, Wald, Score, Percentile, Bca, Calibrated],
        NullValue = Null,
        Chance = 0.5,
        Tolerance = 0.075,
    };

    internal override RowPlan RowPlan => new(Measure.Of(RocMeasure.Auc));

    internal override void Validate() => Require.Proportion(Null ?? 0.5, "null");

    internal override CellEstimator Estimate(Batch batch) => new AucEstimator(batch);

    internal override double[] Truths(TrueCurve curve, double share) => [curve.Area(0, 1)];
}
