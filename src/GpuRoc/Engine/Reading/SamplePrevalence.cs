namespace GpuRoc;

/// <summary>A stated prevalence is taken as known. If it was worked out from the sample, the intervals lack its error.</summary>
internal static class SamplePrevalence
{
    /// <summary>Whether a prevalence is a share of cases as someone would type it: rounded, to two digits or more.</summary>
    public static bool Is(double prevalence, double share) => Math.Abs(prevalence - share) < 1e-12
        || Enumerable.Range(2, 14).Any(digits => CutoffDigits.Rounded(share, digits) == prevalence);

    public static RocWarning? WarningOn(RocData data, double? stated)
    {
        double ShareAmong(Marker? scored)
        {
            (double cases, double all) = (0, 0);
            for (int row = 0; row < data.IsCase.Length; row++)
            {
                double weight =
                    double.IsNaN(scored?.Scores[row] ?? 0) ? 0 : data.SamplingWeights?[row] ?? data.Weights?[row] ?? 1;
                (cases, all) = (cases + (data.IsCase[row] ? weight : 0), all + weight);
            }

            return cases / all;
        }

        return stated is not { } prevalence
            || !data.Markers.Where(marker => marker.HasGaps).Prepend(null).Any(marker => Is(prevalence, ShareAmong(marker)))
            ? null
            : new(
                WarningKind.SamplePrevalence,
                Text.Of($"The prevalence of {prevalence} is taken as known, but it is the sample's own share of cases. If it ")
                + "comes from the sample, the intervals that depend on it are too narrow.");
    }
}
