namespace GpuRoc.Cli.Graphics;

/// <summary>Each run's interval about the truth, with those that come nearest to missing on top (Morris et al. 2019).</summary>
/// <param name="heading">What an interval is for.</param>
internal sealed class ZipPlot(Func<RunInterval, string> heading)
{
    private const int MostRuns = 1000, MostPanels = 24, Columns = 3;
    private const double Left = 62, Width = 200, Gap = 36, Height = 200;

    private readonly OrderedDictionary<(Scenario, Quantity, string?, IntervalMethod, double), List<RunInterval>> panels = [];
    private bool cut;

    public void Add(RunInterval row)
    {
        if (row.Run <= MostRuns && row is { Estimate: not null, Lower: not null } && double.IsFinite(row.Truth))
        {
            (Scenario, Quantity, string?, IntervalMethod, double) panel =
                (row.Scenario, row.Quantity, row.Estimand, row.Method, row.Level);
            cut |= panels.Count == MostPanels && !panels.ContainsKey(panel);
            (panels.GetValueOrDefault(panel) ?? (cut ? [] : panels[panel] = [])).Add(row);
        }
    }

    public Canvas Draw()
    {
        var canvas = new Canvas("Zip plot of simulated intervals", Left + (Columns * (Width + Gap)) - Gap + Canvas.Margin + 8);
        var legend = new Legend(canvas);
        legend.Area("Covers", Pen.Series(6).Colour);
        legend.Area("Misses", Pen.Series(1).Colour);
        legend.Line("The truth, and the nominal level", Pen.Reference);
        canvas.Paragraph(
            $"A panel has up to {Numbers.Count(MostRuns)} runs.{(cut ? $" The first {MostPanels} panels are drawn." : "")}");
        foreach (IGrouping<string, List<RunInterval>> block in panels.Values.GroupBy(runs => heading(runs[0])))
        {
            canvas.Bottom += 10;
            canvas.Paragraph(block.Key, bold: true);
            Axis scale = Axis.Linear(
                block.SelectMany(runs => runs).SelectMany(row => new[] { row.Lower - row.Truth, row.Upper - row.Truth, 0 }), 4);
            foreach (List<RunInterval>[] line in block.Chunk(Columns))
            {
                double top = canvas.Bottom + 38;
                Axis y = Axis.Linear([0, 100], 5).Between(top + Height, top);
                y.DrawUpright(canvas, Left);
                canvas.UprightText(Canvas.Margin + 8, top + (Height / 2), "Centile of the runs");
                foreach ((int place, List<RunInterval> runs) in line.Index())
                {
                    double left = Left + (place * (Width + Gap));
                    DrawPanel(canvas, runs, scale.Between(left, left + Width), y);
                }

                canvas.Bottom = top + Height + 42;
            }
        }

        return canvas;
    }

    /// <summary>The error as a share of the interval's arm towards the truth, which is over 1 where it misses.</summary>
    private static double Strain(RunInterval row) => row.Estimate == row.Truth ? 0
        : Math.Abs(((row.Estimate - row.Truth) / (row.Estimate - (row.Estimate > row.Truth ? row.Lower : row.Upper)))!.Value);

    private static void DrawPanel(Canvas canvas, List<RunInterval> runs, Axis x, Axis y)
    {
        static bool Misses(RunInterval row) => row.Lower > row.Truth || row.Upper < row.Truth;
        RunInterval first = runs[0];
        double middle = (x.Start + x.End) / 2, each = 100.0 / runs.Count;
        canvas.Text(middle, y.End - 25, RowLabels.Join(", ", first.Scenario.Name, Names.Sizes(first.Scenario, "+")),
            Anchor.Middle, Width + 20);
        canvas.Text(
            middle, y.End - 10, RowLabels.Join(", ", Names.Title(first.Method), first.Estimand), Anchor.Middle, Width + 20);
        foreach (var alike in runs.OrderBy(Misses).ThenBy(Strain).Index().GroupBy(ranked => Misses(ranked.Item)))
        {
            canvas.Area(
                alike.Select(ranked => Canvas.Corners(
                    x.At(ranked.Item.Lower!.Value - ranked.Item.Truth), y.At((ranked.Index + 1) * each),
                    x.At(ranked.Item.Upper!.Value - ranked.Item.Truth), y.At(ranked.Index * each))),
                Pen.Series(alike.Key ? 1 : 6).Colour, role: alike.Key ? "misses" : "covers");
        }

        canvas.Line(x.At(0), y.Start, x.At(0), y.End, Pen.Reference, "truth");
        canvas.Line(x.Start, y.At(100 * first.Level), x.End, y.At(100 * first.Level), Pen.Reference, "nominal");
        x.DrawAcross(canvas, y.Start);
        canvas.Text(middle, y.Start + 30, "Limits less the truth", Anchor.Middle);
    }
}
