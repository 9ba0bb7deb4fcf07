using GpuRoc.Cli.Graphics;

namespace GpuRoc.Atlas;

/// <summary>A panel for each part, with the coverage of every design in rising order.</summary>
internal static class Picture
{
    private const int Columns = 3;
    private const double Left = 62, Width = 210, Height = 140, Gap = 28, Lowest = 0.7;
    private static readonly Pen Usual = Pen.Series(1), Calibrated = Pen.Series(0), Nominal = Pen.Reference with { Width = 0.7 };

    public static string Of(IReadOnlyList<Outcome> designs)
    {
        var canvas = new Canvas("Coverage over the designs of the atlas", Left + (Columns * (Width + Gap)));
        IGrouping<string, Outcome>[] parts = [.. designs.GroupBy(design => design.Part)];
        foreach ((int panel, IGrouping<string, Outcome> part) in parts.Index())
        {
            canvas.Bottom += panel % Columns == 0 ? Gap + Height : 0;
            double left = Left + (panel % Columns * (Width + Gap)), top = canvas.Bottom - Height;
            Axis x = Axis.Linear([0, 100], 4).Between(left, left + Width);
            Axis y = Axis.Linear([Lowest, 1]).Between(canvas.Bottom, top);
            void Draw(Func<Outcome, double> coverage, Pen pen) => canvas.Line(
                Thinning.Thin(part.Select(coverage).Order()
                    .Select((value, rank) => new Spot(x.At(100 * (rank + 0.5) / part.Count()), y.At(value)))),
                pen);

            canvas.Text(left, top - 10, part.Key, bold: true);
            canvas.Box(x.Start, y.End, x.End, y.Start, "none", Nominal);
            canvas.Line(x.Start, y.At(designs[0].Level), x.End, y.At(designs[0].Level), Nominal);
            Draw(design => design.Coverage(design.Default), Usual);
            Draw(design => design.Calibrated, Calibrated);
            if (panel % Columns == 0)
            {
                y.DrawUpright(canvas, x.Start);
            }

            if (panel + Columns >= parts.Length)
            {
                x.DrawAcross(canvas, y.Start);
            }
        }

        canvas.UprightText(Canvas.Margin + 6, (canvas.Bottom + Gap) / 2, $"Coverage (drawn as {Lowest} if lower)");
        canvas.Text((Left + canvas.Width - Gap) / 2, canvas.Bottom + 33, "Designs, from worst to best (%)", Anchor.Middle);
        canvas.Bottom += 44;
        var legend = new Legend(canvas);
        legend.Line("Default method", Usual);
        legend.Line("Calibrated", Calibrated);
        legend.Line("Stated level", Nominal);
        return canvas.ToString();
    }
}
