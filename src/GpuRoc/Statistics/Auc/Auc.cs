using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>The area under the ROC curve, with the variance of DeLong, DeLong and Clarke-Pearson (1988).</summary>
public sealed record Auc : Statistic
{
    /// <summary>A value strictly between 0 and 1 to test the AUC against, which gives each row a p-value.</summary>
    public double? Null { get; init; }

    internal static Trial[] Trials =>
    [
        new(new Auc(), Trial.Tied),
        new(new Auc(), new(MarkerLaws.Binormal(0.999))),
        new(new Auc()) { Sizes = (60, 300), Large = true },
        new(new Auc()) { Sizes = (20, 30), Large = true, Floor = -1 },
        new(new Auc()) { Sizes = (30, 50), Clusters = 6, Summarised = true },
        new(new Auc().OfRows()) { Sizes = (100, 200), Clusters = 290 },
        new(new Auc().OfRows()) { Sizes = (30, 40), Large = true },
    ];

    internal override Traits Traits => Null is null ? Untested : Untested with { NullValue = Null };

    /// <summary>Kept, since one small analysis asks for it dozens of times.</summary>
    private static Traits Untested { get; } = new("the AUC", Quantity.Auc)
    {
        CellMethods = [Arcsinh, Logit, Wald, Score, Percentile, Bca, Calibrated],
        Chance = 0.5,
        Tolerance = 0.075,
    };

    internal override RowPlan RowPlan => new(Measure.Of(RocMeasure.Auc));

    internal override void Validate() => Require.Proportion(Null ?? 0.5, "null");

    internal override CellEstimator Estimate(Batch batch) => new AucEstimator(batch);

    internal override double[] Truths(TrueCurve curve, double share) => [curve.Area(0, 1)];
}
