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
        foreach (DataSet data in settings.Traits.Held is { Named: null } ? dataSets : [])
        {
            foreach (SortedScores[] marker in data.Scores)
            {
                if (settings.Traits.Held!.FirstMiss(marker[1]) is not null)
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
        if (population.Cohort is { } cohort)
        {
            return Analysis.Interpolates(cohort.Data, settings) ? settings.Interpolating() : settings;
        }

        if (settings.Traits.Held is not { Named: null } held || !population.HasTies)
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
        if (settings.AskedRates is not { } held || held.FirstMiss(controls) is not { } miss)
        {
            return null;
        }

        string drawn = settings.Drawn > 0 ? Text.Of($", with {settings.Drawn:N0} resamples") : "";
        return Caution(held, miss, settings.Interpolated ? drawn : null);
    }

    /// <summary>The same for weighted rows, which are interpolated unless the step rule is named.</summary>
    public static Caution? CautionOn(
        HeldRates held, double target, HostMemory m, RowList list, UnitDesign design, Weights<Real1> totals)
    {
        (double above, double tied, double rows) = (0, 0, 0);
        for (int place = 0; place < list.Length; place++)
        {
            int entry = m[list.Entries, place], row = Entry.Row(entry);
            tied += (list.WeightOf(m, entry, design.Once).Controls / totals.Controls).Value;
            rows += Entry.Class(entry) * m[design.Once.Counts, m[list.UnitOf, row]] / m[design.Portions, row];
            if ((entry & Entry.EndsTie) != 0 && above + tied > 1 - target + 1e-9)
            {
                bool step = held.Rule == CutoffRule.Step;
                double achieved = 1 - above - (step ? 0 : tied);
                return rows < 2 || !HeldRates.IsFar(achieved, target, rows / tied) ? null
                    : Caution(step ? held : held with { Named = null }, new(target, Math.Max(achieved, 0)), step ? null : "");
            }

            (above, tied, rows) = (entry & Entry.EndsTie) != 0 ? (above + tied, 0, 0) : (above, tied, rows);
        }

        return null;
    }

    /// <param name="interpolated">What to add on the interpolation; null if there was none.</param>
    private static Caution Caution(HeldRates held, HeldRates.Miss miss, string? interpolated) => new(
        WarningKind.Ties,
        $"has ties at the cut-off, where {held.Describe(miss)}. " + (interpolated is null
            ? $"The result is for that {held.Name}."
            : $"So the curve was interpolated{interpolated}; no single cut-off gives this result."));
}
