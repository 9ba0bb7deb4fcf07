using GpuRoc.Cli.Wording;
using static GpuRoc.WarningKind;

namespace GpuRoc.Cli.Output;

/// <summary>A warning with the option that mends it, or else a notice of what was assumed or left out.</summary>
internal sealed record Warning(string Message)
{
    /// <summary>A screen of 20,000 markers raises thousands.</summary>
    private const int MostMarkersShown = 10;

    /// <summary>First what makes an estimate mislead, and then what makes its interval too short.</summary>
    private static readonly WarningKind[] ByGravity =
    [
        WarningKind.SamplingWeights, WarningKind.SerialDependence, WarningKind.PredictedClass, NotProbabilities,
        WarningKind.SamplePrevalence, Absent, ConstantMarker,
        Direction, OutOfReach, Ties, ModelFit, Undefined, FewClusters, UnderCoverage, CoarseScores, Separation, FewResamples,
        WarningKind.Device,
    ];

    public bool IsNotice { get; private init; } = true;

    public WarningKind? Kind { get; private init; }

    public string? Marker { get; private init; }

    private int Gravity => Kind is { } kind ? Array.IndexOf(ByGravity, kind) : -1;

    public static Warning Of(RocWarning warning) =>
        new(warning.Message) { IsNotice = false, Kind = warning.Kind, Marker = warning.Marker };

    /// <summary>A warning that the rows may not be independent subjects, which bears on every result.</summary>
    public static Warning OnTheRows(string message) => new(message) { IsNotice = false };

    /// <summary>The warnings in sets, each led by its gravest: a set for each marker, and one for each other kind.</summary>
    public static List<Warning[]> Grouped(IEnumerable<Warning> warnings) =>
    [
        .. warnings.Where(warning => !warning.IsNotice).OrderBy(warning => warning.Gravity)
            .GroupBy(warning =>
                (warning.Marker, Other: warning.Marker is not null ? null : warning.Kind?.ToString() ?? warning.Message))
            .Select(set => set.ToArray()),
    ];

    /// <summary>Prints the notices, and then at most one line for each marker.</summary>
    public static void Print(IReadOnlyList<Warning> warnings, Terminal terminal)
    {
        if (warnings.Count == 0)
        {
            return;
        }

        foreach (Warning notice in warnings.Where(warning => warning.IsNotice))
        {
            terminal.Note(notice.Message.ReplaceLineEndings(" "));
        }

        int markers = 0, hidden = 0;
        foreach (Warning[] set in Grouped(warnings))
        {
            bool shown = set[0].Marker is null || ++markers <= MostMarkersShown;
            hidden += set.Length - (shown ? 1 : 0);
            if (shown)
            {
                terminal.Warn(set[0].Message.ReplaceLineEndings(" "));
            }
        }

        if (hidden > 0)
        {
            terminal.Note(
                $"{Numbers.Count(hidden)} more {(hidden == 1 ? "warning is" : "warnings are")} listed by --format json.");
        }
    }
}
