namespace GpuRoc;

/// <summary>Warnings that hold whatever the statistic.</summary>
internal static class Diagnostics
{
    /// <summary>With 10 clusters a 95% interval covers about 0.88 to 0.92; with 40, at least 0.93.</summary>
    private const int FewClusters = 40;

    private const string Coarse = "has large ties near the cut-off";

    /// <summary>The warnings on a whole analysis.</summary>
    public static IEnumerable<RocWarning> Of(RocData data, Settings settings)
    {
        if (SamplingWeights.WarningOn(data) is { } weights)
        {
            yield return weights;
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
    public static List<RocWarning> Of(DataSet data, AnalysisJob job, HostMemory m, int index)
    {
        List<RocWarning> warnings = [];
        for (int marker = 0; marker < data.Markers.Count; marker++)
        {
            int series = (index * data.Markers.Count) + marker;
            Caution?[] cautions =
            [
                .. Of(m, job.Batch.Samples[series], data.Markers[marker]),
                job.Batch.Settings.Statistic.Reach?.CautionOn(data.Shape.Controls),
                TieRule.CautionOn(job.Batch.Settings, data.Scores[marker][1]),
                .. job.Estimator.Cautions(m, series),
            ];
            foreach (Caution caution in cautions.OfType<Caution>())
            {
                warnings.Add(new(caution.Kind, $"{data.TitleOf(marker)} {caution.Predicate}", data.Markers[marker].Name));
            }
        }

        return warnings;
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
            : (WarningKind.UnderCoverage, "rests on few subjects in a tail");
        string methods = string.Join(" or ", doubted.Select(row => Text.Name(row.Method)).Distinct());
        string doubt = $"the {methods} interval for {settings.Statistic.Subject} may cover too rarely";
        return new(kind, $"{cause}, so {doubt}; the calibrated one is safer.");
    }

    private static List<Caution> Of(HostMemory m, Sample sample, Marker marker)
    {
        Ranked cases = sample.Cases;
        long doubled = 0, pairs = cases.Weight * sample.Controls.Weight;
        for (int i = 0; i < cases.Count; i++)
        {
            doubled += (long)cases.WeightAt(m, i) * cases.Placement(m, i, sample.Controls);
        }

        bool constant = cases.TieEnd(m, 0) == cases.Count && m[cases.AtOrBelow, 0] - m[cases.Below, 0] == sample.Controls.Count;
        return Of(0.5 * doubled / pairs, constant, marker);
    }

    public static List<Caution> Of(double auc, bool constant, Marker marker)
    {
        // Weights that are not whole leave rounding in an AUC.
        const double Rounding = 1e-14;
        List<Caution> cautions = [];
        if (constant)
        {
            cautions.Add(new(WarningKind.ConstantMarker, "has the same score for everyone, so it says nothing about the class."));
        }

        if (auc < 0.5 - Rounding)
        {
            string side = marker.LowerIsPositive ? "high" : "low";
            cautions.Add(new(
                WarningKind.Direction,
                $"has an AUC of {Text.Rate(auc)}, below 0.5: {side} scores may mean disease."));
        }

        if (Math.Min(auc, 1 - auc) < Rounding)
        {
            cautions.Add(new(
                WarningKind.Separation,
                "separates the classes completely, so the sample shows no variation and its limits are rough."));
        }

        return cautions;
    }
}
