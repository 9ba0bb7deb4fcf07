using GpuRoc.Cli.Output;
using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Graphics;

/// <summary>
/// A study, with a strip for each scenario and a lane in it for each method. Rows with quartiles are drawn as the box plots
/// of Yue's (2011) chapter 4, laid on their side so that any number of scenarios fits.
/// </summary>
internal sealed class CoveragePlot
{
    private const double PanelsWidth = 600, Gap = 40, LongestLabel = 230, Z = 1.959964;
    private const string BandFill = "#DCDCDC";
    private readonly IReadOnlyList<CoverageRow> rows;
    private readonly List<IntervalMethod> methods;
    private readonly double left;
    private readonly Canvas canvas;

    public CoveragePlot(IReadOnlyList<CoverageRow> rows)
    {
        this.rows = rows;
        methods = [.. rows.Select(row => row.Method).Distinct()];
        double labels = rows.Select(row => Lettering.Width(Label(row.Scenario))).DefaultIfEmpty().Max();
        left = Canvas.Margin + Math.Clamp(labels, 150, LongestLabel) + 24;
        canvas = new Canvas("Simulated coverage of confidence intervals", left + PanelsWidth + Canvas.Margin + 8);
    }

    public Canvas Draw()
    {
        // The key comes first, because a large study runs to several pages.
        var legend = new Legend(canvas);
        foreach (IntervalMethod method in methods)
        {
            legend.Symbol(Names.Title(method), PenOf(method));
        }

        legend.Break();
        legend.Line("Nominal value", Pen.Reference);
        legend.Area("95% Monte Carlo range of an exact method", BandFill);
        if (rows.Any(row => row.CoverageQuartiles is not null))
        {
            canvas.Paragraph("Boxes show the quartiles over drawn sets of AUCs, symbols the median, and whiskers the range.");
        }

        foreach (var block in rows.GroupBy(row => (Heading(row), row.CoverageQuartiles is null)))
        {
            canvas.Bottom += 14;
            canvas.Paragraph(block.Key.Item1, bold: true);
            DrawBlock([.. block]);
        }

        return canvas;
    }

    private void DrawBlock(CoverageRow[] block)
    {
        bool boxes = block[0].CoverageQuartiles is not null;
        double lane = boxes ? 12 : 7, top = canvas.Bottom + 48, y = top;
        List<(CoverageRow Row, double Top, double Middle, double Bottom)> lanes = [];
        canvas.Text(Canvas.Margin, top - 13, "Scenario, cases + controls");
        foreach (CoverageRow[] strip in block.GroupBy(row => row.Scenario).Select(strip => strip.ToArray()))
        {
            List<string> lines = Lettering.Wrap(Label(strip[0].Scenario), LongestLabel, 3);
            double height = Math.Max(strip.Length * lane, lines.Count * Lettering.LineHeight) + 8, middle = y + (height / 2);
            foreach ((int i, string line) in lines.Index())
            {
                canvas.Text(Canvas.Margin, middle + ((i - ((lines.Count - 1) / 2.0)) * Lettering.LineHeight), line, room: LongestLabel);
            }

            foreach ((int i, CoverageRow row) in strip.Index())
            {
                double centre = middle + ((i - ((strip.Length - 1) / 2.0)) * lane);
                lanes.Add((row, i == 0 ? y : centre - (lane / 2), centre, i == strip.Length - 1 ? y + height : centre + (lane / 2)));
            }

            y += height;
            canvas.Line(Canvas.Margin, y, left + PanelsWidth, y, Pen.Grid);
        }

        Measure[] measures = [.. Measures(block, boxes)];
        double x = left, share = (PanelsWidth - (Gap * (measures.Length - 1))) / measures.Sum(measure => measure.Weight);
        foreach (Measure measure in measures)
        {
            DrawPanel(measure, lanes, x, x + (share * measure.Weight));
            x += (share * measure.Weight) + Gap;
        }

        canvas.Bottom = y + (y - top > 300 ? 22 : 4);
    }

