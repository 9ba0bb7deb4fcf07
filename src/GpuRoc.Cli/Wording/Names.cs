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
        _ => "auc",
    };

    public static string? YesOrNo(bool? holds) => holds switch { true => "yes", false => "no", null => null };

    public static string Title(Quantity quantity) => quantity switch
    {
        Quantity.Auc => "AUC",
        Quantity.PartialAuc => "Partial AUC",
        Quantity.Cutoff => "Cut-off",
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
        Linnet or Wald or Wilson => method.ToString(),
        Bootstrap => "bootstrap max-t",
        CalibratedBand => "calibrated band",
        _ => Key(method),
    };

    /// <summary>A heading, such as "Partial AUC over FPR 0 to 0.4 (raw scale)".</summary>
    public static string Title(Statistic statistic) => statistic switch
    {
        Sensitivity rate => $"Sensitivity at specificity {Numbers.Exact(rate.Target)}",
        Specificity rate => $"Specificity at sensitivity {Numbers.Exact(rate.Target)}",
        PartialAuc area => $"Partial AUC over {(area.OverTpr ? "TPR" : "FPR")} {Numbers.Exact(area.From)} to "
            + $"{Numbers.Exact(area.To)} ({(area.Scale == AreaScale.McClish ? "McClish" : Key(area.Scale))} scale)",
        Comparison comparison => $"{Title(comparison.Of)}: contrasts of {(comparison.BetweenGroups ? "groups" : "markers")}",
        Curve => "ROC curve",
        Threshold { Rule: ThresholdRule.Youden } => "Cut-off by Youden's index",
        Threshold { Rule: ThresholdRule.Closest } => "Cut-off closest to the corner",
        Threshold => "Given cut-off",
        _ => "AUC",
    };
}
