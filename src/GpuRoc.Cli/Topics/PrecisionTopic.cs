namespace GpuRoc.Cli.Topics;

internal sealed class PrecisionTopic(Precision precision) : Topic(precision)
{
    public static readonly Key Recall = new("recall", "P[,P...]",
        "The recalls at which to estimate precision. Default: the average over all.", KeyShape.List, OnlyFor: "precision");
    public static readonly Key Prevalence = new("prevalence", "P",
        "The prevalence where the test will be used. Default: the sample's, with its sampling error.", OnlyFor: "precision");
    public static readonly Key Interpolation = new("interpolation", "step|best|trapezoid|integral",
        "How precision is read off the curve: best for a recall, the last two for the area. Default: step.",
        OnlyFor: "precision");

    public static TopicCommand Command => new(
        "precision", "Average precision, precision at a recall, and the precision-recall curve.",
        Example: $"{TopicList.Dmd} --prevalence 0.1",
        Methods: TopicList.RowMethods,
        Keys: () => [Recall, Prevalence, Interpolation, Keys.Points],
        Bind: binder => Bind(binder.Settings),
        Describe: statistic => statistic is Precision precision ? new PrecisionTopic(precision) : null)
    { ShowsPage = true };

    public override string Title =>
        (precision.Recall is { } recall ? $"Precision at recall {Numbers.Exact(recall)}" : "Average precision")
        + (precision.Prevalence is { } prevalence ? $" at prevalence {Numbers.Exact(prevalence)}" : "")
        + (precision.Rule == PrecisionRule.Step ? "" : $" ({Names.Key(precision.Rule)})");

    public override string Noun => "precision";

    public override IEnumerable<Field<double?>> Region =>
        new Field<double?>[] { new("recall", _ => precision.Recall), new("prevalence", _ => precision.Prevalence) }
            .Where(each => each.Value(null).Kind == CellKind.Number);

    public override object ChapterKey => precision with { Recall = null };

    public static PrecisionRule RuleOf(SettingReader settings) =>
        (PrecisionRule)settings.Choice(Interpolation, PrecisionRule.Step);

    public override string ChapterTitle(IReadOnlyList<Section> sections) => sections.Count > 1 ? "Precision and recall" : Title;

    public override string? Mend(RocWarning warning) =>
        warning.Kind == WarningKind.SamplePrevalence ? "Leave out --prevalence to allow for that." : null;

    /// <summary>A curve has a point for nearly every row, so it is there only on request.</summary>
    public override IEnumerable<OutputTable> Tables(Findings findings, IEnumerable<OutputTable> intervals) =>
        PointsOf(findings) is not { } at ? intervals : intervals.Prepend(new("points", at.Count,
        [
            .. findings.Naming(i => at.CurveOf(i).Marker, i => at.CurveOf(i).Group), new("cutoff", i => at[i].Cutoff),
            new("recall", i => at[i].Recall), new("precision", i => at[i].Precision),
        ]));

    public override IEnumerable<TextBlock> Text(Findings findings) => PointsOf(findings) is not { } at ? base.Text(findings) :
    [
        new("Points of the precision-recall curve", at.Count,
        [
            new("marker", i => at.CurveOf(i).Marker, TextRole.Name), new("group", i => at.CurveOf(i).Group, TextRole.Name),
            new("cut-off", i => Numbers.Exact(at[i].Cutoff)), new("recall", i => Numbers.Fixed(at[i].Recall)),
            new("precision", i => Numbers.Fixed(at[i].Precision)),
        ]),
    ];

    public override Canvas Plot(Findings findings) => Draw(findings.Sections);

    public override IEnumerable<Figure> Figures(Chapter chapter) =>
        [new(Draw(chapter.Sections), "Precision against recall. A marker no better than chance stays at the prevalence.")];

    public override IEnumerable<string> Methods(Chapter chapter, MethodsParagraph paragraph)
    {
        string[] recalls =
            [.. chapter.Sections.Select(section => section.Topic.Statistic.Traits.FixedTarget).OfType<double>()
                .Select(Numbers.Exact)];
        if (recalls.Length < chapter.Sections.Count)
        {
            yield return "The area under the precision-recall curve was estimated " + precision.Rule switch
            {
                PrecisionRule.Trapezoid => "by the trapezoidal rule.",
                PrecisionRule.Integral => "as the integral of the curve that linear interpolation of the ROC curve gives.",
                _ => "as the average precision, the mean over the cases of the precision at their scores.",
            };
        }

        if (recalls.Length > 0)
        {
            string where = precision.Rule == PrecisionRule.Best ? "the best among the cut-offs" : "that of the first cut-off";
            yield return $"Precision at a recall of {PlainText.List(recalls)} was taken as {where} that reached it.";
        }

        yield return (precision.Prevalence is { } prevalence ? $"Precision refers to a prevalence of {Numbers.Exact(prevalence)}"
            : "Precision refers to the prevalence in the sampled population") + paragraph.WithVariances(chapter);
        yield return paragraph.Limits(chapter);
    }

    private static Statistic[] Bind(SettingReader settings)
    {
        var average = new Precision { Prevalence = settings.Number(Prevalence), Rule = RuleOf(settings) };
        return settings.Numbers(Recall) is { } recalls ? [.. recalls.Select(each => average with { Recall = each })] : [average];
    }

    /// <summary>Every recall has the same curve.</summary>
    private static PointRows<PrecisionCurve, PrecisionPoint>? PointsOf(Findings findings) =>
        findings.Points ? new(findings.Sections[0].Result.PrecisionCurves, curve => curve.Points) : null;

    private static Canvas Draw(IReadOnlyList<Section> sections) =>
        PrecisionPlot.Draw(sections[0].Result.PrecisionCurves, sections.SelectMany(section => section.Result.Intervals));
}
