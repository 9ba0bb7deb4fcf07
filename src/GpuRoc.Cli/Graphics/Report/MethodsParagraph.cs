using GpuRoc.Cli.Wording;
using static GpuRoc.Cli.Graphics.RowLabels;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Cli.Graphics;

/// <summary>The methods as a manuscript would state them. Every sentence comes from a result or a setting in use.</summary>
internal sealed class MethodsParagraph
{
    private const int MostNamed = 6;

    private readonly ReportContent content;
    private readonly Citations cite = new();
    private readonly RowSentences byRows;

    public MethodsParagraph(ReportContent content, IReadOnlyList<ReportTopic> topics)
    {
        (this.content, byRows) = (content, new(content.Input, cite));
        Text = string.Join(' ', DataSentences().Concat(topics.SelectMany(Sentences)).Concat(BootstrapSentences())
            .Concat(ClosingSentences()).Distinct());
    }

    public string Text { get; }

    /// <summary>The works that <see cref="Text"/> cites, in alphabetical order.</summary>
    public IEnumerable<string> References => cite.References;

    private IEnumerable<RocInterval> Rows => content.Sections.SelectMany(section => section.Result.Intervals);

    private bool Clustered => content.Input.Cluster is not null;

    private IEnumerable<string> DataSentences()
    {
        var input = content.Input;
        string sizes = input.Data.HasTwoClasses
            ? $"{Counted(content.Count(true), "case")} and {Counted(content.Count(false), "control")}"
            : Counted(content.Count(false), "subject");
        yield return $"The data comprised {sizes}"
            + (Clustered ? $", clustered by {input.Cluster}" : "")
            + (input.Weight is null ? "." : $", with {input.Weight} as a frequency weight.");
        foreach (string sentence in byRows.OfDesign())
        {
            yield return sentence;
        }

        yield return (input.LowerIsPositive.Count == 0 ? "Higher values"
            : input.LowerIsPositive.Count == input.Markers.Count ? "Lower values"
            : $"Lower values of {List(input.LowerIsPositive)} and higher values otherwise")
            + $" were taken to indicate {(input.Data.HasTwoClasses ? "disease" : "the class")}.";
        if (input.By is not null)
        {
            yield return $"Estimates were computed separately for each value of {input.By}.";
        }

        if (Rows.Any(row => row.Dropped > 0))
        {
            yield return "Observations with a missing value of a marker were left out of the analyses involving that marker.";
        }
    }

    private IEnumerable<string> Sentences(ReportTopic topic) => topic.Statistic switch
    {
        Curve => CurveSentences(topic),
        FixedRate rate => [RateSentence(rate, topic), Intervals(topic)],
        PartialAuc area => [AreaSentence(area), Intervals(topic)],
        Comparison comparison => ComparisonSentences(comparison, topic),
        Auc => AucSentences(topic),
        Precision precision => [.. byRows.Of(topic, precision), Intervals(topic)],
        Multiclass classes => [byRows.Of(topic, classes), Intervals(topic)],
        ReaderStudy study => [.. byRows.Of(topic, study), .. NonInferiority(study.Margin)],
        _ => throw new ArgumentException($"A report cannot describe {Names.Key(topic.Statistic)}.", nameof(topic)),
    };

    private IEnumerable<string> CurveSentences(ReportTopic topic)
    {
        bool fitted = topic.Sections[0].Result.Curves.Any(curve => curve.BinormalSlope is not null);
        string grid = Counted(((Curve)topic.Statistic).Specificities.Count, "specificity value");
        yield return $"Empirical receiver operating characteristic (ROC) curves were drawn"
            + (fitted ? ", with binormal curves fitted by least squares on the probit scale." : ".");
        if (topic.Methods.Any())
        {
            var limits = topic.Methods.Select(method => method switch
            {
                Btii => $"pointwise BTII limits {cite.InBrackets(Source.ZhouQin)}",
                Calibrated or Logit or Wald => $"pointwise {Names.Title(method)} limits",
                _ => "a simultaneous band (GpuRoc's own arcsine interval at a bootstrap max-t critical value)",
            }).Distinct();
            yield return $"At {grid}, uncertainty in sensitivity was shown by {List(limits)}.";
        }

        if (topic.Methods.Contains(CalibratedBand))
        {
            yield return $"The band was calibrated for {Owners(topic.Rows.Where(row => row.Method == CalibratedBand))}.";
        }
    }

    private IEnumerable<string> AucSentences(ReportTopic topic)
    {
        yield return "The area under the ROC curve (AUC) was estimated nonparametrically"
            + (topic.Statistic.ByRows ? $", with {byRows.Variances(topic.Statistic)}."
                : topic.Methods.Any(method => method is Arcsinh or Logit or Wald)
                ? $", with the variance of {CiteVariance()}." : ".");
        yield return Intervals(topic);
    }

