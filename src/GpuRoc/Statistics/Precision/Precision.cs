[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(GpuRoc.PrecisionRule))]

namespace GpuRoc;

/// <summary>Average precision with the precision-recall curve, or the precision at one recall.</summary>
public sealed record Precision : Statistic
{
    /// <summary>The recall (sensitivity) to hold fixed, above 0 and up to 1. By default precision is averaged over all.</summary>
    public double? Recall { get; init; }

    /// <summary>
    /// The prevalence where the test will be used, which a case-control sample needs. By default it is the sample's, and its
    /// sampling error is part of the interval.
    /// </summary>
    public double? Prevalence { get; init; }

    /// <summary>How precision is read off the curve. The default is by steps.</summary>
    public PrecisionRule Rule { get; init; }

    internal static Trial[] Trials =>
    [
        new(new Precision { Rule = PrecisionRule.Integral }, Trial.Tied),
        new(new Precision { Recall = 0.6, Prevalence = 0.1, Rule = PrecisionRule.Best }, Trial.Plain),
        new(new Precision(), Trial.Given),
        new(new Precision(), Trial.GivenClusters),
        new(new Precision { Recall = 0.9 }) { Sizes = (200, 400), Counted = true },
        new(new Precision()) { Sizes = (30, 40), Large = true },
    ];

    internal override Traits Traits => Recall is { } recall
        ? new(Text.Of($"the precision at recall {recall}"), Quantity.Precision)
        {
            FixedTarget = recall,
            Reach = new(Math.Min(recall, 1 - recall), true, () => Text.Of($"recall {recall}")),
        }
        : new("the average precision", Quantity.AveragePrecision);

    internal override RowPlan RowPlan => new(Measure.Of(
        Height,
        this is { Recall: null, Prevalence: null, Rule: PrecisionRule.Step }
            ? rows => rows.By(new CountedPrecision(Height))
            : null))
    {
        FixesClasses = Prevalence is not null,
        FollowsPrevalence = Prevalence is null,
        Estimator = batch => new WithCurve(batch, this),
    };

    private PrecisionMeasure Height => new(Recall ?? 0, Recall ?? 1, Rule, (1 - Prevalence) / Prevalence ?? 0);

    internal override void Validate()
    {
        Require.That(Recall is null or (> 0 and <= 1), "recall", "The recall must be above 0 and at most 1.");
        Require.Proportion(Prevalence ?? 0.5, "prevalence");
        Require.Defined(Rule, "rule");
        Require.That(Rule != PrecisionRule.Best || Recall is not null, "interpolation", "The best precision is for one recall.");
        Require.That(
            Rule is PrecisionRule.Step or PrecisionRule.Best || Recall is null, "interpolation",
            "The trapezoid and the integral are for the area.");
    }

    internal override RocWarning?[] Validate(RocData data, IReadOnlyList<RowGroup> groups, Settings settings) =>
        [SamplePrevalence.WarningOn(data, Prevalence)];

    /// <summary>Adds the precision-recall curve to a marker's intervals.</summary>
    private sealed class WithCurve(RowBatch batch, Precision precision) : RowEstimator(batch)
    {
        public override void Conclude(DataSetResult result)
        {
            (double cases, double controls) = (Rows.Sizes[0][0].Weight, Rows.Sizes[0][1].Weight);
            double rarity = precision.Height.Prepare<Real1>(new(cases, controls)).Third.Value;
            result.Tables.Add(new PrecisionCurve(Rows.Cuts(result.Memory, Batch.Samples).Select(cut =>
                new PrecisionPoint(cut.Score, Math.Min(cut.Cases / cases, 1), cut.Cases / (cut.Cases + (cut.Controls * rarity)))))
            {
                Marker = result.Data.Markers[0].Name,
                Group = result.Data.Group,
                Prevalence = precision.Prevalence ?? cases / (cases + controls),
            });
        }
    }
}
