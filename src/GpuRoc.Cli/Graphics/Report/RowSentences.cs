using GpuRoc.Cli.Input;
using GpuRoc.Cli.Wording;
using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Graphics;

/// <summary>The methods paragraph's sentences on precision, several classes, readers and surveys.</summary>
internal sealed class RowSentences(LoadedData input, Citations cite)
{
    public IEnumerable<string> OfDesign()
    {
        if (input.Data.IsSurvey)
        {
            string?[] parts =
            [
                input.SamplingWeight is null ? null : $"{input.SamplingWeight} as the sampling weight",
                input.Stratum is null ? null : $"{input.Stratum} as the stratum",
                input.Cluster is null ? null : $"{input.Cluster} as the primary unit",
            ];
            yield return $"They were analysed as a survey, with {List(parts.OfType<string>())}.";
        }

        if (input.Data.SharesControls)
        {
            yield return "The cases of each group were compared with all the controls.";
        }
    }

    /// <summary>Where a statistic's variances come from, to follow "with".</summary>
    public string Variances(Statistic statistic) =>
        input.Data.IsSurvey ? "variances from a jackknife of the survey's units"
        : input.Cluster is not null ? "variances from a jackknife of the clusters"
        : statistic.RowPlan.FixesClasses && input.Data.Labels is null ? "variances from each subject's influence within its class"
        : "jackknife variances";

    /// <summary>What a resample of weighted rows draws.</summary>
    public string Resamples(Statistic statistic) =>
        input.Data.IsSurvey || input.Cluster is not null
            ? $"of {(input.Cluster is null ? "rows" : "whole clusters")}, rescaled as in {cite.ByName(Source.RaoWu)}"
            : statistic.RowPlan.FixesClasses && input.Data.Labels is null ? "drawn separately from each class" : "of whole rows";

    public IEnumerable<string> Of(ReportTopic topic, Precision precision)
    {
        string[] recalls =
            [.. topic.Sections.Select(section => section.Statistic.FixedTarget).OfType<double>().Select(Numbers.Exact)];
        if (recalls.Length < topic.Sections.Count)
        {
            yield return "The area under the precision-recall curve was estimated " + precision.Rule switch
            {
                PrecisionRule.Trapezoid => "by the trapezoidal rule.",
                PrecisionRule.Integral => "as the integral of the curve that linear interpolation of the ROC curve gives.",
                _ => "as the average precision, the mean over the cases of the precision at their scores.",
            };
        }

        if (recalls.Length > 0)
        {
            string where = precision.Rule == PrecisionRule.Best ? "the best among the cut-offs" : "that of the first cut-off";
            yield return $"Precision at a recall of {List(recalls)} was taken as {where} that reached it.";
        }

        yield return (precision.Prevalence is { } prevalence ? $"Precision refers to a prevalence of {Numbers.Exact(prevalence)}"
            : "Precision refers to the prevalence in the sampled population") + Ending(topic);
    }

    public string Of(ReportTopic topic, Multiclass classes)
    {
        string kind = input.Data.Labels is null ? "class" : "label", measure = Lower(Names.Title(classes.Of));
        string each = (classes.Softmax ? "Logits were turned into probabilities by the softmax function. " : "")
            + $"The {measure} of each {kind} against the rest was estimated nonparametrically";
        return $"{each}, and the summary was " + classes.Average switch
        {
            ClassAverage.Macro => "their mean",
            ClassAverage.Weighted => "their mean weighted by the numbers of cases",
            ClassAverage.Micro => $"the {measure} of all scores pooled",
            ClassAverage.HandTill => $"the mean AUC over all pairs of classes {cite.InBrackets(Source.HandTill)}",
            _ => $"the mean AUC over all pairs of classes {cite.InBrackets(Source.HandTill)}, weighted by their shares",
        } + Ending(topic)
            + (classes.Average != ClassAverage.Micro && topic.Rows.Any(row => row is { Class: not null, Estimate: null })
            ? $" A {kind} without cases or without controls was left out of the summary." : "");
    }

    public IEnumerable<string> Of(ReportTopic topic, ReaderStudy study)
    {
        int readers = topic.Sections[0].Result.Readers.DistinctBy(each => each.Reader).Count();
        string covariances = study.Covariance == ReaderCovariance.DeLong ? $"the covariances of {cite.ByName(Source.DeLong)}"
            : $"{Names.Key(study.Covariance)} covariances";
        yield return $"The {Lower(Names.Title(study.Of))} was estimated empirically for each of {Counted(readers, "reader")}, "
            + $"and its mean was analysed by the method of {cite.ByName(Source.ObuchowskiRockette)}, " + study.Fixed switch
            {
                FixedFactor.Readers => $"with fixed readers, random subjects and {covariances}.",
                FixedFactor.Subjects => "with random readers and fixed subjects.",
                _ => $"with random readers and subjects, {covariances} and the degrees of freedom of "
                    + $"{cite.ByName(Source.Hillis)}.",
            };
        if (input.Data.Markers.Where(marker => marker.Part is not null)
            .DistinctBy(marker => Array.FindIndex(marker.Scores, score => !double.IsNaN(score))).Count() is > 1 and int blocks)
        {
            yield return $"The study was a split plot, in which {blocks} blocks of readers saw separate subjects.";
        }

        if (input.Data.Markers.Where(marker => marker.Part is null).Select(marker => marker.Name).ToArray() is [_, ..] algorithms)
        {
            yield return $"Each reader was compared with {List(algorithms)} on that reader's subjects.";
        }

        if (topic.Rows.Where(row => row.Contrast is not null).DistinctBy(row => row.Contrast).Count() > 1)
        {
            string rule = input.Data.Markers.Any(marker => marker.Part is null) ? "Bonferroni"
                : study.Reference is null ? "Tukey" : "Dunnett";
            yield return $"Intervals and p-values for the differences were adjusted for their number by {rule}'s method.";
        }
    }

    private string Ending(ReportTopic topic) =>
        topic.Methods.All(method => method == IntervalMethod.Percentile) ? "." : $", with {Variances(topic.Statistic)}.";
}
