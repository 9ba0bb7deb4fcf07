using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Output;

/// <summary>Adds to the warnings of a result the options that mend them.</summary>
internal sealed class Advice(Statistic statistic, RocResult result)
{
    private string[] Wanted => field ??=
        [.. result.Intervals.Select(row => row.Calibrated).OfType<RocInterval>().Select(row => Names.Key(row.Method)).Distinct()];

    public static IEnumerable<Warning> On(ReportSection section)
    {
        var advice = new Advice(section.Statistic, section.Result);
        return section.Result.Warnings.Select(
            warning => Warning.Of(warning) with { Message = warning.Message + advice.Mend(warning) });
    }

    private string Mend(RocWarning warning) => warning.Kind switch
    {
        WarningKind.Direction when warning.LowerIsPositive => " If so, leave it out of --lower-is-positive.",
        WarningKind.Direction =>
            $" If low values mean disease, add --lower-is-positive {PlainText.ShellWords(warning.Marker ?? "COL")}.",
        WarningKind.Ties when statistic.Held is { Named: not (null or CutoffRule.Interpolate) } =>
            " Leave out --cutoff to interpolate.",
        WarningKind.SamplingWeights => " Give them with --sampling-weight instead.",
        WarningKind.SerialDependence => " Give --cluster a column that names each patient, episode or long stretch of time.",
        WarningKind.PredictedClass when statistic is not ReaderStudy =>
            " Name the column of the predicted class with --predicted.",
        WarningKind.NotProbabilities => " If they are logits, add --softmax.",
        WarningKind.SamplePrevalence when StatisticColumns.Inner(statistic) is Precision =>
            " Leave out --prevalence to allow for that.",
        WarningKind.Absent when StatisticColumns.OverClasses(statistic)?.Average == ClassAverage.Micro =>
            " --marker names the columns to use.",
        WarningKind.FewResamples => " Raise --resamples.",
        _ when Doubts.IsAbout(warning) && Wanted is [_, ..] => $" Use --method {string.Join(',', Wanted)}.",
        WarningKind.ModelFit => StatisticColumns.Inner(statistic) switch
        {
            PartialAuc { FitPower: true } => " Use --model empirical.",
            PartialAuc { Model: CaseModel.Exponential } => " Use --model normal with --power auto, or --model empirical.",
            PartialAuc => " Use --power auto or --model empirical.",
            _ => "",
        },
        WarningKind.Device => " gpuroc devices --check says more.",
        _ => "",
    };
}
