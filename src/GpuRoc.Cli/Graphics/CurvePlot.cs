using MathNet.Numerics.Distributions;

namespace GpuRoc.Cli.Graphics;

/// <summary>ROC curves. Each has its own panel, because bands that overlap cannot be read.</summary>
internal static class CurvePlot
{
    public const int MostCurves = 200;
    private const double Left = 62, Gap = 30;
    private const string BandFill = "#D3E5F1";
    private static readonly Pen Empirical = Pen.Ink with { Width = 1.6 };
    private static readonly Pen Pointwise = new(Pen.Series(0).Colour, 1, "2 2");
    private static readonly Pen Binormal = new(Pen.Series(1).Colour, 1);
    private static readonly Pen Chance = new("#AAAAAA", 0.8);

    public static Canvas Draw(RocResult result)
    {
        EmpiricalCurve[] curves = [.. result.Curves.Take(MostCurves)];
        int overlays = curves.Length > 1 && curves.Length <= Pen.DistinctLines ? 1 : 0, panels = curves.Length + overlays;
        (int columns, double size) = panels switch
        {
            <= 1 => (1, 380),
            4 => (2, 300),
            <= 6 or 9 => (3, 210),
            <= 16 => (4, 155),
            _ => (5, 125),
        };
        var canvas = new Canvas("ROC curves", Left + (columns * (size + Gap)) - Gap + Canvas.Margin + 6);
        double room = size + Gap - 12, first = 0;
        List<string>[] titles = [.. curves.Select(Name).Prepend("All curves").Skip(1 - overlays)
            .Select(title => Lettering.Wrap(title, room, 3, bold: true))];
        double? level = result.Intervals.Count == 0 ? null : result.Intervals[0].Level;
        var limits = result.Intervals.Where(row => row.Level == level).ToLookup(row => (row.Marker, row.Group));
        Axis unit = Axis.Linear([0, 1], size > 200 ? 5 : 2);
        for (int panel = 0; panel < panels; panel++)
        {
            if (panel % columns == 0)
            {
                int lines = titles.Skip(panel).Take(columns).Max(title => title.Count);
                canvas.Bottom += (panel == 0 ? 4 : 18) + (lines * Lettering.LineHeight) + size;
            }

            double left = Left + (panel % columns * (size + Gap)), top = canvas.Bottom - size;
            first = panel == 0 ? top : first;
            var frame = new Frame(canvas, unit.Between(left, left + size), unit.Between(top + size, top));
            EmpiricalCurve? curve = panel < overlays ? null : curves[panel - overlays];
            canvas.Lines(left, top - 4 - (titles[panel].Count * Lettering.LineHeight), titles[panel], Anchor.Start, room, true);
            if (curve is null)
            {
                frame.DrawTogether(curves);
            }
            else
            {
                frame.DrawAlone(curve, limits[(curve.Marker, curve.Group)]);
            }

            frame.DrawAxes(across: panel + columns >= panels, upright: panel % columns == 0);
        }

        canvas.UprightText(Canvas.Margin + 8, (first + canvas.Bottom) / 2, "Sensitivity");
        canvas.Text((Left + canvas.Width - Canvas.Margin - 6) / 2, canvas.Bottom + 33, "1 − specificity", Anchor.Middle);
        canvas.Bottom += 48;
        DrawLegend(canvas, result, overlays == 1 ? curves : [], level);
        return canvas;
    }

    private static void DrawLegend(Canvas canvas, RocResult result, EmpiricalCurve[] together, double? level)
    {
        var legend = new Legend(canvas);
        if (together.Length > 0)
        {
            legend.Heading("All curves:");
            foreach ((int i, EmpiricalCurve curve) in together.Index())
            {
                legend.Line(Name(curve), Pen.Series(i));
            }

            legend.Break();
            legend.Heading("Other panels:");
        }

        legend.Line("Empirical", Empirical);
        if (result.Curves.Any(curve => curve.BinormalSlope is not null))
        {
            legend.Line("Binormal fit", Binormal);
        }

        if (result.Intervals.Any(row => IsDrawn(row) && !IsBand(row.Method)))
        {
            legend.Line($"{Numbers.Percent(level!.Value)} pointwise limits", Pointwise);
        }

        if (result.Intervals.Any(row => IsDrawn(row) && IsBand(row.Method)))
        {
            legend.Area($"{Numbers.Percent(level!.Value)} simultaneous band", BandFill);
        }

        if (result.Curves.Count > MostCurves)
        {
            canvas.Paragraph($"The first {MostCurves} of {Numbers.Count(result.Curves.Count)} curves are drawn.");
        }
    }

