namespace GpuRoc.Cli.Topics;

internal sealed class ThresholdTopic(Threshold threshold) : Topic(threshold)
{
    private static readonly Key Rule =
        new("rule", "youden|closest|given", "How the cut-off is chosen. Default: youden.", OnlyFor: "the threshold statistic");
    private static readonly Key Given = new("cutoff", "SCORE", "A cut-off fixed beforehand. A score equal to it is positive.");
    private static readonly Key Cost = new("cost", "RATIO",
        "The cost of a false negative over that of a false positive.", OnlyFor: "a threshold that is chosen, not given");
    private static readonly Key Prevalence = new("prevalence", "P",
        "The prevalence where the test will be used. Adds predictive values.", OnlyFor: "thresholds and precision");

    public static TopicCommand Command => new(
        "threshold", "A cut-off with its rates, likelihood ratios and predictive values.",
        Example: $"{TopicList.Dmd} --prevalence 0.1",
        Methods: "wilson (default), percentile, calibrated",
        Keys: () => [Rule, Given, Cost, Prevalence],
        Bind: binder => [Bind(binder.Settings)],
        Describe: statistic => statistic is Threshold threshold ? new ThresholdTopic(threshold) : null);

    public override string Title => threshold.Rule switch
    {
        ThresholdRule.Youden => "Cut-off by Youden's index",
        ThresholdRule.Closest => "Cut-off closest to the corner",
        _ => "Given cut-off",
    };

    public override string Noun => "the rates at the cut-off";

    public override bool MixesQuantities => true;

    public override IEnumerable<Field<RocInterval>> Fields =>
        [new("cutoff", row => row.Cutoff), new("optimism", row => row.Optimism)];

    public override IEnumerable<RowName> RowNames => [new("quantity", row => Names.Title(row.Quantity))];

    /// <summary>The comparison of tests at cut-offs that are given.</summary>
    public static Comparison Compared(QuestionBinder binder)
    {
        string? given = binder.Settings.Text(Given);
        if (given is null)
        {
            binder.Settings.Missing(
                "the cut-off, or one for each marker, since chosen ones lie at different places on the curves", Given);
        }

        double[] cutoffs = binder.Settings.Parse(Given, given?.Split(',') ?? ["0"]);
        var first = new Threshold { Rule = ThresholdRule.Given, Cutoff = cutoffs[0] };
        return ComparisonTopic.Of(binder, first) with { Cutoffs = cutoffs.Length > 1 ? cutoffs : [] };
    }

    public override IEnumerable<Figure> Figures(Chapter chapter) => ForestOf(chapter, "What the test achieves at its cut-off.");

    public override IEnumerable<string> Methods(Chapter chapter, MethodsParagraph paragraph)
    {
        string weighted =
            threshold.Cost is { } cost ? $", with a false negative costing {Numbers.Exact(cost)} times a false positive" : "";
        yield return threshold.Rule switch
        {
            ThresholdRule.Youden => $"The cut-off was chosen on these data to maximise Youden's index{weighted}.",
            ThresholdRule.Closest =>
                $"The cut-off was chosen on these data as the point of the ROC curve closest to a perfect test{weighted}.",
            _ => $"The cut-off of {Lettering.Signed(Numbers.Exact(threshold.Cutoff!.Value))} was given, "
                + "and a score equal to it was positive" + (threshold.ByRows ? paragraph.WithVariances(chapter) : "."),
        };
        if (threshold.Chosen)
        {
            yield return "It was chosen again in each resample, which also gave the optimism of the two rates.";
        }

        if (threshold.Prevalence is { } prevalence)
        {
            yield return $"Predictive values refer to a prevalence of {Numbers.Exact(prevalence)}, which was taken as known.";
        }

        yield return paragraph.Limits(chapter);
    }

    public override string Cited(IntervalMethod method, Citations cite) =>
        method != IntervalMethod.Wilson ? base.Cited(method, cite)
        : $"the interval of {cite.ByName(Source.Wilson)}{(threshold.Chosen ? ", adjusted by the bootstrap for the choice" : "")}";

    private static Threshold Bind(SettingReader settings)
    {
        var rule = (ThresholdRule)settings.Choice(Rule, settings.Has(Given) ? ThresholdRule.Given : ThresholdRule.Youden);
        if (rule == ThresholdRule.Given && !settings.Has(Given))
        {
            settings.Missing("the cut-off", Given);
        }

        return new Threshold
        {
            Rule = rule,
            Cutoff = rule == ThresholdRule.Given ? settings.Number(Given) : null,
            Cost = rule == ThresholdRule.Given ? null : settings.Number(Cost),
            Prevalence = settings.Number(Prevalence),
        };
    }
}
