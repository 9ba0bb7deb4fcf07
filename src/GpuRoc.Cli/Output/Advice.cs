using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Output;

/// <summary>Adds to the library's warnings the options that mend them.</summary>
internal static class Advice
{
    public static string Add(RocWarning warning, Statistic statistic, RocResult result) =>
        warning.Message + Mend(warning, statistic, result);

    private static string Mend(RocWarning warning, Statistic statistic, RocResult result) => (warning.Kind, statistic) switch
    {
        (WarningKind.Direction, _) when warning.Message.Contains("high scores may", StringComparison.Ordinal) =>
            " If so, leave it out of --lower-is-positive.",
        (WarningKind.Direction, _) =>
            $" If low values mean disease, add --lower-is-positive {PlainText.ShellWords(warning.Marker ?? "COL")}.",
        (WarningKind.Ties, _) when statistic.Held is { Named: not null } => " Leave out --cutoff to interpolate.",
        (WarningKind.SamplingWeights, _) => " Give them with --sampling-weight instead.",
        (WarningKind.FewResamples, _) => " Raise --resamples.",
        _ when Doubts.IsAbout(warning) && Wanted(result) is [_, ..] methods => $" Use --method {string.Join(',', methods)}.",
        (WarningKind.ModelFit, _) => StatisticColumns.Inner(statistic) switch
        {
            PartialAuc { FitPower: true } => " Use --model empirical.",
            PartialAuc { Model: CaseModel.Exponential } => " Use --model normal with --power auto, or --model empirical.",
            PartialAuc => " Use --power auto or --model empirical.",
            _ => "",
        },
        (WarningKind.Device, _) => " gpuroc devices --check says more.",
        _ => "",
    };

    private static string[] Wanted(RocResult result) =>
        [.. result.Intervals.Select(row => row.Calibrated).OfType<RocInterval>().Select(row => Names.Key(row.Method)).Distinct()];
}
