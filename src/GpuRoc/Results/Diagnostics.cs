namespace GpuRoc;

/// <summary>Warnings that hold whatever the statistic.</summary>
internal static class Diagnostics
{
    public static IEnumerable<RocWarning> Of(Settings settings)
    {
        double beyond = settings.Drawn * settings.Tail(settings.Levels.Max());
        if (settings.Drawn > 0 && beyond < 5 && settings.Uses(IntervalMethod.Percentile, IntervalMethod.Bca, IntervalMethod.Bootstrap, IntervalMethod.Band))
        {
            yield return new(WarningKind.UnderCoverage, $"With {settings.Drawn} resamples, fewer than 5 lie beyond a limit. Use more of them.");
        }
    }

    public static void OfMarkers(List<RocWarning> warnings, DataSet data, HostMemory m, Samples samples, int index)
    {
        for (int marker = 0; marker < data.Markers.Count; marker++)
        {
            Sample sample = samples[(index * samples.Markers) + marker];
            (Ranked cases, Ranked controls) = (sample.Cases, sample.Controls);
            long doubled = 0, pairs = (long)cases.Count * controls.Count;
            for (int i = 0; i < cases.Count; i++)
            {
                doubled += cases.Placement(m, i);
            }

            void Warn(WarningKind kind, string predicate) =>
                warnings.Add(new(kind, $"{data.TitleOf(marker)} {predicate}", data.Markers[marker].Name));
            if (cases.TieEnd(m, 0) == cases.Count && m[cases.AtOrBelow, 0] - m[cases.Below, 0] == controls.Count)
            {
                Warn(WarningKind.ConstantMarker, "has the same score for everyone, so it says nothing about the class.");
            }

            if (doubled < pairs)
            {
                string side = data.Markers[marker].LowerIsPositive ? "high" : "low";
                Warn(WarningKind.Direction, Text.Of($"has an AUC of {0.5 * doubled / pairs:0.###}, below 0.5: {side} scores may mean disease."));
            }

            if (doubled == 0 || doubled == 2 * pairs)
            {
                Warn(WarningKind.Separation, "separates the classes completely, so the sample shows no variation and its limits are rough.");
            }
        }
    }
}
