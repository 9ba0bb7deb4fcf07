using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuRoc;

/// <summary>Binormal markers that resemble a pilot study. Only ranks are used, so the scale of the scores does not matter.</summary>
internal static class Pilot
{
    public static Population Fit(RocData data)
    {
        if (data.Groups is not null || data.Clusters is not null)
        {
            throw new RocDataException("A pilot must be one group of independent rows.");
        }

        var settings = new Settings(new Auc(), new(), false);
        DataSet sample = DataSet.Gather(data, RowGroup.Of(data)[0], data.Markers, settings, new CpuDevice(1));
        int count = data.Markers.Count;
        if (count > Limits.ComparedMarkers || Math.Min(sample.Cases, sample.Controls) < 2)
        {
            throw new RocDataException($"A pilot needs at most {Limits.ComparedMarkers} markers, and two cases and two controls with all of them.");
        }

        var population = new Population([.. Enumerable.Range(0, count).Select(marker => LawsOf(sample, marker))]);
        if (count == 1)
        {
            return population;
        }

        // Slight shrinkage keeps the matrix positive definite when markers rank alike.
        double[][] scores = [.. sample.Scores.Select(classes => classes.SelectMany(NormalScores).ToArray())];
        double[][] matrix = [.. scores.Select(a => scores.Select(b => a == b ? 1 : 0.9999 * Correlation.Pearson(a, b)).ToArray())];
        return population with { CorrelationMatrix = [.. matrix.Select((row, a) => row.Select((_, b) => matrix[Math.Max(a, b)][Math.Min(a, b)]).ToArray())] };
    }

    /// <summary>The slope is the binormal fit's, and the intercept keeps the empirical AUC.</summary>
    private static MarkerLaws LawsOf(DataSet sample, int marker)
    {
        EmpiricalCurve curve = CurvePoints.Of(sample, marker);
        double auc = curve.Points.Zip(curve.Points.Skip(1), (a, b) => (b.Specificity - a.Specificity) * (a.Sensitivity + b.Sensitivity) / 2).Sum();
        return curve.BinormalSlope is { } slope ? MarkerLaws.Binormal(auc, 1 / (slope * slope)) : throw new RocDataException(
            $"{sample.TitleOf(marker)} has too few inner points on its ROC curve to show its shape. Plan from an assumed AUC instead.", curve.Marker);
    }

    private static double[] NormalScores(SortedScores sorted)
    {
        double[] ranks = sorted.Keys.Select(Key.Score).Ranks(), scores = new double[ranks.Length];
        for (int place = 0; place < ranks.Length; place++)
        {
            scores[sorted.Subjects![place]] = Normal.InvCDF(0, 1, (ranks[place] - 0.5) / ranks.Length);
        }

        return scores;
    }
}
