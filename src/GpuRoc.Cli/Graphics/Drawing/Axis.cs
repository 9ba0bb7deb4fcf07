using System.Globalization;

namespace GpuRoc.Cli.Graphics;

/// <summary>A range with round ticks, laid between two places on the canvas.</summary>
internal sealed record Axis(double Low, double High, IReadOnlyList<(double Value, string Label)> Ticks, bool IsLog = false)
{
    private const double TickLength = 4;
    private static readonly int[] RoundSteps = [1, 2, 5, 10];

    public double Start { get; private init; }

    public double End { get; private init; }

    /// <summary>A range that holds the finite values, in up to about <paramref name="steps"/> round steps.</summary>
    public static Axis Linear(IEnumerable<double?> values, int steps = 6)
    {
        // Scores near the ends of the doubles are drawn as off the scale, since their span would overflow.
        double[] finite = [.. values.OfType<double>().Where(value => Math.Abs(value) < 1e300).DefaultIfEmpty(0)];
        double low = finite.Min(), high = finite.Max();
        if (high - low <= Math.Max(1e-9 * Math.Abs(high), 1e-300))
        {
            double room = Math.Abs(high) < 1e-290 ? 1 : Math.Abs(high) / 10;
            (low, high) = (low == 0 ? 0 : low - room, high == 1 ? 1 : high + room);
        }

        double rough = (high - low) / steps;
        int exponent = (int)Math.Floor(Math.Log10(rough));
        double unit = Math.Pow(10, exponent), step = unit * RoundSteps.First(k => k * unit >= rough * (1 - 1e-9));
        double first = Math.Floor((low / step) + 1e-9), last = Math.Ceiling((high / step) - 1e-9);
        int decimals = Math.Max(0, -exponent - (step > 9 * unit ? 1 : 0));
        string format = decimals <= 5 && Math.Max(-low, high) < 1e7 ? $"F{decimals}" : "G11";
        var ticks = Enumerable.Range(0, (int)(last - first) + 1).Select(i => (first + i) * step);
        return new(first * step, last * step, [.. ticks.Select(tick => (tick, Label(tick, format)))]);
    }

    /// <summary>A logarithmic range that holds the positive, finite values.</summary>
    public static Axis Log(IEnumerable<double?> values)
    {
        double[] positive = [.. values.OfType<double>().Where(value => value is > 1e-100 and < 1e100).DefaultIfEmpty(1)];
        double low = positive.Min(), high = positive.Max();
        (low, high) = high < 1.01 * low ? (low / 2, high * 2) : (low, high);
        int first = (int)Math.Floor(Math.Log10(low)), last = (int)Math.Ceiling(Math.Log10(high));
        double[] multiples = high / low > 1000 ? [1] : [1, 2, 5];
        int stride = 1 + ((last - first) / 10);
        var decades = Enumerable.Range(0, 12).Select(i => Math.Pow(10, first + (i * stride)));
        double[] round = [.. decades.SelectMany(decade => multiples.Select(k => k * decade))];
        (low, high) = (round.Last(tick => tick <= low * (1 + 1e-9)), round.First(tick => tick >= high * (1 - 1e-9)));
        var ticks = round.Where(tick => tick >= low && tick <= high);
        return new(low, high, [.. ticks.Select(tick => (tick, Label(tick, "G6")))], IsLog: true);
    }

    public Axis Between(double start, double end) => this with { Start = start, End = end };

    /// <summary>Where a value falls; values beyond the range fall on its ends.</summary>
    public double At(double value)
    {
        value = Math.Clamp(value, Low, High);
        double share = IsLog
            ? (Math.Log(value) - Math.Log(Low)) / (Math.Log(High) - Math.Log(Low))
            : (value - Low) / (High - Low);
        return Start + (share * (End - Start));
    }

    public bool Holds(double value) => IsLog
        ? value >= Low * (1 - 1e-6) && value <= High * (1 + 1e-6)
        : Math.Abs(value - Math.Clamp(value, Low, High)) <= 1e-6 * (High - Low);

    /// <summary>Draws the axis across at <paramref name="y"/>, with labels below it, or above for a direction of −1.</summary>
    public void DrawAcross(Canvas canvas, double y, int direction = 1)
    {
        canvas.Line(Start, y, End, y, Pen.Ink);
        double closest = Ticks.Zip(Ticks.Skip(1), (a, b) => At(b.Value) - At(a.Value)).Min();
        int stride = (int)Math.Ceiling((Ticks.Max(tick => Lettering.Width(tick.Label)) + 4) / closest);
        int origin = Math.Max(0, Ticks.ToList().FindIndex(tick => tick.Value == (IsLog ? 1 : 0)));
        foreach ((int i, (double value, string label)) in Ticks.Index())
        {
            canvas.Line(At(value), y, At(value), y + (direction * TickLength), Pen.Ink, "x-tick");
            if ((i - origin) % stride == 0)
            {
                double half = Lettering.Width(label) / 2;
                canvas.Text(Math.Min(At(value), canvas.Width - half), y + (direction * 13), label, Anchor.Middle);
            }
        }
    }

    public void DrawUpright(Canvas canvas, double x)
    {
        canvas.Line(x, Start, x, End, Pen.Ink);
        foreach ((double value, string label) in Ticks)
        {
            canvas.Line(x - TickLength, At(value), x, At(value), Pen.Ink, "y-tick");
            canvas.Text(x - TickLength - 3, At(value), label, Anchor.End);
        }
    }

    /// <summary>Draws an upright grid line at each tick.</summary>
    public void DrawGrid(Canvas canvas, double top, double bottom)
    {
        foreach ((double value, _) in Ticks)
        {
            canvas.Line(At(value), top, At(value), bottom, Pen.Grid);
        }
    }

    // Adding zero turns −0 into 0.
    private static string Label(double tick, string format) =>
        Lettering.Signed((tick + 0.0).ToString(format, CultureInfo.InvariantCulture));
}
