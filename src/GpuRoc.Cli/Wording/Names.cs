using System.Text.Json;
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
        ClassAverage => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()),
        PlanGoal or WarningKind => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()),
        _ => value.ToString().ToLowerInvariant(),
    };

    public static string Sizes(Scenario scenario, string plus) =>
        scenario.Statistic.Traits.TakesClasses ? $"{scenario.Cases + scenario.Controls}"
            : $"{scenario.Cases}{plus}{scenario.Controls}";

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

    /// <summary>A title inside a sentence: "partial AUC", but still "AUC".</summary>
    public static string Lower(string title) => char.IsUpper(title[1]) ? title : char.ToLowerInvariant(title[0]) + title[1..];
}
