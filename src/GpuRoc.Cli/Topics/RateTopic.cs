using static GpuRoc.Cli.Graphics.RowLabels;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Cli.Topics;

internal sealed class RateTopic(FixedRate rate) : Topic(rate)
{
    /// <summary>The cut-off rule that lets ties decide. Settings show it only where they did.</summary>
    public const string OpenRule = "auto";

    private const string RateMethods = "btii (default), bti, percentile, bca, naive, linnet, calibrated";

    public static readonly Key Specificity = new("specificity", "P[,P...]",
        "The specificities at which to estimate sensitivity.", KeyShape.List, OnlyFor: "sensitivity and curves");
    public static readonly Key Sensitivity = new("sensitivity", "P[,P...]",
        "The sensitivities at which to estimate specificity.", KeyShape.List, OnlyFor: "specificity");
    public static readonly Key Cutoff = new("cutoff", "auto|quantile|step|interpolate",
        "How a target rate becomes a cut-off. Default: auto, Zhou and Qin's quantile unless ties call for interpolation.",
        OnlyFor: "sensitivity, specificity, curves and thresholds");

    public static TopicCommand OfSensitivity => new(
        "sensitivity", "Sensitivity at a fixed specificity.",
        Example: $"{TopicList.Dmd} --specificity 0.9",
        Methods: RateMethods,
        Keys: () => [Specificity, Cutoff],
        Bind: binder => Bind(binder, Specificity),
        Describe: statistic => statistic is Sensitivity rate ? new RateTopic(rate) : null);

    public static TopicCommand OfSpecificity => new(
        "specificity", "Specificity at a fixed sensitivity.",
        Example: $"{TopicList.Dmd} --sensitivity 0.9,0.8 --method btii,bca",
        Methods: RateMethods,
        Keys: () => [Sensitivity, Cutoff],
        Bind: binder => Bind(binder, Sensitivity),
        Describe: statistic => statistic is Specificity rate ? new RateTopic(rate) : null);

    public override string Title => $"{Capital(Noun)} at {Held} {Place}";

    public override string Noun => rate.Traits.Mirrored ? "specificity" : "sensitivity";

    public override string Place => Numbers.Exact(rate.Target);

    public override IEnumerable<Field<double?>> Region => [new(Held, _ => rate.Target)];

    public override IEnumerable<Field<RocInterval>> Fields => rate.ByRows ? [] :
    [
        new("cutoff", row => row.Cutoff), new("cutoff_lower", row => row.CutoffLower),
        new("cutoff_upper", row => row.CutoffUpper), new("achieved", row => row.Achieved),
    ];

    public override object ChapterKey => rate with { Target = 0 };

    private string Held => rate.Traits.Mirrored ? "sensitivity" : "specificity";

    public static Statistic[] Bind(QuestionBinder binder, Key held, double[]? fallback = null)
    {
        double[]? targets = binder.Settings.Numbers(held, fallback);
        if (targets is null)
        {
            binder.Settings.Missing($"the {held.Name} to hold fixed", held);
        }

        CutoffRule? rule = RuleOf(binder);
        return Array.ConvertAll(targets ?? [0], Statistic (target) =>
        {
            FixedRate rate = held == Specificity ? new Sensitivity(target) : new Specificity(target);
            return rule is { } named ? rate with { Cutoff = named } : rate;
        });
    }

    /// <summary>The rule that was named, if one was. The default is echoed as the rule that it nearly always is.</summary>
    public static CutoffRule? RuleOf(QuestionBinder binder)
    {
        // Weighted rows have no quantile rule, so a stored job must name the one that they take.
        bool open = !binder.Settings.Has(Cutoff) || binder.Settings.Says(Cutoff, OpenRule);
        binder.Settings.Echo[Cutoff.Name] = Names.Key(binder.ByRows ? CutoffRule.Interpolate : CutoffRule.Quantile);
        CutoffRule? usual = binder.ByRows ? CutoffRule.Interpolate : null;
        return open ? usual : (CutoffRule)binder.Settings.Choice(Cutoff, CutoffRule.Quantile);
    }

    public override string ChapterTitle(IReadOnlyList<Section> sections) =>
        sections.Count > 1 ? $"{Capital(Noun)} at fixed {Held}" : Title;

    public override IEnumerable<string> Methods(Chapter chapter, MethodsParagraph paragraph)
    {
        CutoffRule[] rules = [.. chapter.Rows.Select(row => row.CutoffRule!.Value).Distinct()];
        string how = (rules is [var only] ? only : rate.Cutoff) switch
        {
            CutoffRule.Quantile => "taking the corresponding sample quantile (type 7) of the "
                + $"{(rate.Traits.Mirrored ? "cases" : "controls")} as the cut-off.",
            CutoffRule.Step => $"at the best point of the empirical ROC curve that reached that {Held}.",
            _ => "by linear interpolation on the empirical ROC curve.",
        };
        yield return $"{Capital(Noun)} was estimated with {Held} fixed at "
            + $"{PlainText.List(chapter.Sections.Select(section => section.Topic.Place!))}, {how}";
        if (rules.Length > 1)
        {
            var tied = chapter.Rows.Where(row => row.CutoffRule != rate.Cutoff).Select(row => row.Marker!).Distinct();
            yield return $"Where ties kept that cut-off far from the stated {Held} ({PlainText.List(tied)}), "
                + "the empirical ROC curve was interpolated linearly and the bootstrap drew random resamples.";
        }

        yield return paragraph.Limits(chapter);
    }

    public override string Cited(IntervalMethod method, Citations cite) => method switch
    {
        Btii or Bti => $"the bootstrap interval {Names.Title(method)} of {cite.ByName(Source.ZhouQin)}",
        Naive => "the binomial Wald interval, which treats the cut-off as known",
        Linnet => $"the interval of {cite.ByName(Source.Linnet)}",
        _ => base.Cited(method, cite),
    };
}
