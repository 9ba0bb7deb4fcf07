namespace GpuRoc;

/// <summary>The quantity that an interval is for.</summary>
public enum Quantity
{
    /// <summary>The area under the curve.</summary>
    Auc,

    /// <summary>The area under part of the curve.</summary>
    PartialAuc,

    /// <summary>The share of cases that test positive.</summary>
    Sensitivity,

    /// <summary>The share of controls that test negative.</summary>
    Specificity,

    /// <summary>A chosen cut-off, in the marker's own units.</summary>
    Cutoff,

    /// <summary>Sensitivity over one minus specificity.</summary>
    PositiveLikelihoodRatio,

    /// <summary>One minus sensitivity, over specificity.</summary>
    NegativeLikelihoodRatio,

    /// <summary>The chance of disease after a positive test, at the stated prevalence.</summary>
    PositivePredictiveValue,

    /// <summary>The chance of no disease after a negative test, at the stated prevalence.</summary>
    NegativePredictiveValue,

    /// <summary>The area under the precision-recall curve.</summary>
    AveragePrecision,

    /// <summary>The share of cases among those who test positive, at a fixed recall.</summary>
    Precision,

    /// <summary>A <see cref="CustomStatistic{T}"/>.</summary>
    Custom,
}

/// <summary>An estimate with its interval. A number that is undefined is null, and <see cref="Note"/> says why.</summary>
public sealed record RocInterval
{
    internal const int FewestDigits = 7;

    internal RocInterval()

    {
    }

    /// <summary>What is estimated; in a comparison, what is compared.</summary>
    public Quantity Quantity { get; internal init; }

    /// <summary>The marker, model or modality, or null for a contrast of those.</summary>
    public string? Marker { get; internal init; }

    /// <summary>The class or label, in a result over several; null for the summary.</summary>
    public string? Class { get; internal init; }

    /// <summary>The group of rows, or null if there are no groups or they are contrasted.</summary>
    public string? Group { get; internal init; }

    /// <summary>The contrast, such as <c>alb - kg</c>, in a comparison.</summary>
    public string? Contrast { get; internal init; }

    /// <summary>The method asked for. <see cref="Note"/> says when its fallback gave the limits.</summary>
    public IntervalMethod Method { get; internal init; }

    /// <summary>The confidence level.</summary>
    public double Level { get; internal init; }

    /// <summary>
    /// The specificity (for a sensitivity) or sensitivity (for a specificity or a precision) that was held fixed.
    /// </summary>
    public double? Target { get; internal init; }

    /// <summary>The point estimate.</summary>
    public double? Estimate { get; internal init; }

    /// <summary>The lower limit. For a ratio or a cut-off it may be infinite.</summary>
    public double? Lower { get; internal init; }

    /// <summary>The upper limit. For a ratio or a cut-off it may be infinite.</summary>
    public double? Upper { get; internal init; }

    /// <summary>The standard error that the method rests on, or the bootstrap's; null if the method has none.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The critical value of a simultaneous interval.</summary>
    public double? CriticalValue { get; internal init; }

    /// <summary>The degrees of freedom of an interval that takes Student's t.</summary>
    public double? DegreesOfFreedom { get; internal init; }

    /// <summary>The smallest error rate at which the interval leaves out <see cref="Auc.Null"/>.</summary>
    public double? P { get; internal init; }

    /// <summary>The exact two-sided p-value of McNemar's test, for two paired tests on independent subjects.</summary>
    public double? McNemarP { get; internal init; }

    /// <summary>The smallest family-wise error rate at which the interval leaves out 0, or minus the margin.</summary>
    public double? AdjustedP { get; internal init; }

    /// <summary>Whether the lower limit is above minus the margin, when a margin was given.</summary>
    public bool? NonInferior { get; internal init; }

    /// <summary>The rule that turned <see cref="Target"/> into a point of the curve.</summary>
    public CutoffRule? CutoffRule { get; internal init; }

    /// <summary>The cut-off in the marker's units. A score equal to it is positive; for a specificity it is negative.</summary>
    public double? Cutoff { get; internal init; }

    /// <summary>A distribution-free lower limit for the cut-off that reaches the target; infinite with too few rows.</summary>
    public double? CutoffLower { get; internal init; }

    /// <summary>The matching upper limit for the cut-off.</summary>
    public double? CutoffUpper { get; internal init; }

    /// <summary>The fixed rate as the cut-off really achieves it in the sample.</summary>
    public double? Achieved { get; internal init; }

    /// <summary>How far choosing the cut-off on these data flatters a rate; subtract it from the estimate.</summary>
    public double? Optimism { get; internal init; }

    /// <summary>The Box-Cox power used by the normal model.</summary>
    public double? Power { get; internal init; }

    /// <summary>The number of cases used; for a summary over classes, of rows.</summary>
    public int Cases { get; internal init; }

    /// <summary>The number of controls used.</summary>
    public int Controls { get; internal init; }

    /// <summary>How many cases of equal weight a survey's are worth: (Σw)² / Σw².</summary>
    public double? EffectiveCases { get; internal init; }

    /// <summary>The same for its controls.</summary>
    public double? EffectiveControls { get; internal init; }

    /// <summary>The number of rows left out for a missing score.</summary>
    public int Dropped { get; internal init; }

    /// <summary>The calibrated interval, where this one is likely to cover too rarely on these data; otherwise null.</summary>
    public RocInterval? Calibrated { get; internal init; }

    /// <summary>Why a number is undefined, or what else a reader of this row must know.</summary>
    public string? Note { get; internal init; }

    /// <summary>The significant digits with which the cut-off and its limits class the scores as they do in full.</summary>
    internal int CutoffDigits { get; init; } = FewestDigits;

    /// <summary>The method that gave the limits, where the one asked for could not.</summary>
    internal IntervalMethod? Fallback { get; init; }

    internal RocInterval Noting(string sentence) => this with { Note = Note is null ? sentence : $"{Note} {sentence}" };
}
