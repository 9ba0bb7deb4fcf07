using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Graphics;

/// <summary>
/// A study, with a strip for each scenario and a lane in it for each method. Rows with quartiles are drawn as the box plots
/// of Yue's (2011) chapter 4, laid on their side so that any number of scenarios fits.
/// </summary>
internal sealed class CoveragePlot
{
    private const double PanelsWidth = 600, Gap = 40, LongestLabel = 230, Z = 1.959964;
    private const string BandFill = "#DCDCDC", LabelHeading = "Scenario, cases + controls";
    private readonly IReadOnlyList<CoverageRow> rows;
    private readonly List<IntervalMethod> methods;
    private readonly double left;
    private readonly Func<CoverageRow, string> heading;
    private readonly Canvas canvas;

    /// <param name="titleOf">What a row's intervals are for.</param>
    public CoveragePlot(IReadOnlyList<CoverageRow> rows, Func<CoverageRow, string> titleOf)
    {
        heading = row => $"{titleOf(row)}, {Numbers.Percent(row.Level)} intervals";
        this.rows = rows;
        methods = [.. rows.Select(row => row.Method).Distinct()];
        double labels = Lettering.Widest(rows.Select(row => Label(row.Scenario)).Append(LabelHeading));
        left = Canvas.Margin + Math.Min(labels, LongestLabel) + 24;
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
        legend.Area("Nominal ± 1.96 Monte Carlo SE", BandFill);
        if (rows.Any(row => row.CoverageQuartiles is not null))
        {
            canvas.Paragraph("Boxes show the quartiles over drawn sets of AUCs, symbols the median, and whiskers the range.");
        }

        if (rows.Count(row => row.Undefined > 0) is > 0 and int incomplete)
        {
            canvas.Paragraph(
                $"Runs without an interval are left out, in {incomplete} of {Numbers.Counted(rows.Count, "result")}.");
        }

        foreach (var block in rows.GroupBy(row => (Heading: heading(row), row.Scenario.Population.Drawn is null)))
        {
            canvas.Bottom += 14;
            canvas.Paragraph(block.Key.Heading, bold: true);
            DrawBlock([.. block]);
        }

        return canvas;
    }

    private void DrawBlock(CoverageRow[] block)
    {
        bool boxes = block.Any(row => row.CoverageQuartiles is not null);
        double lane = boxes ? 12 : 7, top = canvas.Bottom + 48, y = top;
        List<Lane> lanes = [];
        canvas.Text(Canvas.Margin, top - 13, LabelHeading);
        foreach (CoverageRow[] strip in block.GroupBy(row => row.Scenario).Select(strip => strip.ToArray()))
        {
            List<string> lines = Lettering.Wrap(Label(strip[0].Scenario), LongestLabel, 3);
            double height = Math.Max(strip.Length * lane, lines.Count * Lettering.LineHeight) + 8, middle = y + (height / 2);
            canvas.Lines(Canvas.Margin, middle - (lines.Count * Lettering.LineHeight / 2), lines, Anchor.Start, LongestLabel);
            foreach ((int i, CoverageRow row) in strip.Index())
            {
                double centre = middle + ((i - ((strip.Length - 1) / 2.0)) * lane);
                double lower = i == strip.Length - 1 ? y + height : centre + (lane / 2);
                lanes.Add(new Lane(row, i == 0 ? y : centre - (lane / 2), centre, lower));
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

    private void DrawPanel(Measure measure, List<Lane> lanes, double from, double to)
    {
        double top = lanes[0].Top, bottom = lanes[^1].Bottom;
        List<double?> values = [.. lanes.Select(lane => lane.Row).SelectMany(row =>
            new[] { measure.Value(row), measure.Box(row)?.Minimum, measure.Box(row)?.Maximum })];
        if (measure.Nominal is { } centre)
        {
            // However many runs there are, a gap of under 0.01 should not look large.
            double half = Math.Max(0.01, lanes.Max(lane => HalfBand(lane.Row, centre)));
            values.AddRange(Math.Max(0, centre - half), Math.Min(1, centre + half));
        }

        Axis axis = Axis.Linear(values, Math.Min(7, (int)((to - from) / 36))).Between(from, to);
        axis.DrawGrid(canvas, top, bottom);
        if (measure.Nominal is { } nominal)
        {
            double Edge(Lane lane, int sign) => axis.At(nominal + (sign * HalfBand(lane.Row, nominal)));
            var band = lanes.Select(lane => Canvas.Corners(Edge(lane, -1), lane.Top, Edge(lane, 1), lane.Bottom));
            canvas.Area(band, BandFill, role: "band");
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
            if (measure.Box(row) is { } five)
            {
                canvas.Line(axis.At(five.Minimum), y, axis.At(five.Maximum), y, line, "whisker");
                canvas.Box(axis.At(five.Lower), y - 4.5, axis.At(five.Upper), y + 4.5, "white", line, "box");
            }

            if ((measure.Box(row)?.Median ?? measure.Value(row)) is { } value)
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
            bool single = block.All(row => row.Scenario.Options.Side == Side.Two && row.Scenario.Population.MarkerCount <= 2);
            double? nominal = single ? (1 - block[0].Level) / 2 : null;
            yield return new("Lower-tail error", 1, nominal, row => row.LowerError, row => row.LowerErrorQuartiles);
        }

        if (block.Any(row => row.MeanLength is not null))
        {
            yield return new("Mean length", 1, null, row => row.MeanLength, row => row.LengthQuartiles);
        }
    }

    /// <summary>How far chance moves a rate whose true value is nominal. A box is made of rates from single sets.</summary>
    private static double HalfBand(CoverageRow row, double nominal)
    {
        double runs = row.CoverageQuartiles is null ? row.Runs - row.Undefined : row.Scenario.Runs;
        return Z * Math.Sqrt(nominal * (1 - nominal) / (runs > 0 ? runs : row.Runs));
    }

    private Pen PenOf(IntervalMethod method) => Pen.Series(methods.IndexOf(method));

    // No-break spaces keep the sizes on one line.
    private static string Label(Scenario scenario) =>
        Join(", ", scenario.Name, Names.Sizes(scenario, "\u00A0+\u00A0"));

    private sealed record Lane(CoverageRow Row, double Top, double Middle, double Bottom);

    private sealed record Measure(
        string Title, double Weight, double? Nominal, Func<CoverageRow, double?> Value, Func<CoverageRow, Quartiles?> Box);
}
