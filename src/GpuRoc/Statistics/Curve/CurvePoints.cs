using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuRoc;

/// <summary>The empirical ROC curve, and the binormal curve through it.</summary>
internal static class CurvePoints
{
    public static EmpiricalCurve Of(DataSet data, int marker)
    {
        (SortedScores ill, SortedScores well) = (data.Scores[marker][0], data.Scores[marker][1]);
        (long[] cases, long[] controls) = (ill.Keys, well.Keys);
        int sign = data.Markers[marker].LowerIsPositive ? -1 : 1;
        List<RocPoint> points = [];
        for (int i = 0, j = 0; i < cases.Length || j < controls.Length;)
        {
            long key = Math.Min(i < cases.Length ? cases[i] : long.MaxValue, j < controls.Length ? controls[j] : long.MaxValue);
            points.Add(new(
                Key.Score(sign * key), (double)well.Before(j) / well.Size, (double)(ill.Size - ill.Before(i)) / ill.Size));
            (i, j) = (After(cases, i, key), After(controls, j, key));
        }

        return Through(points, data.Markers[marker], data.Group);
    }

    /// <param name="points">One for each distinct score, the least suspect first.</param>
    public static EmpiricalCurve Through(List<RocPoint> points, Marker marker, string? group)
    {
        points.Add(new(marker.LowerIsPositive ? double.NegativeInfinity : double.PositiveInfinity, 1, 0));
        var curve = new EmpiricalCurve { Marker = marker.Name, Group = group, Points = points.AsReadOnly() };
        return WithBinormalFit(curve, points.FindAll(point => point is { Specificity: > 0 and < 1, Sensitivity: > 0 and < 1 }));
    }

    private static int After(long[] keys, int place, long key)
    {
        while (place < keys.Length && keys[place] == key)
        {
            place++;
        }

        return place;
    }

    /// <summary>Least squares of probit specificity on probit sensitivity, as pROC's binormal smoother does.</summary>
    private static EmpiricalCurve WithBinormalFit(EmpiricalCurve curve, List<RocPoint> inner)
    {
        if (inner.Count < 2 || inner[0].Sensitivity == inner[^1].Sensitivity || inner[0].Specificity == inner[^1].Specificity)
        {
            return curve;
        }

        (double intercept, double slope) = Fit.Line(
            [.. inner.Select(point => Normal.InvCDF(0, 1, point.Sensitivity))],
            [.. inner.Select(point => Normal.InvCDF(0, 1, point.Specificity))]);
        double b = -1 / slope, a = intercept * b;
        double auc = Normal.CDF(0, 1, a / Math.Sqrt(1 + (b * b)));
        return curve with { BinormalIntercept = a, BinormalSlope = b, BinormalAuc = auc };
    }
}
