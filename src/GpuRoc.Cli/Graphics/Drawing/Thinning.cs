namespace GpuRoc.Cli.Graphics;

/// <summary>Drops the points of a line that nobody could see.</summary>
internal static class Thinning
{
    /// <summary>No dropped point is farther than this from the line that remains, in pixels: about 0.05 mm in print.</summary>
    public const double Tolerance = 0.2;

    public static List<Spot> Thin(IEnumerable<Spot> spots)
    {
        // The first pass streams, and leaves a few thousand points of a monotone curve however long it was.
        List<Spot> spaced = [];
        Spot last = default;
        foreach (Spot spot in spots)
        {
            if (spaced.Count == 0 || Distance(spot, spaced[^1], spaced[^1]) > Tolerance / 2)
            {
                spaced.Add(spot);
            }

            last = spot;
        }

        if (spaced.Count > 0 && spaced[^1] != last)
        {
            spaced.Add(last);
        }

        return spaced.Count < 3 ? spaced : DouglasPeucker(spaced);
    }

    private static List<Spot> DouglasPeucker(List<Spot> spots)
    {
        List<Spot> kept = [spots[0]];
        var ends = new Stack<int>([spots.Count - 1]);
        for (int start = 0; ends.TryPeek(out int end);)
        {
            (int farthest, double distance) = (end, Tolerance / 2);
            for (int i = start + 1; i < end; i++)
            {
                double away = Distance(spots[i], spots[start], spots[end]);
                (farthest, distance) = away > distance ? (i, away) : (farthest, distance);
            }

            if (farthest == end)
            {
                kept.Add(spots[start = ends.Pop()]);
            }
            else
            {
                ends.Push(farthest);
            }
        }

        return kept;
    }

    private static double Distance(Spot spot, Spot from, Spot to)
    {
        double dx = to.X - from.X, dy = to.Y - from.Y, x = spot.X - from.X, y = spot.Y - from.Y;
        double along = from == to ? 0 : Math.Clamp(((x * dx) + (y * dy)) / ((dx * dx) + (dy * dy)), 0, 1);
        (x, y) = (x - (along * dx), y - (along * dy));
        return Math.Sqrt((x * x) + (y * y));
    }
}
