using static GpuRoc.IntervalMethod;

namespace GpuRoc.Cli.Wording;

/// <summary>What things are called. Scripts rely on the keys, so they never change; titles are for people.</summary>
internal static class Names
{
    public static string Version { get; } = typeof(Names).Assembly.GetName().Version!.ToString(3);

    /// <summary>The key of an enum value in options, study files, JSON and CSV.</summary>
    public static string Key(Enum value) => value switch
    {
        IntervalMethod method => Text.Name(method),
        Quantity.PartialAuc => "pauc",
        Quantity.PositiveLikelihoodRatio => "lr_positive",
        Quantity.NegativeLikelihoodRatio => "lr_negative",
        Quantity.PositivePredictiveValue => "ppv",
        Quantity.NegativePredictiveValue => "npv",
        Quantity.AveragePrecision => "average_precision",
        ClassAverage.HandTill => "hand-till",
        ClassAverage.HandTillWeighted => "hand-till-weighted",
        PlanGoal.LowerLimit => "lower_limit",
        _ => value.ToString().ToLowerInvariant(),
    };

    /// <summary>The command that computes a statistic, which is also its name in study files.</summary>
    public static string Key(Statistic statistic) => statistic switch
    {
        Sensitivity => "sensitivity",
        Specificity => "specificity",
        PartialAuc => "pauc",
        Comparison => "compare",
        Curve => "curve",
        Threshold => "threshold",
        Precision => "precision",
        Multiclass => "multiclass",
        ReaderStudy => "readers",
        _ => "auc",
    };

    /// <summary>What a statistic's markers are.</summary>
    public static string Markers(Statistic statistic) =>
        statistic is ReaderStudy ? "modality" : statistic.TakesClasses ? "model" : "marker";

    public static string Sizes(Scenario scenario, string plus) =>
        scenario.Statistic.TakesClasses ? $"{scenario.Cases + scenario.Controls}" : $"{scenario.Cases}{plus}{scenario.Controls}";

    public static string? YesOrNo(bool? holds) => holds switch { true => "yes", false => "no", null => null };

    public static string Title(Quantity quantity) => quantity switch
    {
        Quantity.Auc => "AUC",
        Quantity.PartialAuc => "Partial AUC",
        Quantity.Cutoff => "Cut-off",
        Quantity.AveragePrecision => "Average precision",
        Quantity.PositiveLikelihoodRatio => "Positive likelihood ratio",
        Quantity.NegativeLikelihoodRatio => "Negative likelihood ratio",
        Quantity.PositivePredictiveValue => "Positive predictive value",
        Quantity.NegativePredictiveValue => "Negative predictive value",
        _ => quantity.ToString(),
    };

    /// <summary>A method as the papers write it.</summary>
    public static string Title(IntervalMethod method) => method switch
    {
        Btii or Bti or Bi or Bii or Na or Ml => method.ToString().ToUpperInvariant(),
        Hbel1 => "HBELI",
        Hbel2 => "HBELII",
        Hbel3 => "HBELIII",
        Hbel4 => "HBELIV",
        Bca => "BCa",
        Linnet or Wald or Wilson or Hillis => method.ToString(),
        Bootstrap => "bootstrap max-t",
        CalibratedBand => "calibrated band",
        _ => Key(method),
    };

    public static string Title(ClassAverage average) => average switch
    {
        ClassAverage.HandTill => "Hand-Till",
        ClassAverage.HandTillWeighted => "weighted Hand-Till",
        _ => $"{Key(average)} average",
    };

    /// <summary>A heading, such as "Partial AUC over FPR 0 to 0.4 (raw scale)".</summary>
    public static string Title(Statistic statistic) => statistic switch
    {
        Sensitivity rate => $"Sensitivity at specificity {Numbers.Exact(rate.Target)}",
        Specificity rate => $"Specificity at sensitivity {Numbers.Exact(rate.Target)}",
        PartialAuc area => $"Partial AUC over {(area.OverTpr ? "TPR" : "FPR")} {Numbers.Exact(area.From)} to "
            + $"{Numbers.Exact(area.To)} ({(area.Scale == AreaScale.McClish ? "McClish" : Key(area.Scale))} scale)",
        Comparison comparison =>
            $"{(comparison.Of is Threshold ? "Rates at given cut-offs" : Title(comparison.Of))}: contrasts of "
            + (comparison.BetweenGroups ? "groups" : $"{Markers(comparison)}s"),
        Precision precision =>
            (precision.Recall is { } recall ? $"Precision at recall {Numbers.Exact(recall)}" : "Average precision")
            + (precision.Prevalence is { } prevalence ? $" at prevalence {Numbers.Exact(prevalence)}" : "")
            + (precision.Rule == PrecisionRule.Step ? "" : $" ({Key(precision.Rule)})"),
        Multiclass classes => $"{Title(classes.Of)} over classes ({Title(classes.Average)})",
        ReaderStudy study => $"{Title(study.Of)}: mean over readers"
            + (study.Fixed == FixedFactor.None ? "" : $" ({Key(study.Fixed)} fixed)"),
        Curve => "ROC curve",
        Threshold { Rule: ThresholdRule.Youden } => "Cut-off by Youden's index",
        Threshold { Rule: ThresholdRule.Closest } => "Cut-off closest to the corner",
        Threshold => "Given cut-off",
        _ => "AUC",
    };
}
