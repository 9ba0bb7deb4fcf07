namespace GpuRoc;

/// <summary>Warnings that hold whatever the statistic.</summary>
internal static class Diagnostics
{
    /// <summary>With 10 clusters a 95% interval covers about 0.88 to 0.92; with 40, at least 0.93.</summary>
    private const int FewClusters = 40;

    private const string Coarse = "has large ties near the cut-off";

    public static IEnumerable<RocWarning> Of(
        RocData data, Settings settings, RocWarning?[] particular, IEnumerable<MarkerAuc> aucs)
    {
        RocWarning? serial = SerialDependence.WarningOn(data);
        RocWarning?[] found =
        [
            SamplingWeights.WarningOn(data),
            serial,
            .. data.HasTwoClasses ? data.Markers.Select(marker => PredictedClassScores.WarningOn(data, marker)) : [],
            .. particular,
        ];

        // Either of those explains a low AUC better than a wrong direction does.
        HashSet<string?> folded = [.. found.Where(each => each?.Kind == WarningKind.PredictedClass).Select(each => each!.Marker)];
        bool rough = settings.Drawn > 0 && settings.Drawn * settings.Tail(settings.Levels.Max()) < 5
            && settings.Uses(IntervalMethod.Percentile, IntervalMethod.Bca, IntervalMethod.Bootstrap, IntervalMethod.Band,
                IntervalMethod.CalibratedBand);
        RocWarning? few = !rough ? null : new(WarningKind.FewResamples,
            $"With {settings.Drawn} resamples, fewer than 5 lie beyond a limit, so the limits are rough.");
        return found.Concat(MarkerAuc.DirectionWarnings(serial is null ? aucs : []).Where(each => !folded.Contains(each.Marker)))
            .Append(few).OfType<RocWarning>();
    }

    /// <summary>The warning that some rows are likely to cover too rarely, with the most evident cause.</summary>
    /// <param name="clusters">The clusters of the class that has fewer.</param>
    public static Caution? Doubt(Settings settings, List<RocInterval> rows, bool coarse, int clusters)
    {
        List<RocInterval> doubted = rows.FindAll(row => row.Calibrated is not null);
        string few = $"has a class in only {clusters} clusters";
        if (doubted.Count == 0)
        {
            // Sun's models have no calibrated interval to be held against, nor has a sensitivity that is not bootstrapped.
            bool isUnchecked = !settings.Computes(Settings.Counterpart(settings.Methods[0]));
            return isUnchecked && clusters is > 1 and < FewClusters
                ? new(WarningKind.FewClusters, $"{few}. With under {FewClusters}, intervals cover too rarely.")
                : isUnchecked && coarse ? new(WarningKind.CoarseScores, $"{Coarse}, where intervals cover too rarely.")
                : null;
        }

        (WarningKind kind, string cause) = clusters < FewClusters ? (WarningKind.FewClusters, few)
            : coarse ? (WarningKind.CoarseScores, Coarse)
            : (WarningKind.UnderCoverage, settings.Traits.Weakness ?? "rests on few subjects in a tail");
        string methods = string.Join(" or ", doubted.Select(row => Text.Name(row.Method)).Distinct());
        string doubt = $"the {methods} interval for {settings.Traits.Subject} may cover too rarely";
        return new(kind, $"{cause}, so {doubt}; the calibrated one is safer.");
    }

    /// <summary>What holds of a marker whatever the statistic.</summary>
    public static Caution?[] Of(double auc, bool constant) =>
    [
        !constant ? null
            : new(WarningKind.ConstantMarker, "has the same score for everyone, so it says nothing about the class."),
        Math.Min(auc, 1 - auc) >= MarkerAuc.Rounding ? null : new(
            WarningKind.Separation,
            "separates the classes completely, so the sample shows no variation and its limits are rough."),
    ];
}
