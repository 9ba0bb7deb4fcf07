using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Results;

/// <summary>The methods as a manuscript would state them. Every sentence comes from a result or a setting in use.</summary>
internal sealed class MethodsParagraph
{
    private const int MostNamed = 6;

    private readonly ReportContent content;

    public MethodsParagraph(ReportContent content, IReadOnlyList<Chapter> chapters)
    {
        this.content = content;
        Text = string.Join(' ', DataSentences().Concat(chapters.SelectMany(chapter => chapter.Topic.Methods(chapter, this)))
            .Concat(BootstrapSentences()).Concat(ClosingSentences()).Except([""]));
    }

    public string Text { get; }

    public Citations Cite { get; } = new();

    public LoadedData Input => content.Input;

    private IEnumerable<RocInterval> Rows => content.Sections.SelectMany(section => section.Result.Intervals);

    private bool Clustered => Input.Cluster is not null;

    public static string NonInferiority(double? margin) =>
        margin is { } given ? $"Non-inferiority was concluded where the lower limit exceeded −{Numbers.Exact(given)}." : "";

    /// <summary>The markers or groups that some rows belong to, or their number if they are many.</summary>
    public static string Owners(IEnumerable<RocInterval> rows)
    {
        string[] names =
            [.. rows.Select(row => row.Marker is null ? row.Group ?? "all" : Subject(row.Marker, row.Group)).Distinct()];
        return names.Length <= MostNamed ? PlainText.List(names) : $"{Numbers.Count(names.Length)} of the analyses";
    }

    /// <summary>The sentence on where a chapter's limits came from.</summary>
    public string Limits(Chapter chapter)
    {
        IntervalMethod[] all = [.. chapter.Methods];
        IntervalMethod[] usual = Array.FindAll(all, method => method != IntervalMethod.Calibrated || all.Length == 1);
        string some = usual.Length == all.Length ? ""
            : $", and for some estimates ({Owners(chapter.Rows.Where(IsCalibrated))}) from the calibrated interval";
        return usual.Length == 0 ? $"No confidence interval could be computed for {chapter.Topic.Noun}."
            : $"Confidence limits for {chapter.Topic.Noun} came from "
            + $"{PlainText.List(usual.Select(method => chapter.Topic.Cited(method, Cite)))}{some}.";
    }

    public string CiteVariance() => Cite.ByName(Clustered ? Source.Obuchowski : Source.DeLong);

    /// <summary>Where the variances of weighted rows come from, to follow "with".</summary>
    public string Variances(Statistic statistic) =>
        Input.Data.IsSurvey ? "variances from a jackknife of the survey's units"
        : Clustered ? "variances from a jackknife of the clusters"
        : FixesClasses(statistic) ? "variances from each subject's influence within its class"
        : "jackknife variances";

    /// <summary>Ends a sentence on how a statistic of weighted rows was estimated.</summary>
    public string WithVariances(Chapter chapter) =>
        chapter.Methods.All(method => method == IntervalMethod.Percentile)
            ? "." : $", with {Variances(chapter.Topic.Statistic)}.";

    private bool FixesClasses(Statistic statistic) => statistic.RowPlan.FixesClasses && Input.Data.Labels is null;

    private IEnumerable<string> DataSentences()
    {
        string sizes = Input.Data.HasTwoClasses
            ? $"{Numbers.Counted(content.Count(true), "case")} and {Numbers.Counted(content.Count(false), "control")}"
            : Numbers.Counted(content.Count(false), "subject");
        yield return $"The data comprised {sizes}" + (Clustered ? $", clustered by {Input.Cluster}" : "")
            + (Input.Weight is null ? "." : $", with {Input.Weight} as a frequency weight.");
        if (Input.Data.IsSurvey)
        {
            (string? Column, string Role)[] parts =
                [(Input.SamplingWeight, "sampling weight"), (Input.Stratum, "stratum"), (Input.Cluster, "primary unit")];
            var given = parts.Where(part => part.Column is not null).Select(part => $"{part.Column} as the {part.Role}");
            yield return $"They were analysed as a survey, with {PlainText.List(given)}.";
        }

        if (Input.Data.SharesControls)
        {
            yield return "The cases of each group were compared with all the controls.";
        }

        yield return (Input.LowerIsPositive.Count == 0 ? "Higher values"
            : Input.LowerIsPositive.Count == Input.Markers.Count ? "Lower values"
            : $"Lower values of {PlainText.List(Input.LowerIsPositive)} and higher values otherwise")
            + $" were taken to indicate {(Input.Data.HasTwoClasses ? "disease" : "the class")}.";
        if (Input.By is not null)
        {
            yield return $"Estimates were computed separately for each value of {Input.By}.";
        }

        if (Rows.Any(row => row.Dropped > 0))
        {
            yield return "Observations with a missing value of a marker were left out of the analyses involving that marker.";
        }
    }

    private IEnumerable<string> BootstrapSentences()
    {
        var counts = content.Sections.Where(section => section.Result.Resamples is not null)
            .GroupBy(section => section.Result.Resamples!.Value).OrderBy(group => group.Key).ToList();
        foreach (var group in counts)
        {
            string scope = counts.Count == 1 ? "The"
                : $"For {PlainText.List(group.Select(section => section.Topic.Noun).Distinct())}, the";
            yield return group.Key == IntervalOptions.ExactResamples
                ? $"{scope} bootstrap distribution was computed exactly, without random resampling."
                : $"{scope} bootstrap used {Numbers.Counted(group.Key, "resample")} {Drawn(group.First().Topic.Statistic)} (seed "
                + $"{content.Options.Seed}).";
        }
    }

    private string Drawn(Statistic statistic) => (statistic.ByRows, Clustered) switch
    {
        (false, true) => "of whole clusters, stratified by the classes that they held",
        (false, false) => "drawn separately from cases and controls",
        (true, true) => $"of whole clusters, rescaled as in {Cite.ByName(Source.RaoWu)}",
        _ when Input.Data.IsSurvey => $"of rows, rescaled as in {Cite.ByName(Source.RaoWu)}",
        _ => FixesClasses(statistic) ? "drawn separately from each class" : "of whole rows",
    };

    private IEnumerable<string> ClosingSentences()
    {
        if (Rows.Any(IsCalibrated))
        {
            yield return "Calibrated intervals are an unpublished method of GpuRoc, which allows for rare subjects whom the "
                + "sample has missed."
                + (!content.IsOverview || content.Sections.All(section => section.Topic.Statistic.ByRows) ? ""
                    : " One replaced the usual interval wherever it reached well beyond it, "
                        + "a sign that the usual one covers too rarely.");
        }

        if (Rows.Any(row => row.Fallback == IntervalMethod.Score))
        {
            yield return "Where an AUC had a standard error of zero, its limits came from a score-type interval instead.";
        }

        if (Rows.Any(row => row.Fallback == IntervalMethod.Wilson))
        {
            yield return "Where a compared estimate was at the end of its range or had no variance, its limits came from the "
                + $"interval of {Cite.ByName(Source.Wilson)}.";
        }

        string[] levels = [.. Rows.Where(row => row.Lower is not null).Select(row => Numbers.Percent(row.Level)).Distinct()];
        string side = content.Options.Side == Side.Two ? "two-sided" : $"one-sided ({Names.Key(content.Options.Side)} limits)";
        if (levels.Length > 0)
        {
            yield return $"Confidence intervals are {side}, at the {PlainText.List(levels)} level.";
        }

        yield return $"The analyses were run with GpuRoc {Names.Version}.";
    }
}
