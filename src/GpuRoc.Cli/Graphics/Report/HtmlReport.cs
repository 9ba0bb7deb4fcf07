using System.Xml.Linq;
using GpuRoc.Cli.Output;
using GpuRoc.Cli.Wording;
using static GpuRoc.Cli.Graphics.Html;
using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Graphics;

/// <summary>The report as one page that needs no script, network or other file.</summary>
internal sealed class HtmlReport
{
    private const int MostRowsPlotted = 45, MostWarningsUnfolded = 12, MostNamesListed = 40;
    private readonly ReportContent content;
    private int figures, tables;

    private HtmlReport(ReportContent content) => this.content = content;

    public static string Render(ReportContent content) =>
        $"<!DOCTYPE html>\n{new HtmlReport(content).Page().ToString(SaveOptions.DisableFormatting).ReplaceLineEndings("\n")}\n";

    private XElement Page()
    {
        List<ReportTopic> topics = ReportTopic.Of(content.Sections);
        string title = $"ROC analysis of {string.Join(", ", content.Input.Source.Split(", ").Select(Path.GetFileName))}";
        List<(string Title, object Body)> parts =
        [
            .. Warnings(),
            .. topics.Select(topic => (topic.Title, (object)Topic(topic).ToList())),
            ("Methods", Methods(new MethodsParagraph(content, topics))),
            ("Reproducing this report", Reproduction()),
        ];
        return Tag("html", Attribute("lang", "en"),
            Tag("head",
                Meta(Attribute("charset", "utf-8")),
                Meta(Attribute("name", "viewport"), Attribute("content", "width=device-width, initial-scale=1")),
                Meta(Attribute("http-equiv", "Content-Security-Policy"),
                    Attribute("content", "default-src 'none'; style-src 'unsafe-inline'")),
                Tag("title", title),
                new XElement("style", PageStyle.Css)),
            Tag("body", Tag("main",
                Tag("h1", title),
                DataDescription(),
                Tag("nav", parts.Select((part, i) => Tag("a", Attribute("href", $"#part-{i + 1}"), part.Title))),
                parts.Select((part, i) =>
                    Tag("section", Attribute("id", $"part-{i + 1}"), Tag("h2", part.Title), part.Body)))));
    }

    private static XElement Meta(params XAttribute[] attributes) => new("meta", attributes.AsEnumerable());

    private XElement DataDescription()
    {
        var input = content.Input;
        bool two = input.Data.HasTwoClasses;
        return Facts(
            ("Sheet", input.Sheet),
            ("Cases", two ? $"{Numbers.Count(content.Count(true))} ({input.Label} = {input.Positive})" : null),
            ("Controls", two ? $"{Numbers.Count(content.Count(false))} ({input.Label} = {input.Negative})" : null),
            ("Rows", two ? null : Numbers.Count(content.Count(false))),
            (input.Data.Labels is null ? "Classes" : "Labels", two ? null : input.Label),
            ("Rows left out", input.Dropped > 0 ? Numbers.Count(input.Dropped) : null),
            (input.Markers.Count == 1 ? "Marker" : "Markers", Listed(input.Markers)),
            ("Lower is positive", Listed(input.LowerIsPositive)),
            ("Groups", input.By),
            ("Clusters", input.Cluster),
            ("Weights", input.Weight),
            ("Sampling weights", input.SamplingWeight),
            ("Strata", input.Stratum));
    }

    private IEnumerable<(string, object)> Warnings()
    {
        List<Warning[]> sets = Warning.Grouped(content.Input.Doubts(content.Sections.Select(section => section.Statistic))
            .Select(Warning.OnTheRows).Concat(content.Sections.SelectMany(Advice.On).Distinct()));
        string[] warnings = [.. sets.Select(set => set[0]).Concat(sets.SelectMany(set => set[1..])).Select(each => each.Message)];
        string[] notices = [.. content.Input.Notices.Concat(content.Notices).Distinct()];
        if (warnings.Length + notices.Length > 0)
        {
            XElement?[] lists = [Bullets(warnings, sets.Count, "warning"), Bullets(notices, notices.Length, "note")];
            yield return (warnings.Length > 0 ? "Warnings" : "Notes", lists);
        }
    }

    /// <summary>A list in which what follows the leading items is folded away.</summary>
    private static XElement? Bullets(string[] items, int leading, string noun)
    {
        XElement List(IEnumerable<string> some) =>
            Tag("ul", Class(noun + "s"), some.Select(item => Tag("li", WithOptionsAsCode(item))));
        int shown = Math.Min(leading, MostWarningsUnfolded), more = items.Length - shown;
        return items.Length == 0 ? null : more == 0 ? List(items)
            : Tag("div", List(items[..shown]),
                Folded(true, Counted(more, $"more {noun}"), List(items[shown..])));
    }

