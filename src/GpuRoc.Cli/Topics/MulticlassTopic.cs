namespace GpuRoc.Cli.Topics;

internal sealed class MulticlassTopic(Multiclass classes) : Topic(classes)
{
    private static readonly Key Average = new("average", "macro|weighted|hand-till|micro|hand-till-weighted",
        "How the classes' values become one. Default: macro.", OnlyFor: "several classes or labels");
    private static readonly Key Softmax =
        new("softmax", "", "The scores are logits: rank the probabilities that they give.", KeyShape.Switch);

    public static TopicCommand Command => new(
        "multiclass", "The AUC over several classes or labels, each one's own, and comparisons of models.",
        Example: "examples/simulated-classes.csv --label class --scores old_ --scores new_",
        Methods: TopicList.RowMethods,
        Keys: () =>
        [
            Average, Softmax, Keys.Statistic with { Value = "auc|precision" }, PrecisionTopic.Interpolation,
            .. ComparisonTopic.ForContrasts,
        ],
        Bind: binder => [Bind(binder.Settings, binder.Inner)],
        Describe: statistic => statistic is Multiclass classes ? new MulticlassTopic(classes) : null)
    {
        Shape = InputShape.Classes,
        FollowUp = ContrastsOfModels,
    };

    public override string Title => $"{Measured.Title} over classes (" + classes.Average switch
    {
        ClassAverage.HandTill => "Hand-Till)",
        ClassAverage.HandTillWeighted => "weighted Hand-Till)",
        _ => $"{Names.Key(classes.Average)} average)",
    };

    public override string Noun => "the summary and the classes";

    public override string Markers => "model";

    public override Topic Measured { get; } = TopicList.Of(classes.Of);

    public override IEnumerable<Field<double?>> Region => [new("average", _ => Names.Key(classes.Average))];

    public override IEnumerable<Field<RocInterval>> Fields => [new("class", row => row.Class)];

    public override IEnumerable<RowName> RowNames => [new("class", row => row.Class ?? "(all)")];

    public override string CoverageTitle(CoverageRow row) => RowLabels.Join(", for ", Title, row.Estimand);

    public override string? Mend(RocWarning warning) => warning.Kind switch
    {
        WarningKind.NotProbabilities => "If they are logits, add --softmax.",
        WarningKind.Absent when classes.Average == ClassAverage.Micro => "--marker names the columns to use.",
        _ => null,
    };

    public override IEnumerable<Figure> Figures(Chapter chapter) =>
        ForestOf(chapter, "Each model's summary, and each class against the rest.");

    public override IEnumerable<string> Methods(Chapter chapter, MethodsParagraph paragraph)
    {
        string kind = paragraph.Input.Data.Labels is null ? "class" : "label", measure = Names.Lower(Measured.Title);
        string Pairs() => $"the mean AUC over all pairs of classes {paragraph.Cite.InBrackets(Source.HandTill)}";
        if (classes.Softmax)
        {
            yield return "Logits were turned into probabilities by the softmax function.";
        }

        yield return $"The {measure} of each {kind} against the rest was estimated nonparametrically, and the summary was "
            + classes.Average switch
            {
                ClassAverage.Macro => "their mean",
                ClassAverage.Weighted => "their mean weighted by the numbers of cases",
                ClassAverage.Micro => $"the {measure} of all scores pooled",
                ClassAverage.HandTill => Pairs(),
                _ => $"{Pairs()}, weighted by their shares",
            } + paragraph.WithVariances(chapter);
        if (classes.Average != ClassAverage.Micro && chapter.Rows.Any(row => row is { Class: not null, Estimate: null }))
        {
            yield return $"A {kind} without cases or without controls was left out of the summary.";
        }

        yield return paragraph.Limits(chapter);
    }

    private static Multiclass Bind(SettingReader settings, Key inner) => new()
    {
        Of = settings.Word(inner, "auc", "auc", "precision") == "auc"
            ? new Auc() : new Precision { Rule = PrecisionTopic.RuleOf(settings) },
        Average = (ClassAverage)settings.Choice(Average, ClassAverage.Macro),
        Softmax = settings.Switch(Softmax),
    };

    /// <summary>Several models are contrasted, by the methods of a comparison that are most like those asked for.</summary>
    private static Question? ContrastsOfModels(QuestionBinder binder, Question each)
    {
        IntervalMethod[] methods =
        [
            .. each.Options.Methods.Select(method => method switch
            {
                IntervalMethod.Percentile => IntervalMethod.Bootstrap,
                IntervalMethod.Logit => IntervalMethod.Wald,
                _ => method,
            }).Distinct(),
        ];
        return (binder.Data?.Owners.Count ?? binder.Models) < 2 ? null
            : binder.Checked(
                binder.Refined(ComparisonTopic.Of(binder, each.Statistic), methods), each.Options with { Methods = methods });
    }
}
