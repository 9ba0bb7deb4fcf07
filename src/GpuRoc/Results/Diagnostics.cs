namespace GpuRoc;

/// <summary>A warning about a marker. Its sentence goes on from the marker's name.</summary>
internal sealed record Caution(WarningKind Kind, string Predicate);

/// <summary>Warnings that hold whatever the statistic.</summary>
internal static class Diagnostics
{
    /// <summary>With 10 clusters a 95% interval covers about 0.88 to 0.92; with 40, at least 0.93.</summary>
    private const int FewClusters = 40;

    /// <summary>The warnings on a whole analysis.</summary>
    public static IEnumerable<RocWarning> Of(RocData data, Settings settings)
    {
        if (SamplingWeights.WarningOn(data) is { } weights)
        {
            yield return weights;
        }

        if (settings.Drawn > 0 && settings.Drawn * settings.Tail(settings.Levels.Max()) < 5
            && settings.Uses(IntervalMethod.Percentile, IntervalMethod.Bca, IntervalMethod.Bootstrap, IntervalMethod.Band))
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
                TieRule.CautionOn(job.Batch.Settings, data.Scores[marker][1].Keys),
                .. job.Estimator.Cautions(m, series),
            ];
            foreach (Caution caution in cautions.OfType<Caution>())
            {
                warnings.Add(new(caution.Kind, $"{data.TitleOf(marker)} {caution.Predicate}", data.Markers[marker].Name));
            }
        }

        int clusters = Math.Min(job.Batch.Units.WithCases, job.Batch.Units.WithControls);
        if (data.Shape.Clusters is not null && clusters is > 1 and < FewClusters)
        {
            warnings.Add(data.Warning(new(
                WarningKind.FewClusters,
                $"has a class in only {clusters} clusters. With under {FewClusters}, intervals cover too rarely.")));
        }

        return warnings;
    }

    private static List<Caution> Of(HostMemory m, Sample sample, Marker marker)
    {
        Ranked cases = sample.Cases;
        long doubled = 0, pairs = (long)cases.Count * sample.Controls.Count;
        for (int i = 0; i < cases.Count; i++)
        {
            doubled += cases.Placement(m, i);
        }

        List<Caution> cautions = [];
        if (cases.TieEnd(m, 0) == cases.Count && m[cases.AtOrBelow, 0] - m[cases.Below, 0] == sample.Controls.Count)
        {
            cautions.Add(new(WarningKind.ConstantMarker, "has the same score for everyone, so it says nothing about the class."));
        }

        if (doubled < pairs)
        {
            string side = marker.LowerIsPositive ? "high" : "low";
            cautions.Add(new(
                WarningKind.Direction,
                $"has an AUC of {Text.Rate(0.5 * doubled / pairs)}, below 0.5: {side} scores may mean disease."));
        }

        if (doubled == 0 || doubled == 2 * pairs)
        {
            cautions.Add(new(
                WarningKind.Separation,
                "separates the classes completely, so the sample shows no variation and its limits are rough."));
        }

        return cautions;
    }
}