    private IEnumerable<XElement> Topic(ReportTopic topic)
    {
        RocResult result = topic.Sections[0].Result;
        if (topic.Statistic is Curve)
        {
            yield return Figure(CurvePlot.Draw(result), CurveCaption(topic));
            yield break;
        }

        if (topic.Statistic is Precision)
        {
            yield return Figure(
                PrecisionPlot.Draw(topic.Sections),
                "Precision against recall. A marker no better than chance stays at the prevalence.");
        }
        else if (topic.Statistic is ReaderStudy)
        {
            yield return Figure(
                ReaderPlot.Draw(topic.Sections), "Each reader's estimates, and each modality's mean over the readers.");
        }

        foreach (OmnibusTest test in result.Omnibus)
        {
            string df = $"df = {test.DegreesOfFreedom}", p = Numbers.PValue(test.P);
            string outcome = test.P is null ? $"undefined. {test.Note}"
                : (test.F is null ? $"χ² = {Numbers.Fixed(test.ChiSquare)}, {df}, "
                    : $"F = {Numbers.Fixed(test.F)}, {df} and {Numbers.Tenths(test.DenominatorDegreesOfFreedom)}, ")
                    + $"p {(p[0] == '<' ? $"< {p[1..]}" : $"= {p}")}.";
            yield return Tag("p", $"{Subject("Test that all contrasts are 0", test.Group ?? test.Marker)}: {outcome}");
        }

        if (topic.Rows.Count == 0)
        {
            yield break;
        }

        string methods = string.Join(", ", topic.Rows.Select(row => Names.Title(row.Method)).Distinct());
        if (topic.Statistic is Comparison
            || (topic.Statistic is Auc or Multiclass && topic.Rows.Count is > 1 and <= MostRowsPlotted))
        {
            yield return Forest(topic);
        }

        string achieved = topic.Rows.All(row => row.Achieved is null) ? ""
            : $" “Achieved” is the cut-off's {HeldRate(topic.Rows[0])} in this sample.";
        yield return ResultTable.Build(topic, content, ++tables, $"{topic.Title}. Interval method: {methods}.{achieved}");
    }

    private XElement Forest(ReportTopic topic)
    {
        IReadOnlyList<RocInterval> rows = topic.Rows;
        string within = Varies(rows, row => (row.Group, row.Marker))
            ? $", within each {(rows[0].Group is null ? "marker" : "group")}" : "";
        string caption = topic.Statistic is Multiclass ? "Each model's summary, and each class against the rest."
            : topic.Statistic is not Comparison ? "The AUC of each marker. The line at 0.5 marks chance."
            : !Varies(rows, row => row.Contrast) ? "The contrast with its confidence interval."
            : $"Contrasts with simultaneous intervals: the confidence level holds for all of them together{within}.";
        bool withBest = topic.Statistic is Comparison { Contrasts: ContrastFamily.Best };
        if (withBest)
        {
            caption += " Each reaches 0: an upper limit of 0 rules out being the best, and a lower limit of 0 shows it.";
        }

        if (rows.Count > MostRowsPlotted)
        {
            // Against the best, small p-values belong to the worst markers, and a reader wants the contenders.
            string chosen = withBest ? "largest estimates" : "smallest adjusted p-values";
            caption += $" The {MostRowsPlotted} of {Numbers.Count(rows.Count)} with the {chosen} are drawn; "
                + $"Table {tables + 1} has them all.";
            rows = [.. rows.OrderBy(row => (withBest ? -row.Estimate : row.AdjustedP) ?? double.MaxValue).Take(MostRowsPlotted)];
        }

        return Figure(new ForestPlot(rows, topic.Statistic, content.Options.Side).Draw(), caption);
    }

    private static string CurveCaption(ReportTopic topic) => Join(" ",
        "Sensitivity against the false-positive rate at every cut-off. The diagonal is a marker no better than chance.",
        topic.Methods.Any() ? $"Limits were computed at {topic.Rows.DistinctBy(row => row.Target).Count()} specificities." : null,
        topic.Methods.Any(method => !CurvePlot.IsBand(method)) ? "Pointwise limits hold at one of them at a time." : null,
        topic.Methods.Any(CurvePlot.IsBand) ? "A curve's band holds at all of them at once." : null,
        topic.Rows.Any(row => row.CutoffRule == CutoffRule.Interpolate) ? "Within ties, limits are for the interpolated curve."
            : null);

    private XElement Figure(Canvas canvas, string caption) => Tag("figure",
        Tag("div", Class("scroll"), canvas.ToElement()), Tag("figcaption", Tag("b", $"Figure {++figures}. "), caption));

    private static XElement?[] Methods(MethodsParagraph methods) =>
    [
        Tag("p", Attribute("id", "methods"), methods.Text),
        !methods.References.Any() ? null : Tag("div", Attribute("id", "references"),
            Tag("h3", "References"), methods.References.Select(reference => Tag("p", reference))),
    ];

    private XElement[] Reproduction() =>
    [
        Tag("pre", Tag("code", content.CommandLine)),
        Facts(
            ("Version", $"GpuRoc {Names.Version}"),
            ("Seed", $"{content.Options.Seed}"),
            ("Random stream", string.Join(" and ", content.Streams)),
            ("Device", Join(", ", [.. content.Sections.Select(section => section.Result.Device).Distinct()]))),
    ];

    private static string Listed(IReadOnlyList<string> names) => string.Join(", ", names.Take(MostNamesListed))
        + (names.Count > MostNamesListed ? $" and {Numbers.Count(names.Count - MostNamesListed)} more" : "");

    private static XElement Facts(params (string Name, string? Value)[] facts) =>
        Tag("dl", facts.Where(fact => !string.IsNullOrEmpty(fact.Value))
            .Select(fact => new[] { Tag("dt", fact.Name), Tag("dd", fact.Value) }));
}
