namespace GpuRoc.Cli.Graphics;

/// <summary>Precision-recall curves, as many to a panel as can be told apart, with the intervals at any fixed recalls.</summary>
internal static class PrecisionPlot
{
    private const double Left = 62, Size = 380;

    public static Canvas Draw(IReadOnlyList<PrecisionCurve> curves, IEnumerable<RocInterval> intervals)
    {
        var limits = intervals.Where(row => row is { Target: not null, Lower: not null })
            .DistinctBy(row => (row.Marker, row.Group, row.Target)).ToLookup(row => (row.Marker, row.Group));
        var canvas = new Canvas("Precision-recall curves", Left + Size + Canvas.Margin + 6);
        foreach (PrecisionCurve[] panel in curves.Take(CurvePlot.MostCurves).Chunk(Pen.DistinctLines))
        {
            double top = canvas.Bottom + 6, bottom = top + Size;
            Axis x = Axis.Linear([0, 1], 5).Between(Left, Left + Size), y = x.Between(bottom, top);
            new CurvePlot.Frame(canvas, x, y).DrawAxes(across: true, upright: true);
            canvas.Text(Left + (Size / 2), bottom + 33, "Recall", Anchor.Middle);
            canvas.UprightText(Canvas.Margin + 8, top + (Size / 2), "Precision");
            canvas.Bottom = bottom + 48;
            var legend = new Legend(canvas);
            Pen chance = Pen.Reference with { Width = 0.8 };
            foreach ((int i, PrecisionCurve curve) in panel.Index())
            {
                Pen pen = Pen.Series(i);
                canvas.Line(x.Start, y.At(curve.Prevalence), x.End, y.At(curve.Prevalence), chance, "chance");
                canvas.Line(Thinning.Thin(Steps(curve, x, y)), pen, "curve");
                foreach (RocInterval row in limits[(curve.Marker, curve.Group)])
                {
                    double at = x.At(row.Target!.Value) + (3 * (i - ((panel.Length - 1) / 2.0)));
                    canvas.Line(at, y.At(row.Lower!.Value), at, y.At(row.Upper!.Value), new Pen(pen.Colour, 1.2), "interval");
                    canvas.Symbol(at, y.At(row.Estimate!.Value), pen, "estimate");
                }

                legend.Line(RowLabels.Subject(curve.Marker, curve.Group), pen);
            }

            legend.Line("Prevalence", chance);
        }

        if (limits.SelectMany(rows => rows).FirstOrDefault() is { } first)
        {
            canvas.Paragraph($"Bars are {Numbers.Percent(first.Level)} limits at fixed recalls.");
        }

        if (curves.Count > CurvePlot.MostCurves)
        {
            canvas.Paragraph($"The first {CurvePlot.MostCurves} of {Numbers.Count(curves.Count)} curves are drawn.");
        }

        return canvas;
    }

    /// <summary>Each precision holds back to the last recall, so the area under the line is the average precision.</summary>
    private static IEnumerable<Spot> Steps(PrecisionCurve curve, Axis x, Axis y)
    {
        double recall = 0;
        foreach (PrecisionPoint point in curve.Points.Where(point => point.Recall > recall))
        {
            yield return new(x.At(recall), y.At(point.Precision));
            yield return new(x.At(recall = point.Recall), y.At(point.Precision));
        }
    }
}
