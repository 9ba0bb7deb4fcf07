using static GpuRoc.IntervalMethod;

namespace GpuRoc;

/// <summary>A cut-off, with the rates, likelihood ratios and predictive values that it gives.</summary>
public sealed record Threshold : Statistic
{
    /// <summary>How the cut-off is chosen. The default is Youden's index.</summary>
    public ThresholdRule Rule { get; init; }

    /// <summary>The cut-off for <see cref="ThresholdRule.Given"/>. A score equal to it is positive.</summary>
    public double? Cutoff { get; init; }

    /// <summary>
    /// The cost of a false negative over that of a false positive. When given, the choice weights specificity by
    /// (1 − prevalence) / (cost × prevalence), with a prevalence of 0.5 if none is stated. By default the rates weigh the same.
    /// </summary>
    public double? Cost { get; init; }

    /// <summary>The prevalence where the test will be used. Predictive values are reported only when it is given.</summary>
    public double? Prevalence { get; init; }

    internal static Trial[] Trials =>
    [
        new(new Threshold { Rule = ThresholdRule.Closest }, Trial.Awkward),
        new(new Threshold { Prevalence = 0.2 }, Trial.Tied),
        new(new Threshold { Rule = ThresholdRule.Given, Cutoff = 1, Weighted = true }, Trial.Awkward with { WeightSpread = 0.5 }),
        new(new Threshold()) { Sizes = (40, 90) },
        new(new Threshold()) { Counted = true },
    ];

    internal override Traits Traits => new("the rates at the cut-off", Quantities)
    {
        CellMethods = [Wilson, Percentile, Calibrated],
        IsJoint = true,
        HasUnits = true,
        HasUnlikeOutputs = true,

        // The rest follow from the two rates.
        Judged = 2,
        Tolerance = 0.16,
        Weakness = Chosen ? "has a cut-off that was chosen on these data, and other samples would choose others" : null,
    };

    internal override RowPlan RowPlan => new RowPlan(Measure.Of(RateAtCutoff.Both(Cutoff ?? 0))).At([0, 1]) with
    {
        Negated = Measure.Of(RateAtCutoff.Both(-Cutoff ?? 0)),
        Covaries = true,
        Estimator = batch => new RowCutoff(batch, this),
    };

    internal bool Chosen => Rule != ThresholdRule.Given;

    internal Ratios Ratios => new(Prevalence / (1 - Prevalence) ?? 0, (int)AtCutoff.Cutoff + (Chosen ? 1 : 0));

    private Quantity[] Quantities =>
    [
        Quantity.Sensitivity, Quantity.Specificity, Quantity.PositiveLikelihoodRatio, Quantity.NegativeLikelihoodRatio,
        .. Chosen ? [Quantity.Cutoff] : Array.Empty<Quantity>(),
        .. Prevalence is null ? Array.Empty<Quantity>() : [Quantity.PositivePredictiveValue, Quantity.NegativePredictiveValue],
    ];

    /// <param name="sign">−1 if the scores were negated.</param>
    internal ThresholdStatistic Choice(int sign) =>
        new(Rule, 1 / (Cost * (Prevalence is null ? 1 : Ratios.PriorOdds)) ?? 1, sign * Cutoff ?? 0);

    internal override bool Bootstraps(IntervalMethod method, bool clustered) =>
        Chosen || (clustered && !Weighted && method != Calibrated) || method == Percentile;

    internal override int Outputs(Settings settings) => (int)AtCutoff.Count;

    internal override void Validate()
    {
        Require.Defined(Rule, "rule");
        Require.That(
            Chosen == (Cutoff is null) && !double.IsNaN(Cutoff ?? 0),
            "cutoff",
            "A cut-off is either given as a number or chosen by a rule.");
        Require.That(Cost is null || Chosen, "cost", "A cost only guides the choice of a cut-off, and this one is given.");
        Require.That(Cost is null or (>= 1e-6 and <= 1e6), "cost", "The cost must be from 0.000001 to 1,000,000.");
        Require.Proportion(Prevalence ?? 0.5, "prevalence");
        Require.That(
            !(Chosen && Weighted), "rule",
            "A survey's variances rest on each unit's small influence, but a chosen cut-off moves in leaps, so its limits would "
            + "not cover. Give the cut-off.");
    }

    internal override double ReplicateCost(Settings settings, Shape shape) =>
        base.ReplicateCost(settings, shape) + 100 + (0.5 * shape.Cases);

    internal override RocWarning?[] Validate(RocData data, IReadOnlyList<RowGroup> groups, Settings settings) =>
        [SamplePrevalence.WarningOn(data, Prevalence)];

    internal override CellEstimator Estimate(Batch batch) => new ThresholdEstimator(batch, this);

    internal override double[] Truths(TrueCurve curve, double share)
    {
        ThresholdStatistic choice = Choice(1);
        (double cutoff, double specificity, double sensitivity) = Cutoff is { } given
            ? curve.At(given)
            : curve.Best(point => choice.Loss<Real1>(1 - point.Sensitivity, 1 - point.Specificity).Value);
        double positive = ThresholdStatistic.Ratio(sensitivity, 1 - specificity);
        double negative = ThresholdStatistic.Ratio(1 - sensitivity, specificity);
        return Array.ConvertAll(Quantities, quantity => quantity switch
        {
            Quantity.Sensitivity => sensitivity,
            Quantity.Specificity => specificity,
            Quantity.PositiveLikelihoodRatio => positive,
            Quantity.NegativeLikelihoodRatio => negative,
            Quantity.PositivePredictiveValue => Ratios.Posterior(positive),
            Quantity.NegativePredictiveValue => 1 - Ratios.Posterior(negative),
            _ => cutoff,
        });
    }

    private sealed class RowCutoff(RowBatch batch, Threshold threshold) : RowEstimator(batch)
    {
        public override IntervalTable AddIntervals(BootstrapDistributions distributions) =>
            Batch.AddIntervals(new RowCutoffRule(RuleFor(distributions), Batch.AddCovariances(), threshold.Ratios));

        protected override RocInterval Explain(RocInterval row, DataSetResult result, int output) =>
            base.Explain(row, result, 0) with { Cutoff = threshold.Cutoff };
    }
}
