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

    internal override IntervalMethod[] KnownMethods => [Wilson, Percentile];
}
