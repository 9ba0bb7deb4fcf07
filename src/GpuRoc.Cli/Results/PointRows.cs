namespace GpuRoc.Cli.Results;

/// <summary>The points of several curves as one run of rows, without a copy. It is quick when they are read in order.</summary>
internal sealed class PointRows<TCurve, TPoint>(IReadOnlyList<TCurve> curves, Func<TCurve, IReadOnlyList<TPoint>> pointsOf)
{
    private int curve, start;

    public int Count { get; } = curves.Sum(curve => pointsOf(curve).Count);

    public TPoint this[int row] => pointsOf(CurveOf(row))[row - start];

    public TCurve CurveOf(int row)
    {
        if (row < start)
        {
            (curve, start) = (0, 0);
        }

        while (row - start >= pointsOf(curves[curve]).Count)
        {
            start += pointsOf(curves[curve++]).Count;
        }

        return curves[curve];
    }
}
