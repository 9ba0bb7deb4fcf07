namespace GpuRoc.Cli.Results;

/// <summary>Adds to the warnings of a result the options that mend them.</summary>
internal sealed class Advice(Section section)
{
    private string Wanted => field ??= string.Join(
        ',', section.Result.Intervals.Select(row => row.Calibrated).OfType<RocInterval>().Select(row => Names.Key(row.Method))
            .Distinct());

    public static IEnumerable<Message> On(Section section)
    {
        var advice = new Advice(section);
        return section.Result.Warnings.Select(
            warning => Message.Of(warning, (section.Topic.Mend(warning) ?? advice.Mend(warning)) is { } mend ? $" {mend}" : ""));
    }

    private string? Mend(RocWarning warning) => warning.Kind switch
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
        _ => Doubts.IsAbout(warning) && Wanted != "" ? $"Use {Mention.Option("--method", Wanted)}." : null,
    };
}
