using static GpuRoc.Cli.Graphics.RowLabels;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Cli.Topics;

internal sealed class ComparisonTopic(Comparison comparison) : Topic(comparison)
{
    private const string Comparisons = "comparisons";

    public static readonly Key Family =
        new("contrasts", "pairwise|reference|best", "The family of contrasts. Default: pairwise.", OnlyFor: Comparisons);
    public static readonly Key Reference =
        new("reference", "NAME", "The marker or group that the others are compared with.", OnlyFor: "reference contrasts");
    public static readonly Key Weights =
        new("contrast", "W,W[,W...]", "The weights of a contrast, such as 1,-0.5,-0.5; repeatable.",
        KeyShape.Rows, OnlyFor: "a comparison with no other family of contrasts");
    public static readonly Key Critical = new("critical", "correlated|independent|bonferroni|scheffe",
        "The critical value; independent is Yue's. Default: correlated.",
        OnlyFor: "comparisons by MOVER (arcsinh, logit or wald)");
    public static readonly Key Margin =
        new("margin", "D", "Test non-inferiority: that each contrast is above minus this margin.", OnlyFor: Comparisons);
    public static readonly Key Between = new("between", "markers|groups",
        "What is compared. Default: markers, or the groups of --by if there is one marker.", OnlyFor: Comparisons);

    private readonly Topic compared = TopicList.Of(comparison.Of);

    public static TopicCommand Command => new(
        "compare", "Simultaneous intervals for contrasts of markers or groups, and the omnibus test.",
        Example: $"{TopicList.Ovarian} --reference kg",
        Methods: "MOVER over arcsinh (default), logit or wald; bootstrap (max-t); calibrated",
        Keys: () =>
        [
            .. ForContrasts, Between, Keys.Statistic with { Value = string.Join('|', Comparable) },
            RateTopic.Specificity, RateTopic.Sensitivity,
            RateTopic.Cutoff with
            {
                Value = $"{RateTopic.Cutoff.Value}|SCORE[,SCORE...]",
                Help = $"{RateTopic.Cutoff.Help} For --statistic threshold: a score, or one for each marker.",
            },
            .. PartialAucTopic.Command.Keys().Except([PartialAucTopic.Variance]),
            .. PrecisionTopic.Command.Keys().Except([Keys.Points]),
        ],
        Bind: Bind,
        Describe: statistic => statistic is Comparison comparison ? new ComparisonTopic(comparison) : null);

    public static Key[] ForContrasts => [Family, Reference, Weights, Critical, Margin];

    public static string[] Comparable => [.. TopicList.OfTheCurve, "precision", "threshold"];

    public override string Title => $"{Subject}: contrasts of {(comparison.BetweenGroups ? "group" : Markers)}s";

    public override string Noun => "the comparisons";

    public override string Markers => compared.Markers;

    public override Topic Measured => compared.Measured;

    public override Comparison Contrasts => comparison;

    public override IEnumerable<Field<double?>> Region => compared.Region;

    public override IEnumerable<Field<RocInterval>> Fields =>
    [
        new("critical_value", row => row.CriticalValue),
        .. comparison.BetweenGroups ? [new("marker", row => row.Marker)] : Array.Empty<Field<RocInterval>>(),
        .. compared.MixesQuantities ? [new("p_mcnemar", row => row.McNemarP)] : Array.Empty<Field<RocInterval>>(),
    ];

    public override IEnumerable<RowName> RowNames => compared.MixesQuantities ? compared.RowNames : [];

    private string Subject => compared.MixesQuantities ? "Rates at given cut-offs" : compared.Title;

    public static Comparison Of(QuestionBinder binder, Statistic of, ContrastFamily fallback = ContrastFamily.Pairwise)
    {
        (SettingReader settings, LoadedData? data) = (binder.Settings, binder.Data);
        bool groups = settings.Word(Between, UsualBetween(data), "markers", "groups") == "groups";
        Key? hint = settings.OneOf(Reference, Weights);
        var family = (ContrastFamily)settings.Choice(
            Family, hint is null ? fallback : hint == Reference ? ContrastFamily.Reference : ContrastFamily.Custom);
        Key? needed = family == ContrastFamily.Reference ? Reference : family == ContrastFamily.Custom ? Weights : null;
        if (needed is not null && !settings.Has(needed))
        {
            settings.Missing(needed == Reference ? "the reference" : "the weights", needed);
        }

        if (groups && data is { By: null })
        {
            settings.Refuse(Between, "Name the column of the groups with --by.");
        }

        string? reference = needed == Reference ? settings.Text(Reference) : null;
        if (reference is not null && data is not null && !groups)
        {
            settings.Echo[Reference.Name] = reference = data.MarkerNamed(reference, Reference.Flag);
        }

        return new Comparison
        {
            Of = groups && data?.Data.ClustersSpanGroups == true ? of.OfRows() : of,
            BetweenGroups = groups,
            Contrasts = family,
            Reference = reference,
            Weights = (needed == Weights ? settings.Rows(Weights) : null) ?? [],
            Margin = settings.Number(Margin),
        };
    }

    public override Statistic WithReference(Func<string?, string?> rename) =>
        comparison.BetweenGroups ? comparison : comparison with { Reference = rename(comparison.Reference) };

    public override Statistic Refined(SettingReader settings, IReadOnlyList<IntervalMethod> methods) =>
        methods.All(method => method == Bootstrap)
        ? comparison
        : comparison with { Critical = (CriticalRule)settings.Choice(Critical, CriticalRule.Correlated) };

    public override string? Mend(RocWarning warning) => compared.Mend(warning);

    public override string CoverageTitle(CoverageRow row) => $"Contrasts in {Names.Lower(Names.Title(row.Quantity))}";

