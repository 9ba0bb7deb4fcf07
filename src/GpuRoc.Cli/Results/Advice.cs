namespace GpuRoc.Cli.Results;

/// <summary>Adds to the warnings of a result the options that mend them.</summary>
internal static class Advice
{
    public static IEnumerable<Message> On(Section section)
    {
        string wanted = section.Result.Warnings.Count == 0 ? "" : string.Join(',', section.Result.Intervals
            .Select(row => row.Calibrated).OfType<RocInterval>().Select(row => Names.Key(row.Method)).Distinct());
        return section.Result.Warnings.Select(warning =>
            Message.Of(warning, (section.Topic.Mend(warning) ?? Mend(warning, section, wanted)) is { } mend ? $" {mend}" : ""));
    }

    private static string? Mend(RocWarning warning, Section section, string wanted) => warning.Kind switch
    {
        WarningKind.Direction when warning.LowerIsPositive => "If so, leave it out of --lower-is-positive.",
        WarningKind.Direction =>
            $"If low values mean disease, add {Mention.Option("--lower-is-positive", warning.Marker ?? "COL")}.",
        WarningKind.Ties when section.Topic.Statistic.Traits.Held is { Named: not (null or CutoffRule.Interpolate) } =>
            "Leave out --cutoff to interpolate.",
        WarningKind.SamplingWeights => "Give them with --sampling-weight instead.",
        WarningKind.SerialDependence => "Give --cluster a column that names each patient, episode or long stretch of time.",
        WarningKind.PredictedClass => "Name the column of the predicted class with --predicted.",
        WarningKind.FewResamples => "Raise --resamples.",
        WarningKind.Device => "gpuroc devices --check says more.",
        _ => Doubts.IsAbout(warning) && wanted != "" ? $"Use {Mention.Option("--method", wanted)}." : null,
    };
}
