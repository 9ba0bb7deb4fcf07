namespace GpuRoc;

/// <summary>
/// A class's logit says little by itself: adding one number to all of a row's leaves its probabilities as they were.
/// </summary>
internal static class Logits
{
    /// <summary>The first rows show what kind of scores a model gives.</summary>
    private const int MostRows = 1000;

    /// <summary>
    /// The data with each model's scores as the logarithms of their softmax. Those rank as the probabilities do, and unlike them
    /// stay apart near 0 and 1.
    /// </summary>
    public static RocData Softmax(RocData data) => data.With(data.Markers.GroupBy(marker => marker.Owner).SelectMany(model =>
    {
        Marker[] classes = [.. model];
        double[][] logs = Array.ConvertAll(classes, marker => new double[marker.Scores.Length]);
        double[] ofRow = new double[classes.Length];
        for (int row = 0; row < data.IsCase.Length; row++)
        {
            Normalize(classes, row, ofRow);
            for (int k = 0; k < ofRow.Length; k++)
            {
                logs[k][row] = ofRow[k];
            }
        }

        return classes.Zip(logs, (marker, scores) => marker.Scoring(scores) with { LowerIsPositive = false });
    }));

    /// <summary>Probabilities, percentages, votes and log probabilities all have a fixed total, or lie between 0 and 1.</summary>
    public static RocWarning? WarningOn(RocData data, IGrouping<string, Marker> model)
    {
        double[][] rows =
        [
            .. Enumerable.Range(0, Math.Min(data.IsCase.Length, MostRows))
                .Select(row => model.Select(marker => marker.Scores[row]).ToArray()).Where(row => !row.Any(double.IsNaN)),
        ];
        bool HaveOneTotal(Func<double, double> part) =>
            Array.TrueForAll(rows, row => Math.Abs(row.Sum(part) - rows[0].Sum(part)) <= 0.05 * rows[0].Sum(part));
        bool signed = rows.Any(row => row.Min() < 0);
        bool shares = signed ? HaveOneTotal(Math.Exp) : rows.All(row => row.Max() <= 1) || HaveOneTotal(score => score);
        return shares ? null : new(
            WarningKind.NotProbabilities,
            $"The scores of the model '{model.Key}' are not probabilities, and were ranked as they are. Logits rank a class's "
            + "rows otherwise than their probabilities do.",
            model.Key);
    }

    private static void Normalize(Marker[] classes, int row, double[] logs)
    {
        int top = 0;
        for (int k = 0; k < logs.Length; k++)
        {
            logs[k] = classes[k].LowerIsPositive ? -classes[k].Scores[row] : classes[k].Scores[row];
            top = logs[k] > logs[top] ? k : top;
        }

        (double largest, double others) = (logs[top], 0);
        for (int k = 0; k < logs.Length; k++)
        {
            logs[k] = logs[k] == largest ? 0 : logs[k] - largest;
            others += k == top ? 0 : Math.Exp(logs[k]);
        }

        double total = MathNet.Numerics.SpecialFunctions.Log1p(others);
        foreach (ref double log in logs.AsSpan())
        {
            log -= total;
        }
    }
}
