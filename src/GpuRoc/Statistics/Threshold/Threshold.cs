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

    internal override string Subject => "the rates at the cut-off";

    internal override string Weakness =>
        Chosen ? "has a cut-off that was chosen on these data, and other samples would choose others" : base.Weakness;

    internal override double Tolerance => 0.16;

    internal override IntervalMethod[] KnownMethods => [Wilson, Percentile, Calibrated];

    internal override bool IsJoint => true;

    internal override bool HasUnlikeOutputs => true;

    internal override bool CanBePlanned => false;

    internal bool Chosen => Rule != ThresholdRule.Given;

    /// <summary>The odds of disease, or 0 if no prevalence is stated.</summary>
    internal double PriorOdds => Prevalence / (1 - Prevalence) ?? 0;

    private Quantity[] Quantities =>
    [
        Quantity.Sensitivity, Quantity.Specificity, Quantity.PositiveLikelihoodRatio, Quantity.NegativeLikelihoodRatio,
        .. Chosen ? [Quantity.Cutoff] : Array.Empty<Quantity>(),
        .. Prevalence is null ? Array.Empty<Quantity>() : [Quantity.PositivePredictiveValue, Quantity.NegativePredictiveValue],
    ];

    /// <param name="sign">−1 if the scores were negated.</param>
    internal ThresholdStatistic Choice(int sign) =>
        new(Rule, 1 / (Cost * (Prevalence is null ? 1 : PriorOdds)) ?? 1, sign * Cutoff ?? 0);

    internal override bool Bootstraps(IntervalMethod method, bool clustered) =>
        Chosen || (clustered && method != Calibrated) || method == Percentile;

    /// <summary>The two rates, from which the rest follow.</summary>
    internal override int Judged(IntervalMethod method, int outputs) => 2;

    internal override Quantity QuantityOf(int output) => Quantities[output];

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
    }

    internal override double ReplicateCost(Settings settings, Shape shape) =>
        base.ReplicateCost(settings, shape) + 100 + (0.5 * shape.Cases);

    internal override IEnumerable<RocWarning?> WarningsOn(RocData data) =>
        Prevalence is { } prevalence ? [SamplePrevalence.WarningOn(data, prevalence)] : [];

    internal override Estimator Estimate(Batch batch) => new ThresholdEstimator(batch, this);

    internal override double[] Truths(IReadOnlyList<TrueCurve> markers)
    {
        ThresholdStatistic choice = Choice(1);
        (double cutoff, double specificity, double sensitivity) = Cutoff is { } given
            ? markers[0].At(given)
            : markers[0].Best(point => choice.Loss<Real1>(1 - point.Sensitivity, 1 - point.Specificity).Value);
        double positive = ThresholdStatistic.Ratio(sensitivity, 1 - specificity);
        double negative = ThresholdStatistic.Ratio(1 - sensitivity, specificity);
        return Array.ConvertAll(Quantities, quantity => quantity switch
        {
            Quantity.Sensitivity => sensitivity,
            Quantity.Specificity => specificity,
            Quantity.PositiveLikelihoodRatio => positive,
            Quantity.NegativeLikelihoodRatio => negative,
            Quantity.PositivePredictiveValue => CutoffIntervals.Posterior(PriorOdds, positive),
            Quantity.NegativePredictiveValue => 1 - CutoffIntervals.Posterior(PriorOdds, negative),
            _ => cutoff,
        });
    }
}
