namespace GpuRoc.Cli.Graphics;

/// <summary>A factorial study: a row of panels for each factor, with each method's mean over the other factors.</summary>
internal static class FactorPlot
{
    private const double Left = 62, Width = 190, Gap = 62, Height = 130;

    /// <param name="factorsOf">Each varied key, with a row's value of it.</param>
    public static Canvas Draw(
        IReadOnlyList<CoverageRow> rows, Func<CoverageRow, string> heading,
        Func<CoverageRow, (string Key, string Value)[]> factorsOf)
    {
        var canvas = new Canvas("Simulation results by factor", Left + (3 * (Width + Gap)) - Gap + Canvas.Margin);
        List<IntervalMethod> methods = [.. rows.Select(row => row.Method).Distinct()];
        var legend = new Legend(canvas);
        methods.ForEach(method => legend.Symbol(Names.Title(method), Pen.Series(methods.IndexOf(method))));
        canvas.Paragraph("Symbols are means over the other factors, and upright lines the range of the scenarios.");
        foreach (IGrouping<string, CoverageRow> block in rows.GroupBy(heading))
        {
            canvas.Bottom += 10;
            canvas.Paragraph(block.Key, bold: true);
            (string Title, double? Nominal, Func<CoverageRow, double?> Value)[] measures =
            [
                ("Coverage", block.First().Level, row => row.Coverage), ("Mean length", null, row => row.MeanLength),
                ("Bias", 0, row => row.Bias),
            ];

            // A scenario's several sizes are a factor too.
            var values = block.SelectMany(row => factorsOf(row).Where(factor => factor.Key != "sizes")
                .Append((Key: "sizes", Value: Names.Sizes(row.Scenario, "+")))
                .Select(factor => (factor.Key, factor.Value, Row: row)));
            foreach (var factor in values.GroupBy(each => each.Key)
                .Where(all => all.Key != "sizes" || RowLabels.Varies(all, each => each.Value)))
            {
                double top = canvas.Bottom + 10, left = Left;
                foreach ((string title, double? nominal, Func<CoverageRow, double?> value) in measures.Where(
                    measure => block.Any(row => measure.Value(row) is not null)))
                {
                    Axis y = Axis.Linear(block.Select(value).Append(nominal), 4).Between(top + Height, top);
                    DrawPanel(canvas, y, left, nominal, factor.ToLookup(each => each.Value, each => each.Row), methods, value);
                    canvas.UprightText(left - 50, top + (Height / 2), title);
                    canvas.Text(left + (Width / 2), top + Height + 30, factor.Key, Anchor.Middle, Width);
                    left += Width + Gap;
                }

                canvas.Bottom = top + Height + 40;
            }
        }

        return canvas;
    }

    private static void DrawPanel(
        Canvas canvas, Axis y, double left, double? nominal, ILookup<string, CoverageRow> levels, List<IntervalMethod> methods,
        Func<CoverageRow, double?> value)
    {
        double step = Width / levels.Count, apart = Math.Min(5, step / (methods.Count + 1));
        y.DrawUpright(canvas, left);
        canvas.Line(left, y.Start, left + Width, y.Start, Pen.Ink);
        if (nominal is { } line)
        {
            canvas.Line(left, y.At(line), left + Width, y.At(line), Pen.Reference, "nominal");
        }

        foreach ((int place, IGrouping<string, CoverageRow> level) in levels.Index())
        {
            canvas.Text(left + ((place + 0.5) * step), y.Start + 13, level.Key, Anchor.Middle, step - 2);
        }

        foreach ((int number, IntervalMethod method) in methods.Index())
        {
            (Pen pen, List<Spot> means) = (Pen.Series(number), []);
            foreach ((int place, IGrouping<string, CoverageRow> level) in levels.Index())
            {
                double[] found = [.. level.Where(row => row.Method == method).Select(value).OfType<double>()];
                double x = left + ((place + 0.5) * step) + (apart * (number - ((methods.Count - 1) / 2.0)));
                if (found.Length > 0)
                {
                    means.Add(new(x, y.At(found.Average())));
                    canvas.Line(x, y.At(found.Min()), x, y.At(found.Max()), new Pen(pen.Colour, 0.8), "range");
                    canvas.Symbol(x, means[^1].Y, pen, "mean");
                }
            }

            if (means.Count > 1)
            {
                canvas.Line(means, pen with { Width = 1 });
            }
        }
    }
}
