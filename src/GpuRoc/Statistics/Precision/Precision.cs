namespace GpuRoc;

/// <summary>How precision is read off a curve that moves in steps.</summary>
public enum PrecisionRule
{
    /// <summary>At the first cut-off that reaches a recall. Its mean over the cases is the usual average precision.</summary>
    Step,

    /// <summary>For one recall only: the best precision among the cut-offs that reach it.</summary>
    Best,

    /// <summary>For the area only: straight lines between the points, from a precision of 1. A top tie inflates it.</summary>
    Trapezoid,

    /// <summary>For the area only: the exact integral as subjects enter a tie evenly (Keilwagen, Grosse and Grau 2014).</summary>
    Integral,
}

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

    internal override bool ByRows => true;

    internal override RowPlan RowPlan => new(new Measure(Recall ?? 0, Recall ?? 1, Height, (1 - Prevalence) / Prevalence ?? 0))
    {
        FixesClasses = Prevalence is not null,
        FollowsPrevalence = Prevalence is null,
    };

    internal override string Subject => Recall is null ? "the average precision" : Text.Of($"the precision at recall {Recall}");

    internal override double? FixedTarget => Recall;

    internal override Reach? Reach =>
        Recall is { } recall ? new(Math.Min(recall, 1 - recall), true, () => Text.Of($"recall {recall}")) : null;

    private Height Height => Rule switch
    {
        PrecisionRule.Best => Height.BestPrecision,
        PrecisionRule.Trapezoid => Height.TrapezoidPrecision,
        PrecisionRule.Integral => Height.IntegralPrecision,
        _ => Height.Precision,
    };

    internal override Quantity QuantityOf(int output) => Recall is null ? Quantity.AveragePrecision : Quantity.Precision;

    internal override void Validate()
    {
        Require.That(Recall is null or (> 0 and <= 1), "recall", "The recall must be above 0 and at most 1.");
        Require.Proportion(Prevalence ?? 0.5, "prevalence");
        Require.Defined(Rule, "rule");
        Require.That(
            Rule == PrecisionRule.Step || Rule == PrecisionRule.Best == Recall.HasValue, "interpolation",
            "The best precision is for one recall, and the trapezoid and the integral are for the area.");
    }

    internal override IEnumerable<RocWarning?> WarningsOn(RocData data) =>
        Prevalence is { } prevalence ? [SamplePrevalence.WarningOn(data, prevalence)] : [];

    internal override RowIntervals IntervalsOf(RowBatch batch) => new PrecisionIntervals(batch, this);
}
