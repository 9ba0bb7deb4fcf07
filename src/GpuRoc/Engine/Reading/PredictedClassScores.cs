namespace GpuRoc;

/// <summary>
/// Many programs save the probability of the class that they predict. That ranks sure controls beside sure cases.
/// </summary>
internal static class PredictedClassScores
{
    private const int FewestRows = 20;

    /// <summary>
    /// Such scores fill 0.5 to 1, and their mean is well above the share of cases, as a case's probability is not.
    /// </summary>
    public static RocWarning? WarningOn(RocData data, Marker marker)
    {
        (double least, double most, double excess, int rows) = (1, 0, 0, 0);
        for (int row = 0; row < marker.Scores.Length; row++)
        {
            double score = marker.Scores[row];
            if (score is < 0.5 or > 1)
            {
                return null;
            }

            if (!double.IsNaN(score))
            {
                (least, most, rows) = (Math.Min(least, score), Math.Max(most, score), rows + 1);
                excess += score - (data.IsCase[row] != marker.LowerIsPositive ? 1 : 0);
            }
        }

        return rows < FewestRows || least > 0.7 || most < 0.9 || excess < 0.1 * rows ? null : new(
            WarningKind.PredictedClass,
            $"The marker '{marker.Name}' lies between 0.5 and 1, as the probability of the predicted class does. If it is that, "
            + "the results mean nothing: they need the probability of being a case.",
            marker.Name);
    }
}
