namespace GpuRoc.Cli.Graphics;

/// <summary>Each reader's estimates across the modalities, beside each modality's mean and its interval.</summary>
internal static class ReaderPlot
{
    private const double Left = 76, Height = 280, Aside = 22;

    private static readonly Pen Mean = Pen.Ink with { Width = 2, Shape = Shape.Square, Hollow = true };

    public static Canvas Draw(IReadOnlyList<(string Title, RocResult Result)> sections)
    {
        int modalities = sections[0].Result.Readers.DistinctBy(each => each.Modality).Count();
        double step = Math.Max(380.0 / modalities, 110);
        var canvas = new Canvas("Readers by modality", Left + (modalities * step) + Canvas.Margin);
        foreach ((string title, RocResult result) in sections)
        {
            foreach (IGrouping<string?, ReaderEstimate> group in result.Readers.GroupBy(each => each.Group))
            {
                RocInterval[] means =
                    [.. result.Intervals.Where(row => (row.Group, row.Contrast) == (group.Key, null))
                        .DistinctBy(row => row.Marker)];
                canvas.Paragraph(RowLabels.Subject(title, group.Key), bold: true);
                DrawPanel(canvas, [.. group], means, step);
            }
        }

        return canvas;
    }

    private static void DrawPanel(Canvas canvas, ReaderEstimate[] estimates, RocInterval[] means, double step)
    {
        double top = canvas.Bottom + 12, bottom = top + Height, right = Left + (means.Length * step);
        Axis y = Axis.Linear(
            [.. estimates.Select(each => (double?)each.Estimate), .. means.SelectMany(row => new[] { row.Lower, row.Upper })])
            .Between(bottom, top);
        double X(int modality) => Left + ((modality + 0.5) * step);
        foreach ((double tick, _) in y.Ticks)
        {
            canvas.Line(Left, y.At(tick), right, y.At(tick), Pen.Grid);
        }

        y.DrawUpright(canvas, Left);
        canvas.UprightText(Canvas.Margin + 8, (top + bottom) / 2, Names.Title(means[0].Quantity));
        canvas.Bottom = bottom + 28;
        var legend = new Legend(canvas);

        // With more readers than pens, they are all drawn alike.
        IGrouping<string, ReaderEstimate>[] readers = [.. estimates.GroupBy(each => each.Reader)];
        bool named = readers.Length <= Pen.DistinctLines;
        foreach ((int i, IGrouping<string, ReaderEstimate> reader) in readers.Index())
        {
            Pen pen = Pen.Series(named ? i : 0) with { Width = 1, Hollow = !named };
            Spot[] spots = [.. reader.Select((each, modality) => new Spot(X(modality), y.At(each.Estimate)))];
            canvas.Line(spots, pen, "reader");
            Array.ForEach(spots, spot => canvas.Symbol(spot.X, spot.Y, pen, "reading"));
            if (named || i == 0)
            {
                legend.Symbol(named ? $"Reader {reader.Key}" : $"Each of {readers.Length} readers", pen);
            }
        }

        foreach ((int modality, RocInterval row) in means.Index())
        {
            double x = X(modality) + (modality == 0 && means.Length > 1 ? -Aside : Aside);
            canvas.Text(X(modality), bottom + 14, row.Marker!, Anchor.Middle, step - 8);
            canvas.Line(x, y.At(row.Lower ?? row.Estimate!.Value), x, y.At(row.Upper ?? row.Estimate!.Value), Mean, "interval");
            canvas.Symbol(x, y.At(row.Estimate!.Value), Mean, "estimate");
        }

        legend.Symbol($"Mean with {Numbers.Percent(means[0].Level)} interval", Mean);
        canvas.Bottom += 8;
    }
}
