using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuRoc;

/// <summary>The empirical ROC curve, and the binormal curve through it.</summary>
internal static class CurvePoints
{
    public static EmpiricalCurve Of(IEnumerable<Cut> cuts, DataSet data)
    {
        Cut[] all = [new(data.Markers[0].Sign * double.PositiveInfinity, 0, 0), .. cuts];
        (double cases, double controls) = (all[^1].Cases, all[^1].Controls);
        List<RocPoint> points =
            [.. all.Select(cut => new RocPoint(cut.Score, (controls - cut.Controls) / controls, cut.Cases / cases))];
        points.Reverse();
        var curve = new EmpiricalCurve { Marker = data.Markers[0].Name, Group = data.Group, Points = points.AsReadOnly() };
        return WithBinormalFit(curve, points.FindAll(point => point is { Specificity: > 0 and < 1, Sensitivity: > 0 and < 1 }));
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
