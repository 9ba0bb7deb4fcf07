using System.Globalization;

namespace GpuRoc;

/// <summary>A stated prevalence is taken as known. If it was worked out from the sample, the intervals lack its error.</summary>
internal static class SamplePrevalence
{
    /// <summary>Whether a prevalence is a share of cases as someone would type it: rounded, to two digits or more.</summary>
    public static bool Is(double prevalence, double share)
    {
        for (int digits = 2; digits <= 15; digits++)
        {
            if (double.Parse(
                share.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == prevalence)
            {
                return true;
            }
        }

        return Math.Abs(prevalence - share) < 1e-12;
    }

    public static RocWarning? WarningOn(RocData data, double prevalence)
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

        return !data.Markers.Where(marker => marker.HasGaps).Prepend(null).Any(marker => Is(prevalence, ShareAmong(marker)))
            ? null
            : new(
                WarningKind.SamplePrevalence,
                Text.Of($"The prevalence of {prevalence} is taken as known, but it is the sample's own share of cases. If it ")
                    + Text.Of($"comes ")
                + "from the sample, the intervals that depend on it are too narrow.");
    }
}
