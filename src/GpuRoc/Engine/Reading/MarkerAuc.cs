namespace GpuRoc;

/// <summary>How well a marker ranks the rows of one data set.</summary>
/// <param name="Weight">What it counts for beside other groups: mn / (m + n), as in van Elteren's test.</param>
internal sealed record MarkerAuc(Marker Marker, double Auc, double Weight)
{
    /// <summary>Weights that are not whole leave rounding in an AUC.</summary>
    public const double Rounding = 1e-14;

    public static MarkerAuc Of(Marker marker, double auc, double cases, double controls) =>
        new(marker, auc, cases * controls / (cases + controls));

    /// <summary>A direction holds for all groups, so they judge it together.</summary>
    public static IEnumerable<RocWarning> DirectionWarnings(IEnumerable<MarkerAuc> all, string noun = "marker") =>
        from groups in all.GroupBy(each => each.Marker.Name)
        let auc = groups.Sum(each => each.Weight * each.Auc) / groups.Sum(each => each.Weight)
        where auc < 0.5 - Rounding
        let lower = groups.First().Marker.LowerIsPositive
        select new RocWarning(
            WarningKind.Direction,
            $"The {noun} '{groups.Key}' has an AUC of {Text.Rate(auc)}{(groups.Count() > 1 ? " within the groups" : "")}, "
            + $"below 0.5: {(lower ? "high" : "low")} scores may mean disease.",
            groups.Key)
        { LowerIsPositive = lower };
}
