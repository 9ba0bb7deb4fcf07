using GpuRoc.Cli.Input;
using GpuRoc.Cli.Wording;
using static GpuRoc.Cli.Output.TextRole;

namespace GpuRoc.Cli.Output;

/// <summary>An analysis as tables for people.</summary>
internal sealed class IntervalText(LoadedData data, Side side)
{
    public const string NoFit = "The curve has too few inner points for a binormal fit.";

    public IEnumerable<TextBlock> Blocks(IReadOnlyList<ReportSection> sections, bool points)
    {
        foreach ((Statistic statistic, RocResult result) in sections)
        {
            if (points && statistic is Precision)
            {
                // Every recall has the same curve.
                yield return PrecisionTables.Text(result.PrecisionCurves);
                yield break;
            }

            yield return points ? Points(result.Curves) : Intervals(statistic, result);
            if (statistic is ReaderStudy)
            {
                yield return ReaderTables.Text(result.Readers);
            }

            if (statistic is Curve)
            {
                yield return Fits(result.Curves);
            }
        }
    }

    private static string? Optional(double? value, Func<double?, string> format) => value is null ? null : format(value);

    /// <summary>What sets an omnibus test apart from the others of its result, if anything does.</summary>
    public static string? Subject(OmnibusTest test, Statistic statistic) =>
        statistic is not Comparison { Of: Threshold } ? test.Group ?? test.Marker
        : $"{test.Group ?? test.Marker} {Names.Key(test.Quantity)}".Trim();

    private static string Omnibus(OmnibusTest test, Statistic statistic) =>
        $"Omnibus test{(Subject(test, statistic) is { } subject ? $" for {subject}" : "")}: "
        + (test.P is null ? $"undefined. {test.Note}"
            : test.F is not null ? $"F {Numbers.Fixed(test.F)}, df {test.DegreesOfFreedom} and "
                + $"{Numbers.Tenths(test.DenominatorDegreesOfFreedom)}, p {Numbers.PValue(test.P)}"
            : $"chi-square {Numbers.Fixed(test.ChiSquare)}, df {test.DegreesOfFreedom}, p {Numbers.PValue(test.P)}");

    private static TextBlock Fits(IReadOnlyList<EmpiricalCurve> curves) => new("Binormal fit", curves.Count,
    [
        new("marker", i => curves[i].Marker, Name),
        new("group", i => curves[i].Group, Name),
        new("intercept", i => Numbers.Fixed(curves[i].BinormalIntercept)),
        new("slope", i => Numbers.Fixed(curves[i].BinormalSlope)),
        new("AUC", i => Numbers.Fixed(curves[i].BinormalAuc)),
        new("", i => curves[i].BinormalAuc is null ? NoFit : null, Note),
    ]);

    private static TextBlock Points(IReadOnlyList<EmpiricalCurve> curves)
    {
        PointRows<EmpiricalCurve, RocPoint> points = new(curves, curve => curve.Points);
        return new TextBlock("Points of the ROC curve", points.Count,
        [
            new("marker", i => points.CurveOf(i).Marker, Name),
            new("group", i => points.CurveOf(i).Group, Name),
            new("cut-off", i => Numbers.Exact(points[i].Cutoff)),
            new("specificity", i => Numbers.Fixed(points[i].Specificity)),
            new("sensitivity", i => Numbers.Fixed(points[i].Sensitivity)),
        ]);
    }

    private TextBlock Intervals(Statistic statistic, RocResult result)
    {
        IReadOnlyList<RocInterval> rows = Doubts.WithCalibratedBeneath(result.Intervals);
        bool oneLevel = rows.Count > 0 && rows.All(row => row.Level == rows[0].Level);
        Func<RocInterval, int>? dropped = data.Dropped > 0 || rows.Any(row => row.Dropped > 0) ? data.DroppedCounter() : null;
        string limits =
            $"{(side == Side.Two ? "" : "one-sided ")}{(oneLevel ? Numbers.Percent(rows[0].Level) + " " : "")}interval";
        string Estimate(RocInterval row)
        {
            Func<double?, string> format = Numbers.Estimates(row);
            return $"{format(row.Estimate)} {Numbers.Interval(row.Lower, row.Upper, format)}";
        }

        return new TextBlock(Names.Title(statistic), rows.Count,
        [
            new(Names.Markers(statistic), i => rows[i].Marker, Name),
            new("class", i => statistic is Multiclass ? rows[i].Class ?? "(all)" : null, Name),
            new("group", i => rows[i].Group, Name),
            new("contrast", i => rows[i].Contrast, Name),
            new("quantity", i =>
                statistic is Threshold or Comparison { Of: Threshold } ? Names.Title(rows[i].Quantity) : null, Name),
            new("method", i => Names.Title(rows[i].Method), Name),
            new("level", i => oneLevel ? null : Numbers.Percent(rows[i].Level), Name),
            new("specificity", i => statistic is Curve ? Numbers.Score(rows[i].Target) : null, Name),
            new($"{(statistic is Curve ? "sensitivity" : "estimate")} ({limits})", i => Estimate(rows[i])),
            new("se", i => Optional(rows[i].StandardError, Numbers.Fixed)),
            new("df", i => Optional(rows[i].DegreesOfFreedom, Numbers.Tenths), Detail),
            new($"p against {Numbers.Score(statistic.NullValue)}", i => Optional(rows[i].P, Numbers.PValue)),
            new("adjusted p", i => Optional(rows[i].AdjustedP, Numbers.PValue)),
            new("McNemar p", i => Optional(rows[i].McNemarP, Numbers.PValue)),
            new("non-inferior", i => Names.YesOrNo(rows[i].NonInferior)),
            new("optimism", i => Optional(rows[i].Optimism, Numbers.Fixed)),
            new("critical value", i => Optional(rows[i].CriticalValue, Numbers.Fixed), Detail),
            new("cut-off", i => statistic is Threshold { Rule: not ThresholdRule.Given } ? null : Cutoff(rows[i]), Detail),
            new("achieved", i => Optional(rows[i].Achieved, Numbers.Fixed), Detail),
            new("Box-Cox power", i => Optional(rows[i].Power, Numbers.Score), Detail),
            new(statistic.TakesClasses ? "rows" : "cases", i => Numbers.Count(rows[i].Cases), Detail),
            new("controls", i => statistic.TakesClasses ? null : Numbers.Count(rows[i].Controls), Detail),
            new("effective cases", i => Optional(rows[i].EffectiveCases, Numbers.Tenths), Detail),
            new("effective controls", i => Optional(rows[i].EffectiveControls, Numbers.Tenths), Detail),
            new("dropped", i => dropped is null ? null : Numbers.Count(dropped(rows[i])), Detail),
            new("", i => rows[i].Note, Note),
        ])
        { Footer = [.. result.Omnibus.Select(test => Omnibus(test, statistic))] };
    }

    private static string? Cutoff(RocInterval row) => row.Cutoff is null ? null : Numbers.Cutoffs(row)(row.Cutoff)
        + ((row.CutoffLower
            ?? row.CutoffUpper) is null ? "" : $" {Numbers.Interval(row.CutoffLower, row.CutoffUpper, Numbers.Cutoffs(row))}");
}
