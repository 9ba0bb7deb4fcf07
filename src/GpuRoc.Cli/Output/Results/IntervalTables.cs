using GpuRoc.Cli.Input;
using GpuRoc.Cli.Wording;
using static GpuRoc.Cli.Output.StatisticColumns;

namespace GpuRoc.Cli.Output;

/// <summary>The JSON and CSV fields of an analysis. Their names are permanent.</summary>
internal sealed class IntervalTables(IReadOnlyList<ReportSection> sections, LoadedData data)
{
    /// <summary>The tables, with the one for CSV first.</summary>
    public IReadOnlyList<OutputTable> All(bool pointsFirst)
    {
        List<OutputTable> tables = [Intervals()];
        if (sections.Any(section => Contrasts(section.Statistic) is not null))
        {
            OutputTable tests = OmnibusTests();
            tables.AddRange(tests.Rows == 1 ? [tests with { Key = "omnibus", IsObject = true }, tests] : [tests]);
        }

        if (sections[0].Statistic is Curve)
        {
            tables.Add(Fits(sections[0].Result.Curves));
            tables.Insert(pointsFirst ? 0 : tables.Count, Points(sections[0].Result.Curves));
        }

        if (sections[0].Statistic is ReaderStudy)
        {
            tables.Add(ReaderTables.Fields(sections, data));
        }

        // A curve has a point for nearly every row, so it is there only on request.
        return pointsFirst && sections[0].Statistic is Precision
            ? [PrecisionTables.Fields(sections[0].Result.PrecisionCurves, data), .. tables]
            : tables;
    }

    private OutputTable Intervals()
    {
        RocInterval[] rows = [.. sections.SelectMany(section => section.Result.Intervals)];
        Statistic[] of = [.. sections.SelectMany(section => section.Result.Intervals.Select(_ => section.Statistic))];
        var table = new StatisticColumns([.. sections.Select(section => section.Statistic)], i => of[i]);
        table.Add("statistic", i => Names.Key(rows[i].Quantity));
        table.Add("marker", s => s is not Comparison { BetweenGroups: false }, i => rows[i].Marker);
        table.Add("group", s => data.By is not null && s is not Comparison { BetweenGroups: true }, i => rows[i].Group);
        table.Add("class", s => s is Multiclass, i => rows[i].Class);
        table.Add("modality", s => s is ReaderStudy, i => rows[i].Marker);
        table.Add("contrast", s => Contrasts(s) is not null, i => rows[i].Contrast);
        table.Add("method", i => Names.Key(rows[i].Method));
        table.Add("level", i => rows[i].Level);
        table.AddRegion(i => rows[i].Target ?? (Inner(of[i]) as FixedRate)?.Target);
        table.Add("power", s => s is PartialAuc { Model: CaseModel.Normal }, i => rows[i].Power);
        table.Add("estimate", i => rows[i].Estimate);
        table.Add("lower", i => rows[i].Lower);
        table.Add("upper", i => rows[i].Upper);
        table.Add("se", i => rows[i].StandardError);
        table.Add("critical_value", s => s is Comparison or Curve, i => rows[i].CriticalValue);
        table.Add("p_adjusted", s => Contrasts(s) is not null, i => rows[i].AdjustedP);
        table.Add("non_inferior", s => Contrasts(s)?.Margin is not null, i => rows[i].NonInferior);
        table.Add("cutoff", s => s is FixedRate { ByRows: false } or Threshold, i => rows[i].Cutoff);
        table.Add("cutoff_lower", s => s is FixedRate { ByRows: false }, i => rows[i].CutoffLower);
        table.Add("cutoff_upper", s => s is FixedRate { ByRows: false }, i => rows[i].CutoffUpper);
        table.Add("achieved", s => s is FixedRate { ByRows: false }, i => rows[i].Achieved);
        table.Add("optimism", s => s is Threshold, i => rows[i].Optimism);
        table.Add("n_cases", i => rows[i].Cases);
        table.Add("n_controls", i => rows[i].Controls);
        Func<RocInterval, int> dropped = data.DroppedCounter();
        table.Add("n_dropped", i => dropped(rows[i]));
        table.Add("note", i => rows[i].Note);
        table.AddRule(i => rows[i].CutoffRule);
        table.Add("calibrated_lower", i => rows[i].Calibrated?.Lower);
        table.Add("calibrated_upper", i => rows[i].Calibrated?.Upper);
        table.Add("calibrated_p_adjusted", s => Contrasts(s) is not null, i => rows[i].Calibrated?.AdjustedP);
        table.Add("calibrated_non_inferior", s => Contrasts(s)?.Margin is not null, i => rows[i].Calibrated?.NonInferior);
        table.Add("p", s => s.NullValue is not null, i => rows[i].P);
        table.Add("p_mcnemar", s => s is Comparison { Of: Threshold }, i => rows[i].McNemarP);
        table.Add("df", s => s.ByRows, i => rows[i].DegreesOfFreedom);
        table.Add("effective_cases", s => data.Data.IsSurvey && !s.TakesClasses, i => rows[i].EffectiveCases);
        table.Add("effective_controls", s => data.Data.IsSurvey && !s.TakesClasses, i => rows[i].EffectiveControls);
        int ungrouped = data.Ungrouped;
        table.Add("n_ungrouped", _ => data.By is not null, _ => ungrouped);
        return new OutputTable("results", rows.Length, table.Columns);
    }