    private void DrawPanel(Measure measure, List<(CoverageRow Row, double Top, double Middle, double Bottom)> lanes, double from, double to)
    {
        double top = lanes[0].Top, bottom = lanes[^1].Bottom;
        var values = lanes.SelectMany(lane => new[] { measure.Value(lane.Row), measure.Spread(lane.Row)?.Minimum, measure.Spread(lane.Row)?.Maximum });
        var bands = lanes.Where(_ => measure.Nominal is not null).Select(lane => (lane.Top, lane.Bottom, Range: Band(lane.Row, measure.Nominal!.Value))).ToList();
        Axis axis = Axis.Linear(values.Concat(bands.SelectMany(band => new double?[] { band.Range.Low, band.Range.High })), (int)((to - from) / 36)).Between(from, to);
        axis.DrawGrid(canvas, top, bottom);
        if (measure.Nominal is { } nominal)
        {
            canvas.Area(bands.Select(band => Canvas.Corners(axis.At(band.Range.Low), band.Top, axis.At(band.Range.High), band.Bottom)), BandFill, role: "band");
            canvas.Line(axis.At(nominal), top, axis.At(nominal), bottom, Pen.Reference, "nominal");
        }

        canvas.Text((from + to) / 2, top - 31, measure.Title, Anchor.Middle);
        axis.DrawAcross(canvas, top, -1);
        if (bottom - top > 300)
        {
            axis.DrawAcross(canvas, bottom);
        }

        foreach ((CoverageRow row, _, double y, _) in lanes)
        {
            Pen pen = PenOf(row.Method), line = new(pen.Colour);
            if (measure.Spread(row) is { } five)
            {
                canvas.Line(axis.At(five.Minimum), y, axis.At(five.Maximum), y, line, "whisker");
                canvas.Box(axis.At(five.Lower), y - 4.5, axis.At(five.Upper), y + 4.5, "white", line, "box");
            }

            if ((measure.Spread(row)?.Median ?? measure.Value(row)) is { } value)
            {
                canvas.Symbol(axis.At(value), y, pen, "value");
            }
        }
    }

    private static IEnumerable<Measure> Measures(CoverageRow[] block, bool boxes)
    {
        yield return new("Coverage", boxes ? 1.2 : 1.8, block[0].Level, row => row.Coverage, row => row.CoverageQuartiles);
        if (block.Any(row => row.LowerErrorQuartiles is not null))
        {
            // Only one two-sided interval has a nominal rate for each tail; in a family the tails overlap.
            bool single = block.All(row => row.Scenario is { Options.Side: Side.Two } and ({ Statistic: not Comparison } or { Population.Drawn.Markers: 2 }));
            yield return new("Lower-tail error", 1, single ? (1 - block[0].Level) / 2 : null, row => row.LowerError, row => row.LowerErrorQuartiles);
        }

        if (block.Any(row => row.MeanLength is not null))
        {
            yield return new("Mean length", 1, null, row => row.MeanLength, row => row.LengthQuartiles);
        }
    }

    /// <summary>Where 95% of simulated rates fall when the true rate is nominal. A box is made of rates from single sets.</summary>
    private static (double Low, double High) Band(CoverageRow row, double nominal)
    {
        double runs = row.CoverageQuartiles is null ? row.Runs - row.Undefined : row.Scenario.Runs;
        double half = Z * Math.Sqrt(nominal * (1 - nominal) / (runs > 0 ? runs : row.Runs));
        return (Math.Max(0, nominal - half), Math.Min(1, nominal + half));
    }

    private Pen PenOf(IntervalMethod method) => Pen.Series(methods.IndexOf(method));

    private static string Heading(CoverageRow row) => row.Scenario.Statistic switch
    {
        Comparison => $"Contrasts in {Lower(Names.Title(row.Quantity))}",
        Curve => Names.Title(row.Scenario.Statistic),
        _ => Names.Title(row.Quantity),
    } + $", {Numbers.Percent(row.Level)} intervals";

    // No-break spaces keep the sizes on one line.
    private static string Label(Scenario scenario) => Join(", ", scenario.Name, $"{scenario.Cases}\u00A0+\u00A0{scenario.Controls}");

    private sealed record Measure(string Title, double Weight, double? Nominal, Func<CoverageRow, double?> Value, Func<CoverageRow, Quartiles?> Spread);
}
