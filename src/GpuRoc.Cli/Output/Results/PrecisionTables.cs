using GpuRoc.Cli.Input;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Output;

/// <summary>The points of precision-recall curves. The names of the JSON and CSV fields are permanent.</summary>
internal static class PrecisionTables
{
    public static OutputTable Fields(IReadOnlyList<PrecisionCurve> curves, LoadedData data)
    {
        PointRows<PrecisionCurve, PrecisionPoint> points = new(curves, curve => curve.Points);
        return new("points", points.Count,
        [
            new("marker", i => points.CurveOf(i).Marker),
            .. data.By is null ? [] : new OutputColumn[] { new("group", i => points.CurveOf(i).Group) },
            new("cutoff", i => points[i].Cutoff),
            new("recall", i => points[i].Recall),
            new("precision", i => points[i].Precision),
        ]);
    }

    public static TextBlock Text(IReadOnlyList<PrecisionCurve> curves)
    {
        PointRows<PrecisionCurve, PrecisionPoint> points = new(curves, curve => curve.Points);
        return new("Points of the precision-recall curve", points.Count,
        [
            new("marker", i => points.CurveOf(i).Marker, TextRole.Name),
            new("group", i => points.CurveOf(i).Group, TextRole.Name),
            new("cut-off", i => Numbers.Exact(points[i].Cutoff)),
            new("recall", i => Numbers.Fixed(points[i].Recall)),
            new("precision", i => Numbers.Fixed(points[i].Precision)),
        ]);
    }
}