    private OutputTable OmnibusTests()
    {
        OmnibusTest[] rows = [.. sections.SelectMany(section => section.Result.Omnibus)];
        Statistic[] of = [.. sections.SelectMany(section => section.Result.Omnibus.Select(_ => section.Statistic))];
        var table = new StatisticColumns(
            [.. sections.Select(section => section.Statistic).Where(s => Contrasts(s) is not null)], i => of[i]);
        table.Add("marker", s => s is Comparison { BetweenGroups: true }, i => rows[i].Marker);
        table.Add("group", s => data.By is not null && s is not Comparison { BetweenGroups: true }, i => rows[i].Group);
        table.AddRegion(i => (Inner(of[i]) as FixedRate)?.Target);
        table.Add("statistic", s => s is Comparison { Of: Threshold }, i => Names.Key(rows[i].Quantity));
        table.Add("f", s => s.ByRows, i => rows[i].F);
        table.Add("df_denominator", s => s.ByRows, i => rows[i].DenominatorDegreesOfFreedom);
        table.Add("chi_square", i => rows[i].ChiSquare);
        table.Add("df", i => rows[i].DegreesOfFreedom);
        table.Add("p", i => rows[i].P);
        table.Add("note", i => rows[i].Note);
        return new OutputTable("omnibus_tests", rows.Length, table.Columns);
    }

    private OutputTable Fits(IReadOnlyList<EmpiricalCurve> curves) => new("curves", curves.Count,
    [
        .. Naming(i => curves[i]),
        new("binormal_intercept", i => curves[i].BinormalIntercept),
        new("binormal_slope", i => curves[i].BinormalSlope),
        new("binormal_auc", i => curves[i].BinormalAuc),
        new("note", i => curves[i].BinormalAuc is null ? IntervalText.NoFit : null),
    ]);

    private OutputTable Points(IReadOnlyList<EmpiricalCurve> curves)
    {
        PointRows<EmpiricalCurve, RocPoint> points = new(curves, curve => curve.Points);
        return new OutputTable("points", points.Count,
        [
            .. Naming(points.CurveOf),
            new("cutoff", i => points[i].Cutoff),
            new("specificity", i => points[i].Specificity),
            new("sensitivity", i => points[i].Sensitivity),
        ]);
    }

    private OutputColumn[] Naming(Func<int, EmpiricalCurve> curve) =>
        data.By is null ? [new("marker", i => curve(i).Marker)]
            : [new("marker", i => curve(i).Marker), new("group", i => curve(i).Group)];
}
