using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Graphics;

/// <summary>Intervals one under another, with their numbers. Rows on different scales get separate axes.</summary>
internal sealed class ForestPlot
{
    public const int MostRows = 1000;
    private const double PlotWidth = 290, RowPadding = 5, Gap = 20, LongestLabel = 230;
    private const string PHeading = "Adjusted p";
    private static readonly Pen MarginPen = Pen.Series(1) with { Width = 1.3 };
    private static readonly Pen Bar = Pen.Series(0) with { Shape = Shape.Square };
    private readonly ContrastFamily? family;
    private readonly double? margin;
    private readonly Side side;
    private readonly int total;
    private readonly List<Block> blocks;
    private readonly double left, numbersRight;
    private readonly Canvas canvas;

    /// <param name="rows">Each with the title of its axis, if its quantity does not say enough.</param>
    /// <param name="side">The open end of a one-sided interval is drawn as an arrow.</param>
    public ForestPlot(IReadOnlyList<(RocInterval Row, string? Title)> rows, ContrastFamily? family, double? margin, Side side)
    {
        (this.family, this.margin, this.side, total) = (family, margin, side, rows.Count);
        blocks =
        [
            .. from each in rows.Take(MostRows)
               let row = each.Row
               let unit = row.Quantity == Quantity.Cutoff ? row.Marker : null
               group row by (row.Quantity, each.Title, row.Contrast is null, unit) into block
               orderby block.Key.Quantity
               select new Block([.. block], Labels([.. block]), block.Key.Title),
        ];
        left = Canvas.Margin + Math.Clamp(Lettering.Widest(blocks.SelectMany(block => block.Labels)), 10, LongestLabel) + Gap;
        double headings = Lettering.Widest(blocks.Select(block => Heading(block.Rows)), bold: true);
        numbersRight = left + PlotWidth + Gap + Math.Max(Lettering.Widest(Shown.Select(Figures)), headings);
        double pWidth = Shown.Any(row => row.AdjustedP is not null) ? Lettering.Width(PHeading, bold: true) + 12 : 0;
        canvas = new Canvas("Estimates with confidence intervals", numbersRight + pWidth + Canvas.Margin);
    }

    private IEnumerable<RocInterval> Shown => blocks.SelectMany(block => block.Rows);

    private bool WithBest => family == ContrastFamily.Best;

    public Canvas Draw()
    {
        blocks.ForEach(DrawBlock);

        var legend = new Legend(canvas);
        if (Shown.Any(IsHollow))
        {
            (string filled, string hollow) = WithBest ? ("Worse than the best", "May be the best")
                : margin is null ? ("Interval excludes 0", "Interval includes 0")
                : ("Non-inferior", "Not shown to be non-inferior");
            legend.Symbol(filled, Bar);
            legend.Symbol(hollow, Bar with { Hollow = true });
        }

        if (margin is not null)
        {
            legend.Line($"Margin, {Lettering.Signed(Numbers.Exact(-margin.Value))}", MarginPen);
        }

        if (total > MostRows)
        {
            canvas.Paragraph($"The first {Numbers.Count(MostRows)} of {Numbers.Count(total)} intervals are drawn.");
        }

        return canvas;
    }

    private void DrawBlock(Block block)
    {
        (RocInterval[] rows, string[] labels, _) = block;
        bool ratio = rows[0].Quantity is Quantity.PositiveLikelihoodRatio or Quantity.NegativeLikelihoodRatio;
        double? neutral = rows[0].Contrast is not null ? 0 : ratio ? 1 : rows[0].Quantity == Quantity.Auc ? 0.5 : null;
        Axis axis = Scale(rows, neutral, ratio).Between(left, left + PlotWidth);
        List<string>[] lines = [.. labels.Select(label => Lettering.Wrap(label, LongestLabel, 4))];
        double top = canvas.Bottom + (2 * Lettering.LineHeight) + 3, bottom = top + lines.Sum(Height) + 4, y = top;
        axis.DrawGrid(canvas, top, bottom);
        canvas.Lines(numbersRight, canvas.Bottom, ["Estimate", Heading(rows)], Anchor.End, double.MaxValue, bold: true);
        if (rows.Any(row => row.AdjustedP is not null))
        {
            canvas.Text(canvas.Width - Canvas.Margin, top - 10, PHeading, Anchor.End, bold: true);
        }

        if (neutral is { } value)
        {
            canvas.Line(axis.At(value), top, axis.At(value), bottom, Pen.Reference, "neutral");
        }

        if (rows[0].Contrast is not null && -margin is { } worst)
        {
            canvas.Line(axis.At(worst), top, axis.At(worst), bottom, MarginPen, "margin");
        }

        foreach ((int i, RocInterval row) in rows.Index())
        {
            canvas.Lines(Canvas.Margin, y + (RowPadding / 2), lines[i], Anchor.Start, LongestLabel);
            DrawRow(row, axis, y + (Height(lines[i]) / 2));
            y += Height(lines[i]);
            if (lines.Any(label => label.Count > 1) || i % 5 == 4)
            {
                canvas.Line(Canvas.Margin, y, canvas.Width - Canvas.Margin, y, Pen.Grid with { Width = 0.6 });
            }
        }

        if (bottom - top > 600)
        {
            axis.DrawAcross(canvas, top, -1);
        }

        axis.DrawAcross(canvas, bottom);
        double middle = left + (PlotWidth / 2), room = 2 * (middle - Canvas.Margin);
        List<string> title = Lettering.Wrap(AxisTitle(rows, block.Title) + (ratio ? " (log scale)" : ""), room, 3);
        canvas.Lines(middle, bottom + 25, title, Anchor.Middle, room);
        canvas.Bottom = bottom + 29 + (title.Count * Lettering.LineHeight);
    }

