using static GpuRoc.Cli.Graphics.RowLabels;
using static GpuRoc.Cli.Output.TextRole;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Cli.Topics;

internal sealed class CurveTopic(Curve curve) : Topic(curve)
{
    private const string NoFit = "The curve has too few inner points for a binormal fit.";

    public static TopicCommand Command => new(
        "curve", "The ROC curve's points, pointwise limits, a simultaneous band and a binormal fit.",
        Example: $"{TopicList.Dmd} --plot curve.svg",
        Methods: "btii (pointwise) and band, both by default; calibrated and calibrated-band",
        Keys: () =>
        [
            RateTopic.Specificity with { Help = "Where limits are computed. Default: 0.02, 0.04, ..., 0.98." },
            RateTopic.Cutoff, Keys.Points,
        ],
        Bind: binder => [Bind(binder)],
        Describe: statistic => statistic is Curve curve ? new CurveTopic(curve) : null);

    public override string Title => "ROC curve";

    public override string Noun => "the curves";

    public override IEnumerable<Field<double?>> Region => [new("specificity", target => target)];

    public override IEnumerable<Field<RocInterval>> Fields => [new("critical_value", row => row.CriticalValue)];

    public override IEnumerable<RowName> RowNames => [new("specificity", row => Numbers.Score(row.Target))];

    public override string ChapterTitle(IReadOnlyList<Section> sections) =>
        sections[0].Result.Curves.Count > 1 ? "ROC curves" : Title;

    public override string CoverageTitle(CoverageRow row) => Title;

    public override IEnumerable<OutputTable> Tables(Findings findings, IEnumerable<OutputTable> intervals)
    {
        IReadOnlyList<EmpiricalCurve> curves = findings.Sections[0].Result.Curves;
        PointRows<EmpiricalCurve, RocPoint> at = new(curves, each => each.Points);
        OutputTable fits = new("curves", curves.Count,
        [
            .. findings.Naming(i => curves[i].Marker, i => curves[i].Group),
            new("binormal_intercept", i => curves[i].BinormalIntercept), new("binormal_slope", i => curves[i].BinormalSlope),
            new("binormal_auc", i => curves[i].BinormalAuc), new("note", i => curves[i].BinormalAuc is null ? NoFit : null),
        ]);
        OutputTable points = new("points", at.Count,
        [
            .. findings.Naming(i => at.CurveOf(i).Marker, i => at.CurveOf(i).Group), new("cutoff", i => at[i].Cutoff),
            new("specificity", i => at[i].Specificity), new("sensitivity", i => at[i].Sensitivity),
        ]);
        return findings.Points ? [points, .. intervals, fits] : [.. intervals, fits, points];
    }

    public override IEnumerable<TextBlock> Text(Findings findings)
    {
        IReadOnlyList<EmpiricalCurve> curves = findings.Sections[0].Result.Curves;
        yield return findings.Points ? Points(curves) : IntervalText.Of(findings.Sections[0], findings, "sensitivity");
        yield return new("Binormal fit", curves.Count,
        [
            new("marker", i => curves[i].Marker, Name), new("group", i => curves[i].Group, Name),
            new("intercept", i => Numbers.Fixed(curves[i].BinormalIntercept)),
            new("slope", i => Numbers.Fixed(curves[i].BinormalSlope)),
            new("AUC", i => Numbers.Fixed(curves[i].BinormalAuc)),
            new("", i => curves[i].BinormalAuc is null ? NoFit : null, Note),
        ]);
    }

    public override Canvas Plot(Findings findings) => CurvePlot.Draw(findings.Sections[0].Result);

    public override IEnumerable<Figure> Figures(Chapter chapter) =>
    [
        new(CurvePlot.Draw(chapter.Result), Join(" ",
            "Sensitivity against the false-positive rate at every cut-off. The diagonal is a marker no better than chance.",
            chapter.Methods.Any() ? $"Limits were computed at {curve.Specificities.Count} specificities." : null,
            chapter.Methods.Any(method => !CurvePlot.IsBand(method)) ? "Pointwise limits hold at one of them at a time." : null,
            chapter.Methods.Any(CurvePlot.IsBand) ? "A curve's band holds at all of them at once." : null,
            chapter.Rows.Any(row => row.CutoffRule == CutoffRule.Interpolate)
                ? "Within ties, limits are for the interpolated curve." : null)),
    ];

    public override IEnumerable<string> Methods(Chapter chapter, MethodsParagraph paragraph)
    {
        yield return "Empirical receiver operating characteristic (ROC) curves were drawn"
            + (chapter.Result.Curves.Any(each => each.BinormalSlope is not null)
            ? ", with binormal curves fitted by least squares on the probit scale." : ".");
        if (chapter.Methods.Any())
        {
            IEnumerable<string> limits = chapter.Methods.Select(method => method switch
            {
                Btii => $"pointwise BTII limits {paragraph.Cite.InBrackets(Source.ZhouQin)}",
                Band or CalibratedBand =>
                    "a simultaneous band (GpuRoc's own arcsine interval at a bootstrap max-t critical value)",
                _ => $"pointwise {Names.Title(method)} limits",
            });
            yield return $"At {Numbers.Counted(curve.Specificities.Count, "specificity value")}, "
                + $"uncertainty in sensitivity was shown by {PlainText.List(limits.Distinct())}.";
        }

        if (chapter.Methods.Contains(CalibratedBand))
        {
            string owners = MethodsParagraph.Owners(chapter.Rows.Where(row => row.Method == CalibratedBand));
            yield return $"The band was calibrated for {owners}.";
        }
    }

    private static Curve Bind(QuestionBinder binder)
    {
        var grid = new Curve { Specificities = binder.Settings.Numbers(RateTopic.Specificity, [.. new Curve().Specificities])! };
        return RateTopic.RuleOf(binder) is { } named ? grid with { Cutoff = named } : grid;
    }

    private static TextBlock Points(IReadOnlyList<EmpiricalCurve> curves)
    {
        PointRows<EmpiricalCurve, RocPoint> at = new(curves, each => each.Points);
        return new("Points of the ROC curve", at.Count,
        [
            new("marker", i => at.CurveOf(i).Marker, Name), new("group", i => at.CurveOf(i).Group, Name),
            new("cut-off", i => Numbers.Exact(at[i].Cutoff)), new("specificity", i => Numbers.Fixed(at[i].Specificity)),
            new("sensitivity", i => Numbers.Fixed(at[i].Sensitivity)),
        ]);
    }
}