    private static string RateSentence(FixedRate rate, ReportTopic topic)
    {
        (string estimated, string held, string among) =
            rate is Sensitivity ? ("Sensitivity", "specificity", "controls") : ("Specificity", "sensitivity", "cases");
        var targets = topic.Sections.Select(section => Numbers.Exact(((FixedRate)section.Statistic).Target));
        CutoffRule[] rules = [.. topic.Rows.Select(row => row.CutoffRule!.Value).Distinct()];
        string exception = rules.Length < 2 ? "" : $" Where ties kept that cut-off far from the stated {held} "
            + $"({List(topic.Rows.Where(row => row.CutoffRule != rate.Cutoff).Select(row => row.Marker!).Distinct())}), "
            + "the empirical ROC curve was interpolated linearly and the bootstrap drew random resamples.";
        string how = (rules is [var only] ? only : rate.Cutoff) switch
        {
            CutoffRule.Quantile => $"taking the corresponding sample quantile (type 7) of the {among} as the cut-off.",
            CutoffRule.Step => $"at the best point of the empirical ROC curve that reached that {held}.",
            _ => "by linear interpolation on the empirical ROC curve.",
        };
        return $"{estimated} was estimated with {held} fixed at {List(targets)}, {how}{exception}";
    }

    private string AreaSentence(PartialAuc area)
    {
        string transform = area.FitPower ? " after a Box-Cox transformation fitted by maximum likelihood"
            : area.Power is not { } power ? ""
            : $" after a Box-Cox transformation with power {Lettering.Signed(Numbers.Exact(power))}";
        string how = area.Model == CaseModel.Empirical ? "by the trapezoidal rule"
            : $"with {(area.Model == CaseModel.Normal ? "a normal" : "an exponential")} model for the cases{transform} "
                + cite.InBrackets(Source.Sun);
        return $"The partial AUC over {(area.OverTpr ? "true" : "false")}-positive rates from {Numbers.Exact(area.From)} to "
            + $"{Numbers.Exact(area.To)} was estimated {how}" + area.Scale switch
            {
                AreaScale.Normalized => " and divided by the width of that range.",
                AreaScale.McClish => $" and standardised as in {cite.ByName(Source.McClish)}.",
                _ => " and is reported without standardisation.",
            };
    }

    private IEnumerable<string> ComparisonSentences(Comparison comparison, ReportTopic topic)
    {
        string thing = comparison.BetweenGroups ? "group" : Names.Markers(comparison);
        bool several = Varies(topic.Rows, row => row.Contrast);
        string family = comparison.Contrasts switch
        {
            ContrastFamily.Pairwise => several ? "all pairwise differences" : "their difference",
            ContrastFamily.Reference => $"the difference of each {thing} from {comparison.Reference}",
            ContrastFamily.Best => $"the difference of each {thing} from the best of the others {cite.InBrackets(Source.Hsu)}",
            _ => "the stated contrasts",
        };
        yield return $"{Capital(thing)}s were compared on the {Lower(Names.Title(comparison.Of))} through {family}"
            + (!comparison.BetweenGroups && topic.Rows.Any(row => row.Dropped > 0)
                ? ", using the observations complete for all markers." : ".");
        IntervalMethod[] mover = [.. topic.Methods.Where(method => method is not (Bootstrap or Calibrated))];
        string intervals = several ? "Simultaneous confidence intervals" : "Confidence intervals";
        if (mover.Length > 0)
        {
            string limits = List(mover.Select(method => method == Arcsinh ? "inverse sinh" : Names.Title(method)));
            string covariances = comparison.ByRows ? byRows.Variances(comparison)
                : comparison.Of is Auc
                ? $"the {(comparison.BetweenGroups ? "variances" : "covariances")} of {CiteVariance()}"
                : "bootstrap covariances";
            string critical = comparison.Critical switch
            {
                _ when topic.Rows.Any(row => row.DegreesOfFreedom is not null) => "a critical value from Student's t",
                _ when !several => "a normal critical value",
                CriticalRule.Correlated => "a multivariate normal critical value based on the estimated correlations",
                CriticalRule.Independent => $"the critical value for independent {thing}s of equal variance",
                CriticalRule.Bonferroni => "the Bonferroni critical value",
                _ => "Scheffé's critical value",
            };
            yield return $"{intervals} were formed from {limits} limits by the method of variance estimates recovery "
                + $"{cite.InBrackets(Source.ZouDonner, Source.Yue)}, with {covariances} and {critical}.";
        }

        if (topic.Methods.Contains(Calibrated))
        {
            yield return mover.Length > 0
                ? $"They were calibrated for {Owners(topic.Rows.Where(IsCalibrated))}."
                : $"{intervals} and p-values for the contrasts were calibrated.";
        }

        if (topic.Methods.Contains(Bootstrap))
        {
            yield return $"{intervals} were {(mover.Length > 0 ? "also " : "")}formed from the bootstrap distribution of the "
                + "largest standardised contrast.";
        }

        foreach (string sentence in NonInferiority(comparison.Margin))
        {
            yield return sentence;
        }

        if (topic.Sections[0].Result.Omnibus.Any(test => test.P is not null))
        {
            yield return "The hypothesis that all contrasts are zero was tested with a Wald "
                + $"{(topic.Sections[0].Result.Omnibus.Any(test => test.F is not null) ? "F" : "chi-square")} test.";
        }
    }

