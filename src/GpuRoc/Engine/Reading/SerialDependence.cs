namespace GpuRoc;

/// <summary>
/// Tells a series from independent rows by its turning points (Bienaymé 1874). Of three independent scores, the middle one is
/// the highest or the lowest two times in three, whatever their distribution, and a slow trend hardly changes that.
/// </summary>
internal static class SerialDependence
{
    /// <summary>Enough to show the weakest dependence that is warned of, which is a correlation of about 0.2.</summary>
    private const int MostTriples = 3000;

    private const int MostRows = 20_000, MostMarkers = 10;
    private const double Independent = 2.0 / 3, MostTurning = 0.63, StandardErrors = 4;

    /// <summary>
    /// A sorted file seldom turns too, but unlike a series it rises far more often than it falls, or the reverse.
    /// </summary>
    private const double MostSlant = 0.1;

    public static RocWarning? WarningOn(RocData data) =>
        data.Clusters is not null || data.Markers.Take(MostMarkers).FirstOrDefault(each => IsSeries(data, each)) is not { } marker
            ? null
            : new(WarningKind.SerialDependence,
                $"Neighbouring rows have like scores on '{marker.Name}', as in a time series. Such rows are not "
                + "independent, so the intervals are too narrow.");

    /// <summary>Only neighbours of one class and group are compared, since only theirs share a distribution.</summary>
    private static bool IsSeries(RocData data, Marker marker)
    {
        (double[] scores, string[]? groups, Func<int, bool?> truth) = (marker.Scores, data.Groups, data.TruthFor(marker));
        (int triples, int turns, int rises, int run, bool? last) = (0, 0, 0, 0, null);
        for (int row = 0; row < Math.Min(scores.Length, MostRows) && triples < MostTriples; row++)
        {
            bool? kind = truth(row);
            (run, last) = (kind is not null && kind == last && groups?[row] == groups?[row - 1] ? run + 1 : 0, kind);
            if (run > 1 && (scores[row - 2], scores[row - 1], scores[row]) is var (a, b, c)
                && a != b && b != c && a != c && !double.IsNaN(a + b + c))
            {
                triples++;
                turns += a < b == b < c ? 0 : 1;
                rises += b < c ? 1 : 0;
            }
        }

        double error = Math.Sqrt(Independent * (1 - Independent) / triples);
        return turns < triples * Math.Min(Independent - (StandardErrors * error), MostTurning)
            && Math.Abs(rises - (0.5 * triples)) < MostSlant * triples;
    }
}
