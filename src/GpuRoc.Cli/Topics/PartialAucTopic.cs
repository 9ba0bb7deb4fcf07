using static GpuRoc.IntervalMethod;

namespace GpuRoc.Cli.Topics;

internal sealed class PartialAucTopic(PartialAuc area) : Topic(area)
{
    private const string Areas = "the partial AUC";

    public static readonly Key Fpr =
        new("fpr", "FROM,TO", "A range of false-positive rates; repeatable.", KeyShape.Rows, OnlyFor: Areas);
    public static readonly Key Tpr =
        new("tpr", "FROM,TO", "A range of true-positive rates; repeatable.", KeyShape.Rows, OnlyFor: Areas);
    public static readonly Key Model = new("model", "empirical|normal|exponential",
        "The model for the cases. Default: empirical, the trapezoid area.", OnlyFor: Areas);
    public static readonly Key Power = new("power", "A|auto",
        "The Box-Cox power of the normal model; 0 is the logarithm, auto fits it.", OnlyFor: "the normal model of a partial AUC");
    public static readonly Key Scale =
        new("scale", "raw|normalized|mcclish", "The scale of a partial AUC. Default: raw.", OnlyFor: Areas);
    public static readonly Key Variance = new("variance", "corrected|tables",
        "The variance of na and hbel1; tables is Sun's. Default: corrected.", OnlyFor: "the na and hbel1 methods");

    public static TopicCommand Command => new(
        "pauc", "The area under part of the ROC curve.",
        Example: $"{TopicList.Dmd} --fpr 0,0.4 --scale normalized",
        Methods: "hbel2 (default), hbel1, hbel3, hbel4, bi, bii, na, ml, percentile, bca, calibrated",
        Keys: () => [Fpr, Tpr, Model, Power, Scale, Variance],
        Bind: binder => Bind(binder),
        Describe: statistic => statistic is PartialAuc area ? new PartialAucTopic(area) : null);

    public override string Title =>
        $"Partial AUC over {Axis.ToUpperInvariant()} {Numbers.Exact(area.From)} to {Numbers.Exact(area.To)} "
        + $"({(area.Scale == AreaScale.McClish ? "McClish" : Names.Key(area.Scale))} scale)";

    public override string Noun => Areas;

    public override string Place => $"{Axis.ToUpperInvariant()} {Numbers.Exact(area.From)}-{Numbers.Exact(area.To)}"
        + (area.Scale == AreaScale.Raw ? "" : $" {Names.Key(area.Scale)}");

    public override string AxisTitle => Title;

    public override IEnumerable<Field<double?>> Region =>
    [
        new($"{Axis}_from", _ => area.From), new($"{Axis}_to", _ => area.To), new("model", _ => Names.Key(area.Model)),
        new("scale", _ => Names.Key(area.Scale)),
    ];

    public override IEnumerable<Field<RocInterval>> Fields =>
        area.Model == CaseModel.Normal ? [new("power", row => row.Power)] : [];

    private string Axis => area.OverTpr ? "tpr" : "fpr";

    public static Statistic[] Bind(QuestionBinder binder, double[]? fallback = null)
    {
        SettingReader settings = binder.Settings;
        Key? axis = settings.OneOf(Fpr, Tpr);
        settings.Echo.With(Fpr.Name, axis is null ? fallback : null);
        if (axis is null && fallback is null)
        {
            settings.Missing("the range of the partial AUC", Fpr, Tpr);
        }

        double[][] ranges = axis is null ? [fallback ?? [0, 1]] : settings.Rows(axis, 2)!;
        var model = (CaseModel)settings.Choice(Model, CaseModel.Empirical);
        bool fit = model == CaseModel.Normal && settings.Says(binder.Transform, "auto");
        var area = new PartialAuc(0, 1)
        {
            OverTpr = axis == Tpr,
            Model = model,
            FitPower = fit,
            Power = model == CaseModel.Normal && !fit ? settings.Number(binder.Transform) : null,
            Scale = (AreaScale)settings.Choice(Scale, AreaScale.Raw),
        };
        return [.. ranges.Select(range => area with { From = range[0], To = range[1] })];
    }

    public override Statistic Refined(SettingReader settings, IReadOnlyList<IntervalMethod> methods) =>
        methods.Any(method => method is Na or Hbel1)
            ? area with { Variance = (VarianceRule)settings.Choice(Variance, VarianceRule.Corrected) } : area;

    public override string? Mend(RocWarning warning)
    {
        string empirical = Mention.Option(Model.Flag, "empirical"), fitted = Mention.Option(Power.Flag, "auto");
        return warning.Kind != WarningKind.ModelFit ? null
            : area.FitPower ? $"Use {empirical}."
            : area.Model == CaseModel.Exponential ? $"Use {Mention.Option(Model.Flag, "normal")} with {fitted}, or {empirical}."
            : $"Use {fitted} or {empirical}.";
    }

    public override IEnumerable<string> Methods(Chapter chapter, MethodsParagraph paragraph)
    {
        string transform = area.FitPower ? " after a Box-Cox transformation fitted by maximum likelihood"
            : area.Power is not { } power ? ""
            : $" after a Box-Cox transformation with power {Lettering.Signed(Numbers.Exact(power))}";
        string how = area.Model == CaseModel.Empirical ? "by the trapezoidal rule"
            : $"with {(area.Model == CaseModel.Normal ? "a normal" : "an exponential")} model for the cases{transform} "
                + paragraph.Cite.InBrackets(Source.Sun);
        yield return $"The partial AUC over {(area.OverTpr ? "true" : "false")}-positive rates from {Numbers.Exact(area.From)} "
            + $"to {Numbers.Exact(area.To)} was estimated {how}" + area.Scale switch
            {
                AreaScale.Normalized => " and divided by the width of that range.",
                AreaScale.McClish => $" and standardised as in {paragraph.Cite.ByName(Source.McClish)}.",
                _ => " and is reported without standardisation.",
            };
        yield return paragraph.Limits(chapter);
    }

    public override string Cited(IntervalMethod method, Citations cite)
    {
        // Sun's intervals assume a parametric model of the cases, so their use without one is an adaptation.
        string Sun() => (area.Model == CaseModel.Empirical ? "adapted from " : "of ") + cite.ByName(Source.Sun);
        return method switch
        {
            Hbel1 or Hbel2 or Hbel3 or Hbel4 =>
                $"the hybrid bootstrap and empirical likelihood interval {Names.Title(method)} {Sun()}",
            Bi or Bii => $"the bootstrap interval {Names.Title(method)} {Sun()}",
            Na => $"the normal approximation {Sun()}"
                + (area.Variance == VarianceRule.Corrected ? " with a corrected variance" : ""),
            Ml => "maximum likelihood with both classes modelled",
            _ => base.Cited(method, cite),
        };
    }
}