    public static bool IsBand(IntervalMethod method) => method is IntervalMethod.Band or IntervalMethod.CalibratedBand;

    private static string Name(EmpiricalCurve curve) => RowLabels.Subject(curve.Marker, curve.Group);

    private static bool IsDrawn(RocInterval row) => row is { Target: not null, Lower: not null, Upper: not null };

    public sealed record Frame(Canvas Canvas, Axis X, Axis Y)
    {
        public void DrawTogether(EmpiricalCurve[] curves)
        {
            Canvas.Line(X.Start, Y.Start, X.End, Y.End, Chance);
            foreach ((int i, EmpiricalCurve curve) in curves.Index())
            {
                Canvas.Line(Trace(curve), Pen.Series(i), "overlay");
            }
        }

        public void DrawAlone(EmpiricalCurve curve, IEnumerable<RocInterval> limits)
        {
            foreach ((Spot[] lower, Spot[] upper) in Stretches(limits.Where(row => IsBand(row.Method))))
            {
                Canvas.Area([lower.Concat(upper.Reverse())], BandFill, role: "band");
            }

            Canvas.Line(X.Start, Y.Start, X.End, Y.End, Chance);
            foreach ((Spot[] lower, Spot[] upper) in Stretches(limits.Where(row => !IsBand(row.Method))))
            {
                Canvas.Line(lower, Pointwise, "lower");
                Canvas.Line(upper, Pointwise, "upper");
            }

            if (curve is { BinormalIntercept: { } a, BinormalSlope: { } b })
            {
                // Even steps in the normal deviate follow the steep ends of the curve.
                var deviates = Enumerable.Range(-300, 601).Select(i => i / 50.0);
                var fit = deviates.Select(z => At(Normal.CDF(0, 1, -z), Normal.CDF(0, 1, a + (b * z))));
                Canvas.Line(Thinning.Thin(fit.Prepend(At(1, 0)).Append(At(0, 1))), Binormal, "binormal");
            }

            Canvas.Line(Trace(curve), Empirical, "curve");
        }

        public void DrawAxes(bool across, bool upright)
        {
            Canvas.Box(X.Start, Y.End, X.End, Y.Start, "none", Pen.Reference with { Width = 0.6 }, "frame");
            if (across)
            {
                X.DrawAcross(Canvas, Y.Start);
            }

            if (upright)
            {
                Y.DrawUpright(Canvas, X.Start);
            }
        }

        private Spot At(double specificity, double sensitivity) => new(X.At(1 - specificity), Y.At(sensitivity));

        private List<Spot> Trace(EmpiricalCurve curve) =>
            Thinning.Thin(curve.Points.Select(point => At(point.Specificity, point.Sensitivity)));

        /// <summary>Runs of neighbouring limits. An undefined limit leaves a gap, and a lone one is widened to a dash.</summary>
        private IEnumerable<(Spot[] Lower, Spot[] Upper)> Stretches(IEnumerable<RocInterval> limits)
        {
            // Of a usual method and the calibrated one, only that is drawn.
            RocInterval[] rows =
            [
                .. limits.GroupBy(row => row.Target)
                    .Select(alike => alike.FirstOrDefault(RowLabels.IsCalibrated) ?? alike.First())
                    .OrderBy(row => row.Target),
            ];
            for (int start = 0; start < rows.Length; start++)
            {
                RocInterval[] run = [.. rows.Skip(start).TakeWhile(IsDrawn)];
                start += run.Length;
                double[] shifts = run.Length == 1 ? [-0.01, 0.01] : [0];
                Spot[] Edge(Func<RocInterval, double?> limit) =>
                    [.. run.SelectMany(row => shifts.Select(shift => At(row.Target!.Value + shift, limit(row)!.Value)))];
                if (run.Length > 0)
                {
                    yield return (Edge(row => row.Lower), Edge(row => row.Upper));
                }
            }
        }
    }
}
