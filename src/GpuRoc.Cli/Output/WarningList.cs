namespace GpuRoc.Cli.Output;

/// <summary>Puts messages in the order in which people should read them.</summary>
internal static class WarningList
{
    /// <summary>A screen of 20,000 markers raises thousands.</summary>
    private const int MostMarkersShown = 10;

    /// <summary>First what makes an estimate mislead, and then what makes its interval too short.</summary>
    private static readonly string[] ByGravity =
    [
        "sampling_weights", "serial_dependence", "predicted_class", "not_probabilities", "sample_prevalence", "absent",
        "constant_marker", "direction", "out_of_reach", "ties", "model_fit", "undefined", "few_clusters", "under_coverage",
        "coarse_scores", "separation", "few_resamples", "device",
    ];

    /// <summary>The warnings in sets, each led by its gravest: a set for each marker, and one for each other kind.</summary>
    public static List<Message[]> Grouped(IEnumerable<Message> messages) =>
    [
        .. messages.Where(message => message.Severity == Severity.Warning)
            .OrderBy(warning => Array.IndexOf(ByGravity, warning.Kind))
            .GroupBy(warning => (warning.Marker, warning.Marker is null ? warning.Kind : null)).Select(set => set.ToArray()),
    ];

    /// <summary>Tells the notes, and then at most one warning for each marker.</summary>
    public static void Print(IReadOnlyList<Message> messages, Terminal terminal)
    {
        if (messages.Count == 0)
        {
            return;
        }

        foreach (Message note in messages.Where(message => message.Severity == Severity.Note))
        {
            terminal.Say(note);
        }

        int markers = 0, hidden = 0;
        foreach (Message[] set in Grouped(messages))
        {
            bool shown = set[0].Marker is null || ++markers <= MostMarkersShown;
            hidden += set.Length - (shown ? 1 : 0);
            if (shown)
            {
                terminal.Say(set[0]);
            }
        }

        if (hidden > 0)
        {
            string where = terminal.Listener is null ? "by --format json" : "in the result's warnings";
            terminal.Say(Message.Note("more_warnings",
                $"{Numbers.Count(hidden)} more {(hidden == 1 ? "warning is" : "warnings are")} listed {where}."));
        }
    }
}