    private static string[] NonInferiority(double? margin) =>
        margin is { } given ? [$"Non-inferiority was concluded where the lower limit exceeded −{Numbers.Exact(given)}."] : [];

    private IEnumerable<string> BootstrapSentences()
    {
        var counts = content.Sections.Where(section => section.Result.Resamples is not null)
            .GroupBy(section => section.Result.Resamples!.Value).OrderBy(group => group.Key).ToList();
        foreach (var group in counts)
        {
            string scope = counts.Count == 1 ? "The"
                : $"For {List(group.Select(section => Noun(section.Statistic)).Distinct())}, the";
            yield return group.Key == IntervalOptions.ExactResamples
                ? $"{scope} bootstrap distribution was computed exactly, without random resampling."
                : $"{scope} bootstrap used {Counted(group.Key, "resample")} "
                    + (group.First().Statistic is { ByRows: true } rows ? byRows.Resamples(rows)
                        : Clustered ? "of whole clusters, stratified by the classes that they held"
                        : "drawn separately from cases and controls")
                    + $" (seed {content.Options.Seed}).";
        }
    }

    private IEnumerable<string> ClosingSentences()
    {
        if (Rows.Any(IsCalibrated))
        {
            yield return "Calibrated intervals are an unpublished method of GpuRoc, which allows for rare subjects whom "
                + "the sample has missed." + (content.Sections.All(section => section.Statistic.ByRows) ? ""
                    : " One replaced the usual interval wherever it reached well beyond it, a sign that the usual one covers "
                        + "too rarely.");
        }

        if (Rows.Any(row => row.Note?.Contains("score interval", StringComparison.Ordinal) == true))
        {
            yield return "Where an AUC had a standard error of zero, its limits came from a score-type interval instead.";
        }

        if (Rows.Any(row => row.Note?.Contains("Wilson's interval", StringComparison.Ordinal) == true))
        {
            yield return "Where a compared estimate was at the end of its range or had no variance, its limits came from the "
                + $"interval of {cite.ByName(Source.Wilson)}.";
        }

        string[] levels = [.. Rows.Where(row => row.Lower is not null).Select(row => Numbers.Percent(row.Level)).Distinct()];
        string side = content.Options.Side == Side.Two ? "two-sided" : $"one-sided ({Names.Key(content.Options.Side)} limits)";
        if (levels.Length > 0)
        {
            yield return $"Confidence intervals are {side}, at the {List(levels)} level.";
        }

        yield return $"The analyses were run with GpuRoc {Names.Version}.";
    }

    private static string Noun(Statistic statistic) => statistic switch
    {
        Sensitivity or Specificity => Names.Key(statistic),
        PartialAuc => "the partial AUC",
        Precision => "precision",
        Multiclass => "the summary and the classes",
        Curve => "the curves",
        Comparison => "the comparisons",
        _ => "the AUC",
    };

    private string Intervals(ReportTopic topic)
    {
        IntervalMethod[] usual = [.. topic.Methods.Where(method => method != Calibrated || topic.Methods.Count() == 1)];
        string some = usual.Length == topic.Methods.Count() ? ""
            : $", and for some estimates ({Owners(topic.Rows.Where(IsCalibrated))}) from the calibrated interval";
        return usual.Length == 0 ? $"No confidence interval could be computed for {Noun(topic.Statistic)}."
            : $"Confidence limits for {Noun(topic.Statistic)} came from "
                + $"{List(usual.Select(method => cite.Method(method, topic.Statistic)))}{some}.";
    }

    /// <summary>The markers or groups that some rows belong to, or their number if they are many.</summary>
    private static string Owners(IEnumerable<RocInterval> rows)
    {
        string[] names = [.. rows.Select(row => row.Marker is null ? row.Group! : Subject(row.Marker, row.Group)).Distinct()];
        return names.Length <= MostNamed ? List(names) : $"{Numbers.Count(names.Length)} of the analyses";
    }

    private string CiteVariance() => cite.ByName(Clustered ? Source.Obuchowski : Source.DeLong);
}
