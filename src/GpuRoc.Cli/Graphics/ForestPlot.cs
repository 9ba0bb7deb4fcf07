using GpuRoc.Cli.Output;
using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Graphics;

/// <summary>Intervals one under another, with their numbers. Rows on different scales get separate axes.</summary>
internal sealed class ForestPlot
{
    public const int MostRows = 1000;
    private const double PlotWidth = 290, RowHeight = 20, Gap = 20, LongestLabel = 250;
    private const string PHeading = "Adjusted p";
    private static readonly Pen MarginPen = Pen.Series(1) with { Width = 1.3 };
    private static readonly Pen Bar = Pen.Series(0) with { Shape = Shape.Square };
    private readonly Statistic? statistic;
    private readonly Side side;
    private readonly int total;
    private readonly List<(RocInterval[] Rows, string[] Labels)> blocks;
    private readonly double left, numbersRight;
    private readonly Canvas canvas;

    public ForestPlot(IReadOnlyList<RocInterval> rows, Statistic? statistic, Side side)
    {
        (this.statistic, this.side, total) = (statistic, side, rows.Count);
        blocks = [.. rows.Take(MostRows).GroupBy(row => (row.Quantity, row.Quantity == Quantity.Cutoff ? row.Marker : null))
            .Select(block => block.ToArray()).Select(block => (block, Labels(block)))];
        left = Canvas.Margin + Math.Clamp(Widest(blocks.SelectMany(block => block.Labels)), 10, LongestLabel) + Gap;
        double numbers = Math.Max(Widest(Shown.Select(Figures)), Widest(blocks.Select(block => Heading(block.Rows)), bold: true));
        numbersRight = left + PlotWidth + Gap + numbers;
        double pWidth = Shown.Any(row => row.AdjustedP is not null) ? Lettering.Width(PHeading, bold: true) + 12 : 0;
        canvas = new Canvas("Estimates with confidence intervals", numbersRight + pWidth + Canvas.Margin);
    }

    private IEnumerable<RocInterval> Shown => blocks.SelectMany(block => block.Rows);

    private double? Margin => (statistic as Comparison)?.Margin;

    public Canvas Draw()
    {
        foreach ((RocInterval[] rows, string[] labels) in blocks)
        {
            DrawBlock(rows, labels);
        }

        var legend = new Legend(canvas);
        if (Shown.Any(IsHollow))
        {
            legend.Symbol(Margin is null ? "Interval excludes 0" : "Non-inferior", Bar);
            legend.Symbol(Margin is null ? "Interval includes 0" : "Not shown to be non-inferior", Bar with { Hollow = true });
        }

        if (Margin is { } margin)
        {
            legend.Line($"Margin, {Lettering.Signed(Numbers.Exact(-margin))}", MarginPen);
        }

        if (total > MostRows)
        {
            canvas.Paragraph($"The first {Numbers.Count(MostRows)} of {Numbers.Count(total)} intervals are drawn.");
        }

        return canvas;
    }

    private void DrawBlock(RocInterval[] rows, string[] labels)
    {
        bool ratio = rows[0].Quantity is Quantity.PositiveLikelihoodRatio or Quantity.NegativeLikelihoodRatio;
        double? neutral = rows[0].Contrast is not null ? 0 : ratio ? 1 : rows[0].Quantity == Quantity.Auc ? 0.5 : null;
        double?[] values = [neutral, -Margin, .. rows.SelectMany(row => new[] { row.Estimate, Ends(row).Lower, Ends(row).Upper })];
        Axis axis = (ratio ? Axis.Log(values) : Axis.Linear(values)).Between(left, left + PlotWidth);
        double top = canvas.Bottom + RowHeight, bottom = top + (rows.Length * RowHeight) + 4;
        axis.DrawGrid(canvas, top, bottom);
        canvas.Text(numbersRight, top - 10, Heading(rows), Anchor.End, bold: true);
        if (rows.Any(row => row.AdjustedP is not null))
        {
            canvas.Text(canvas.Width - Canvas.Margin, top - 10, PHeading, Anchor.End, bold: true);
        }

        if (neutral is { } value)
        {
            canvas.Line(axis.At(value), top, axis.At(value), bottom, Pen.Reference, "neutral");
        }

        if (Margin is { } margin)
        {
            canvas.Line(axis.At(-margin), top, axis.At(-margin), bottom, MarginPen, "margin");
        }

        foreach ((int i, RocInterval row) in rows.Index())
        {
            DrawRow(row, labels[i], axis, top + ((i + 0.5) * RowHeight));
        }

        if (rows.Length > 30)
        {
            axis.DrawAcross(canvas, top, -1);
        }

        axis.DrawAcross(canvas, bottom);
        canvas.Bottom = bottom + 25;
        double middle = left + (PlotWidth / 2), room = 2 * (middle - Canvas.Margin);
        foreach (string line in Lettering.Wrap(AxisTitle(rows) + (ratio ? " (log scale)" : ""), room, 3))
        {
            canvas.Text(middle, canvas.Bottom + 8, line, Anchor.Middle, room);
            canvas.Bottom += Lettering.LineHeight;
        }

        canvas.Bottom += 8;
    }

    private void DrawRow(RocInterval row, string label, Axis axis, double y)
    {
        canvas.Text(Canvas.Margin, y, label, room: LongestLabel);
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

    private string Heading(RocInterval[] rows) => $"Estimate ({LimitsHeading(rows, side)})";

    private string AxisTitle(RocInterval[] rows)
    {
        Statistic? measured = statistic is Comparison comparison ? comparison.Of : statistic;
        string title = measured is PartialAuc ? Names.Title(measured)
            : Join(" at ", Names.Title(rows[0].Quantity), Varies(rows, row => row.Target) ? null : Target(rows[0]));
        return rows[0].Contrast is null ? title
            : $"{(statistic is Comparison { Contrasts: ContrastFamily.Custom } ? "Contrast" : "Difference")} in {Lower(title)}";
    }

    private static bool IsHollow(RocInterval row) => row.Contrast is not null && !(row.NonInferior ?? (row.Lower > 0 || row.Upper < 0));

    private static string Figures(RocInterval row) =>
        $"{Estimate(row)} {(row.Lower is null && row.Upper is null ? "(no interval)" : Interval(row))}";

    private static string? Target(RocInterval row) => row.Target is not { } target ? null
        : $"{(row.Quantity == Quantity.Specificity ? "sensitivity" : "specificity")} {Numbers.Exact(target)}";

    /// <summary>Names each row by what sets it apart from the others.</summary>
    private static string[] Labels(RocInterval[] rows)
    {
        bool targets = Varies(rows, row => row.Target), methods = Varies(rows, row => row.Method), levels = Varies(rows, row => row.Level);
        return [.. rows.Select(row => Join(", ", Subject(row), targets ? Target(row) : null,
            methods ? Names.Title(row.Method) : null, levels ? Numbers.Percent(row.Level) : null))];
    }

    private static double Widest(IEnumerable<string> texts, bool bold = false) =>
        texts.Select(text => Lettering.Width(text, bold)).DefaultIfEmpty().Max();
}
