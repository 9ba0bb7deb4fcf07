namespace GpuRoc;

/// <summary>Warnings that hold whatever the statistic.</summary>
internal static class Diagnostics
{
    /// <summary>With 10 clusters a 95% interval covers about 0.88 to 0.92; with 40, at least 0.93.</summary>
    private const int FewClusters = 40;

    private const string Coarse = "has large ties near the cut-off";

    /// <summary>The warnings on a whole analysis.</summary>
    public static IEnumerable<RocWarning> Of(RocData data, Settings settings, IEnumerable<MarkerAuc> aucs)
    {
        RocWarning? serial = SerialDependence.WarningOn(data);
        RocWarning?[] found =
        [
            SamplingWeights.WarningOn(data),
            serial,
            .. data.HasTwoClasses ? data.Markers.Select(marker => PredictedClassScores.WarningOn(data, marker)) : [],
            .. settings.Statistic.WarningsOn(data),
        ];
        foreach (RocWarning warning in found.OfType<RocWarning>())
        {
            yield return warning;
        }

        // Either of those explains a low AUC better than a wrong direction does.
        HashSet<string?> folded = [.. found.Where(each => each?.Kind == WarningKind.PredictedClass).Select(each => each!.Marker)];
        foreach (RocWarning warning in MarkerAuc.DirectionWarnings(serial is null ? aucs : []))
        {
            if (!folded.Contains(warning.Marker))
            {
                yield return warning;
            }
        }

        if (settings.Drawn > 0 && settings.Drawn * settings.Tail(settings.Levels.Max()) < 5
            && settings.Uses(IntervalMethod.Percentile, IntervalMethod.Bca, IntervalMethod.Bootstrap, IntervalMethod.Band,
                IntervalMethod.CalibratedBand))
        {
            yield return new(
                WarningKind.FewResamples,
                $"With {settings.Drawn} resamples, fewer than 5 lie beyond a limit, so the limits are rough.");
        }
    }

    /// <summary>The warnings on the data set at some place in a finished job.</summary>
    public static void Examine(DataSetResult result, DataSet data, AnalysisJob job, HostMemory m, int index)
    {
        for (int marker = 0; marker < data.Markers.Count; marker++)
        {
            int series = (index * data.Markers.Count) + marker;
            (double auc, bool constant) = AucOf(m, job.Batch.Samples[series]);
            result.Aucs.Add(MarkerAuc.Of(data.Markers[marker], auc, data.Cases, data.Controls));
            Caution?[] cautions =
            [
                .. Of(auc, constant),
                job.Batch.Settings.Statistic.Reach?.CautionOn(data.Shape.Controls),
                TieRule.CautionOn(job.Batch.Settings, data.Scores[marker][1]),
                .. job.Estimator.Cautions(m, series),
            ];
            foreach (Caution caution in cautions.OfType<Caution>())
            {
                result.Warnings.Add(
                    new(caution.Kind, $"{data.TitleOf(marker)} {caution.Predicate}", data.Markers[marker].Name, data.Group));
            }
        }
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
            bool isUnchecked = !settings.Computes(settings.Statistic.Counterpart(settings.Methods[0]));
            return isUnchecked && clusters is > 1 and < FewClusters
                ? new(WarningKind.FewClusters, $"{few}. With under {FewClusters}, intervals cover too rarely.")
                : isUnchecked && coarse ? new(WarningKind.CoarseScores, $"{Coarse}, where intervals cover too rarely.")
                : null;
        }

        (WarningKind kind, string cause) = clusters < FewClusters ? (WarningKind.FewClusters, few)
            : coarse ? (WarningKind.CoarseScores, Coarse)
            : (WarningKind.UnderCoverage, settings.Statistic.Weakness);
        string methods = string.Join(" or ", doubted.Select(row => Text.Name(row.Method)).Distinct());
        string doubt = $"the {methods} interval for {settings.Statistic.Subject} may cover too rarely";
        return new(kind, $"{cause}, so {doubt}; the calibrated one is safer.");
    }

    private static (double Auc, bool Constant) AucOf(HostMemory m, Sample sample)
    {
        Ranked cases = sample.Cases;
        long doubled = 0, pairs = cases.Weight * sample.Controls.Weight;
        for (int i = 0; i < cases.Count; i++)
        {
            doubled += (long)cases.WeightAt(m, i) * cases.Placement(m, i, sample.Controls);
        }

        bool constant = cases.TieEnd(m, 0) == cases.Count && m[cases.AtOrBelow, 0] - m[cases.Below, 0] == sample.Controls.Count;
        return (0.5 * doubled / pairs, constant);
    }

    public static List<Caution> Of(double auc, bool constant)
    {
        List<Caution> cautions = [];
        if (constant)
        {
            cautions.Add(new(WarningKind.ConstantMarker, "has the same score for everyone, so it says nothing about the class."));
        }

        if (Math.Min(auc, 1 - auc) < MarkerAuc.Rounding)
        {
            cautions.Add(new(
                WarningKind.Separation,
                "separates the classes completely, so the sample shows no variation and its limits are rough."));
        }

        return cautions;
    }
}