    private Axis Scale(RocInterval[] rows, double? neutral, bool ratio)
    {
        double?[] values =
            [neutral, rows[0].Contrast is null ? null : -margin,
                .. rows.SelectMany(row => new[] { row.Estimate, Ends(row).Lower, Ends(row).Upper })];
        double[] finite = [.. values.OfType<double>().Where(v => double.IsFinite(v) && (v > 0 || !ratio)).DefaultIfEmpty(1)];
        double low = finite.Min(), high = finite.Max(), spare = (high - low) / 5;
        // An open end needs room for its arrow, but no more than the statistic's range allows.
        var room = rows.SelectMany(row => new[]
        {
            Ends(row).Lower < low && row.Lower is { } lower ? Math.Max(lower, ratio ? low / 2 : low - spare) : (double?)null,
            Ends(row).Upper > high && row.Upper is { } upper ? Math.Min(upper, ratio ? high * 2 : high + spare) : null,
        });
        return ratio ? Axis.Log(values.Concat(room)) : Axis.Linear(values.Concat(room));
    }

    private void DrawRow(RocInterval row, Axis axis, double y)
    {
        if (Ends(row) is ({ } lower, { } upper))
        {
            canvas.Line(axis.At(lower), y, axis.At(upper), y, Bar, "interval");
            foreach ((double limit, int inwards) in new[] { (lower, 5), (upper, -5) })
            {
                double x = axis.At(limit), back = axis.Holds(limit) ? x : x + inwards;
                canvas.Line([new(back, y - 3.5), new(x, y), new(back, y + 3.5)], Bar, back == x ? null : "arrow");
            }
        }

        if (row.Estimate is { } estimate && axis.Holds(estimate))
        {
            canvas.Symbol(axis.At(estimate), y, Bar with { Hollow = IsHollow(row) }, "estimate");
        }

        canvas.Text(numbersRight, y, Figures(row), Anchor.End);
        if (row.AdjustedP is not null)
        {
            canvas.Text(canvas.Width - Canvas.Margin, y, Numbers.PValue(row.AdjustedP), Anchor.End);
        }
    }

    private (double? Lower, double? Upper) Ends(RocInterval row) =>
        (side == Side.Upper ? double.NegativeInfinity : row.Lower, side == Side.Lower ? double.PositiveInfinity : row.Upper);

    private string Heading(RocInterval[] rows) => $"({LimitsHeading(rows, side)})";

    private static double Height(List<string> lines) => (lines.Count * Lettering.LineHeight) + RowPadding;

    private string AxisTitle(RocInterval[] rows, string? title)
    {
        title ??= Join(" at ", Names.Title(rows[0].Quantity), Varies(rows, row => row.Target) ? null : Target(rows[0]));
        return rows[0].Contrast is null
            ? title : $"{(family == ContrastFamily.Custom ? "Contrast" : "Difference")} in {Names.Lower(title)}";
    }

    // Hsu's intervals always reach 0, so there an upper limit of exactly 0 is the finding.
    private bool IsHollow(RocInterval row) => row.Contrast is not null
        && !(WithBest ? row.Upper <= 0 : row.NonInferior ?? (row.Lower > 0 || row.Upper < 0));

    private static string Figures(RocInterval row) =>
        $"{Estimate(row)} {(row.Lower is null && row.Upper is null ? "(no interval)" : Interval(row))}";

    private static string? Target(RocInterval row) =>
        row.Target is { } target ? $"{HeldRate(row)} {Numbers.Exact(target)}" : null;

    /// <summary>Names each row by what sets it apart from the others.</summary>
    private static string[] Labels(RocInterval[] rows)
    {
        bool targets = Varies(rows, row => row.Target), methods = Varies(rows, row => row.Method);
        bool levels = Varies(rows, row => row.Level);
        return [.. rows.Select(row => Join(", ", Subject(row), targets ? Target(row) : null,
            methods ? Names.Title(row.Method) : null, levels ? Numbers.Percent(row.Level) : null))];
    }

    private sealed record Block(RocInterval[] Rows, string[] Labels, string? Title);
}
