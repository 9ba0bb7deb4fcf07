namespace GpuRoc.Cli.Graphics;

/// <summary>A key that flows across the foot of a figure.</summary>
internal sealed class Legend(Canvas canvas)
{
    private const double Sample = 26, Gap = 6, RowHeight = 18, LongestLabel = 330;
    private double x = Canvas.Margin;

    public void Line(string label, Pen pen) => Add(label, Sample, (left, y) => canvas.Line(left, y, left + Sample, y, pen));

    public void Symbol(string label, Pen pen) => Add(label, 8, (left, y) => canvas.Symbol(left + 4, y, pen));

    public void Heading(string label) => Add(label, -Gap, (_, _) => { });

    public void Area(string label, string fill) =>
        Add(label, Sample, (left, y) => canvas.Box(left, y - 5, left + Sample, y + 5, fill));

    /// <summary>Makes the next entry start a row.</summary>
    public void Break() => x = Canvas.Margin;

    private void Add(string label, double sample, Action<double, double> draw)
    {
        double room = Math.Min(LongestLabel, canvas.Width - (2 * Canvas.Margin) - sample - Gap);
        double width = sample + Gap + Math.Min(Lettering.Width(label), room);
        if (x == Canvas.Margin || x + width > canvas.Width - Canvas.Margin)
        {
            x = Canvas.Margin;
            canvas.Bottom += RowHeight;
        }

        double y = canvas.Bottom - (RowHeight / 2);
        draw(x, y);
        canvas.Text(x + sample + Gap, y, label, room: room);
        x += width + 14;
    }
}
