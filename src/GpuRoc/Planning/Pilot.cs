using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuRoc;

/// <summary>Binormal markers that resemble a pilot study. Only ranks are used, so the scores' scale does not matter.</summary>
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
            throw new RocDataException(
                $"A pilot needs at most {Limits.ComparedMarkers} markers, and two cases and two controls with all of them.");
        }

        var population = new Population([.. Enumerable.Range(0, count).Select(marker => DistributionsOf(sample, marker))]);
        return count == 1 ? population : population with { CorrelationMatrix = CorrelationsOf(sample) };
    }

    /// <summary>The correlations of the markers' normal scores within the classes.</summary>
    private static double[][] CorrelationsOf(DataSet sample)
    {
        double[][] scores = [.. sample.Scores.Select(classes => classes.SelectMany(NormalScores).ToArray())];
        double[][] matrix = Array.ConvertAll(scores, _ => new double[scores.Length]);
        for (int a = 0; a < scores.Length; a++)
        {
            matrix[a][a] = 1;
            for (int b = 0; b < a; b++)
            {
                // Slight shrinkage keeps the matrix positive definite when markers rank alike.
                matrix[a][b] = matrix[b][a] = 0.9999 * Correlation.Pearson(scores[a], scores[b]);
            }
        }

        return matrix;
    }

    /// <summary>The slope is the binormal fit's, and the intercept keeps the empirical AUC.</summary>
    private static MarkerLaws DistributionsOf(DataSet sample, int marker)
    {
        sample = sample with
        {
            Markers = [sample.Markers[marker]],
            Scores = [sample.Scores[marker]],
            Shape = sample.Shape with { Sign = sample.Markers[marker].Sign },
        };
        EmpiricalCurve curve = CurvePoints.Of(sample.Cuts(), sample);
        if (curve.BinormalSlope is not { } slope)
        {
            throw new RocDataException(
                $"{sample.Title} has too few inner points on its ROC curve to show its shape. "
                + "Plan from an assumed AUC instead.",
                curve.Marker);
        }

        static double Trapezoid(RocPoint a, RocPoint b) => (b.Specificity - a.Specificity) * (a.Sensitivity + b.Sensitivity) / 2;
        double auc = curve.Points.Zip(curve.Points.Skip(1), Trapezoid).Sum();
        return MarkerLaws.Binormal(auc, 1 / (slope * slope));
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
