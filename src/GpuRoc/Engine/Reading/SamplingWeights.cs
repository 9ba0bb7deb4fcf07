namespace GpuRoc;

/// <summary>Tells survey weights from counts. Taken as counts, they turn 200 people into millions.</summary>
internal static class SamplingWeights
{
    /// <summary>Fewer rows of a class than this are most often a table of ratings.</summary>
    private const int FewestRows = 15;

    /// <summary>
    /// Counts over many distinct scores thin out to ones in the tails, unless they are a histogram, which lists each bin once
    /// for each class. Weights that do neither stand for people who were not seen.
    /// </summary>
    public static RocWarning? WarningOn(RocData data)
    {
        if (data.Weights is not { } weights || !(LacksOnes(data, weights, true) || LacksOnes(data, weights, false))
            || IsHistogram(data))
        {
            return null;
        }

        return new(
            WarningKind.SamplingWeights,
            Text.Of($"The weights look like sampling weights, but were taken as counts: {weights.Length:N0} rows stand for ")
            + Text.Of($"{weights.Sum():N0} subjects. If each row is one person, the intervals are far too narrow."));
    }

    private static bool LacksOnes(RocData data, int[] weights, bool isCase)
    {
        int rows = 0, ones = 0;
        for (int row = 0; row < weights.Length; row++)
        {
            rows += data.IsCase[row] == isCase && weights[row] > 0 ? 1 : 0;
            ones += data.IsCase[row] == isCase && weights[row] == 1 ? 1 : 0;
        }

        return rows >= FewestRows && 50L * ones < rows;
    }

    /// <summary>Whether most rows belong to a bin that has as many rows of cases as of controls.</summary>
    private static bool IsHistogram(RocData data)
    {
        Dictionary<(string? Group, double Score), (int Cases, int Controls)> bins = [];
        for (int row = 0; row < data.IsCase.Length; row++)
        {
            (string?, double) bin = (data.Groups?[row], data.Markers[0].Scores[row]);
            (int cases, int controls) = bins.GetValueOrDefault(bin);
            bins[bin] = data.IsCase[row] ? (cases + 1, controls) : (cases, controls + 1);
        }

        return 2L * bins.Values.Where(bin => bin.Cases == bin.Controls).Sum(bin => 2 * bin.Cases) > data.IsCase.Length;
    }
}
