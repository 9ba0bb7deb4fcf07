using static GpuRoc.IntervalMethod;

namespace GpuRoc.Cli.Topics;

internal sealed class AucTopic(Auc auc) : Topic(auc)
{
    public static readonly Key Null =
        new("null", "A", "Test the AUC against this value. Each row gets a p-value.", OnlyFor: "one AUC") { InStudies = false };

    public static TopicCommand Command => new(
        "auc", "The area under the ROC curve.",
        Example: $"{TopicList.Dmd} --method all",
        Methods: "arcsinh (default), logit, wald, score, percentile, bca, calibrated",
        Keys: () => [Null],
        Bind: binder => [new Auc { Null = binder.Settings.Number(Null) }],
        Describe: statistic => statistic is Auc auc ? new AucTopic(auc) : null);

    public override string Title => "AUC";

    public override string Noun => "the AUC";

    public override IEnumerable<Field<RocInterval>> Fields => auc.Null is null ? [] : [new("p", row => row.P)];

    public override string ChapterTitle(IReadOnlyList<Section> sections) => "Area under the curve (AUC)";

    public override IEnumerable<Figure> Figures(Chapter chapter) =>
        ForestOf(chapter, "The AUC of each marker. The line at 0.5 marks chance.");

    public override IEnumerable<string> Methods(Chapter chapter, MethodsParagraph paragraph) =>
    [
        "The area under the ROC curve (AUC) was estimated nonparametrically"
            + (auc.ByRows ? $", with {paragraph.Variances(auc)}."
                : chapter.Methods.Any(method => method is Arcsinh or Logit or Wald)
                ? $", with the variance of {paragraph.CiteVariance()}."
                : "."),
        paragraph.Limits(chapter),
    ];

    public override string Cited(IntervalMethod method, Citations cite) => method switch
    {
        Arcsinh => $"the inverse sinh transformation {cite.InBrackets(Source.Newcombe, Source.Yue)}",
        Score => "a score-type interval",
        _ => base.Cited(method, cite),
    };
}
