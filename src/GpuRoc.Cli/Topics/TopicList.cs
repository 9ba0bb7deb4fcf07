namespace GpuRoc.Cli.Topics;

/// <summary>A statistic's command, which is also its name in study files.</summary>
/// <param name="Methods">Its interval methods, as help lists them.</param>
/// <param name="Keys">Its own options.</param>
/// <param name="Bind">Reads them, and gives a statistic for each fixed rate or range.</param>
/// <param name="Describe">Gives the topic of a statistic that is this command's.</param>
internal sealed record TopicCommand(
    string Name, string Summary, string Example, string Methods, Func<Key[]> Keys, Func<QuestionBinder, Statistic[]> Bind,
    Func<Statistic, Topic?> Describe)
{
    public InputShape Shape { get; init; }

    /// <summary>Whether a notebook shows its HTML page, and not just its table and plot.</summary>
    public bool ShowsPage { get => field || Shape != InputShape.TwoClasses; init; }

    /// <summary>Gives the question that follows its own, if any does.</summary>
    public Func<QuestionBinder, Question, Question?>? FollowUp { get; init; }
}

/// <summary>Every statistic of the command.</summary>
internal static class TopicList
{
    public const string Dmd = "examples/dmd.csv --label carrier --marker pk";
    public const string Ovarian = "examples/ovarian.csv --label popind --marker alb --marker tp --marker kg";

    /// <summary>The methods of any statistic of weighted rows.</summary>
    public const string RowMethods = "calibrated (default), logit, wald, percentile";

    public static TopicCommand[] All { get; } =
    [
        RateTopic.OfSensitivity,
        RateTopic.OfSpecificity,
        PartialAucTopic.Command,
        AucTopic.Command,
        ComparisonTopic.Command,
        CurveTopic.Command,
        ThresholdTopic.Command,
        PrecisionTopic.Command,
        MulticlassTopic.Command,
        ReaderTopic.Command,
    ];

    /// <summary>Those that sum up an ROC curve in one number, by which readers are measured and studies planned.</summary>
    public static string[] OfTheCurve => ["auc", "pauc", "sensitivity", "specificity"];

    public static TopicCommand Named(string name) => Array.Find(All, command => command.Name == name)!;

    public static TopicCommand CommandOf(Statistic statistic) =>
        Array.Find(All, command => command.Describe(statistic) is not null)!;

    public static Topic Of(Statistic statistic) => CommandOf(statistic).Describe(statistic)!;
}