    public override IEnumerable<Figure> Figures(Chapter chapter)
    {
        IEnumerable<RocInterval> rows = chapter.Rows;
        bool withBest = comparison.Contrasts == ContrastFamily.Best;
        string within = Varies(rows, row => (row.Group, row.Marker))
            ? $", within each {(comparison.BetweenGroups ? "marker" : "group")}" : "";
        string caption = !Varies(rows, row => row.Contrast) ? "The contrast with its confidence interval."
            : $"Contrasts with simultaneous intervals: the confidence level holds for all of them together{within}.";
        caption += withBest ? " Each reaches 0: an upper limit of 0 rules out being the best, and a lower limit of 0 shows it."
            : "";
        if (chapter.Rows.Count > Chapter.MostRowsPlotted)
        {
            // Against the best, small p-values belong to the worst markers, and a reader wants the contenders.
            caption += $" The {Chapter.MostRowsPlotted} of {Numbers.Count(chapter.Rows.Count)} with the "
                + $"{(withBest ? "largest estimates" : "smallest adjusted p-values")} are drawn; the table has them all.";
            rows = rows.OrderBy(row => (withBest ? -row.Estimate : row.AdjustedP) ?? double.MaxValue)
                .Take(Chapter.MostRowsPlotted);
        }

        return rows.Any() ? [new(Forest(chapter.Side, rows.Select(row => (row, Measured.AxisTitle))), caption)] : [];
    }

    public override IEnumerable<string> Methods(Chapter chapter, MethodsParagraph paragraph)
    {
        string thing = comparison.BetweenGroups ? "group" : Markers;
        bool several = Varies(chapter.Rows, row => row.Contrast);
        string family = comparison.Contrasts switch
        {
            ContrastFamily.Pairwise => several ? "all pairwise differences" : "their difference",
            ContrastFamily.Reference => $"the difference of each {thing} from {comparison.Reference}",
            ContrastFamily.Best =>
                $"the difference of each {thing} from the best of the others {paragraph.Cite.InBrackets(Source.Hsu)}",
            _ => "the stated contrasts",
        };
        yield return $"{Capital(thing)}s were compared on the {Names.Lower(Subject)} through {family}"
            + (!comparison.BetweenGroups && chapter.Rows.Any(row => row.Dropped > 0)
            ? ", using the observations complete for all markers." : ".");

        IntervalMethod[] mover = [.. chapter.Methods.Where(method => method is not (Bootstrap or Calibrated))];
        string intervals = several ? "Simultaneous confidence intervals" : "Confidence intervals";
        if (mover.Length > 0)
        {
            string limits = PlainText.List(mover.Select(method => method == Arcsinh ? "inverse sinh" : Names.Title(method)));
            yield return $"{intervals} were formed from {limits} limits by the method of variance estimates recovery "
                + $"{paragraph.Cite.InBrackets(Source.ZouDonner, Source.Yue)}, "
                + $"with {Covariances(chapter, paragraph)} and {CriticalValue(chapter, several, thing)}.";
        }

        if (chapter.Methods.Contains(Calibrated))
        {
            yield return mover.Length > 0
                ? $"They were calibrated for {MethodsParagraph.Owners(chapter.Rows.Where(IsCalibrated))}."
                : $"{intervals} and p-values for the contrasts were calibrated.";
        }

        if (chapter.Methods.Contains(Bootstrap))
        {
            yield return $"{intervals} were {(mover.Length > 0 ? "also " : "")}formed from the bootstrap distribution of the "
                + "largest standardised contrast.";
        }

        yield return MethodsParagraph.NonInferiority(comparison.Margin);
        if (chapter.Result.Omnibus.Any(test => test.P is not null))
        {
            yield return "The hypothesis that all contrasts are zero was tested with a Wald "
                + $"{(chapter.Result.Omnibus.Any(test => test.F is not null) ? "F" : "chi-square")} test.";
        }
    }

    private static string UsualBetween(LoadedData? data) =>
        data is { By: not null, Data.Markers.Count: 1 } ? "groups" : "markers";

    private static Statistic[] Bind(QuestionBinder binder)
    {
        // Groups that share clusters are not independent, and only weighted rows can follow a cluster from one to another.
        string between = binder.Settings.Fork().Text(Between, UsualBetween(binder.Data))!;
        binder.ByRows |= Cell.Is(between, "groups") && binder.Data?.Data.ClustersSpanGroups == true;
        if (binder.Settings.Says(binder.Inner, "threshold"))
        {
            return [ThresholdTopic.Compared(binder)];
        }

        // Curves are not on offer, but the library gives the reason.
        return binder.Settings.Says(binder.Inner, "curve") ? [Of(binder, new Curve())]
            : [.. binder.Within(Comparable).Select(statistic => Of(binder, statistic))];
    }

    private string Covariances(Chapter chapter, MethodsParagraph paragraph) =>
        comparison.ByRows ? paragraph.Variances(comparison)
        : chapter.Rows[0].Quantity != Quantity.Auc ? "bootstrap covariances"
        : $"the {(comparison.BetweenGroups ? "variances" : "covariances")} of {paragraph.CiteVariance()}";

    private string CriticalValue(Chapter chapter, bool several, string thing) => comparison.Critical switch
    {
        _ when chapter.Rows.Any(row => row.DegreesOfFreedom is not null) => "a critical value from Student's t",
        _ when !several => "a normal critical value",
        CriticalRule.Correlated => "a multivariate normal critical value based on the estimated correlations",
        CriticalRule.Independent => $"the critical value for independent {thing}s of equal variance",
        CriticalRule.Bonferroni => "the Bonferroni critical value",
        _ => "Scheffé's critical value",
    };
}
