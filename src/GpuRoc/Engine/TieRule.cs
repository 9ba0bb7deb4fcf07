namespace GpuRoc;

/// <summary>
/// Scores tied at a detection limit, or a yes/no test, can take Zhou and Qin's cut-off anywhere: it may call everyone positive.
/// Where the user named no rule, the curve is interpolated instead.
/// </summary>
internal static class TieRule
{
    public const string Note = "No cut-off comes near the target, because of ties, so the curve is interpolated.";

    /// <summary>The settings for data sets that must share a rule.</summary>
    public static Settings For(Settings settings, params ReadOnlySpan<DataSet> dataSets)
    {
        foreach (DataSet data in settings.Statistic.Held is { Named: null } ? dataSets : [])
        {
            foreach (SortedScores[] marker in data.Scores)
            {
                if (settings.Statistic.Held!.FirstMiss(marker[1]) is not null)
                {
                    return settings.Interpolating();
                }
            }
        }

        return settings;
    }

    /// <summary>
    /// The settings for a simulation. The population decides, so that all runs estimate one and the same value.
    /// </summary>
    public static Settings For(Settings settings, Population population)
    {
        if (settings.Statistic.Held is not { Named: null } held || !population.HasTies)
        {
            return settings;
        }

        IEnumerable<MarkerLaws> markers = population.Drawn is { } drawn
            ? [MarkerLaws.Binormal((drawn.From + drawn.To) / 2, drawn.CaseVariance)]
            : population.Markers;
        bool far = markers.Select(laws => TrueCurve.Of(laws, population, held.Mirrored))
            .Any(curve => held.FirstMiss(curve.AchievedByQuantile, double.PositiveInfinity) is not null);
        return far ? settings.Interpolating() : settings;
    }

    /// <summary>What to say of a marker whose ties keep the rule that was asked for from its target.</summary>
    public static Caution? CautionOn(Settings settings, SortedScores controls)
    {
        if (settings.Asked.Held is not { } held || held.FirstMiss(controls) is not { } miss)
        {
            return null;
        }

        string drawn = settings.Drawn > 0 ? Text.Of($", with {settings.Drawn:N0} resamples") : "";
        return new(WarningKind.Ties, $"has ties at the cut-off, where {held.Describe(miss)}. " + (settings.Interpolated
            ? $"So the curve was interpolated{drawn}; no single cut-off gives this result."
            : $"The result is for that {held.Name}."));
    }
}
