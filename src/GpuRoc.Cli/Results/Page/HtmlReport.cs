using System.Xml.Linq;
using static GpuRoc.Cli.Results.Html;
using static GpuRoc.Cli.Graphics.RowLabels;

namespace GpuRoc.Cli.Results;

/// <summary>The report as one page that needs no script, network or other file.</summary>
internal sealed class HtmlReport(ReportContent content)
{
    private const int MostWarningsUnfolded = 12, MostNamesListed = 40;
    private int figures, tables;

    public static string Render(ReportContent content) =>
        $"<!DOCTYPE html>\n{new HtmlReport(content).Page().ToString(SaveOptions.DisableFormatting).ReplaceLineEndings("\n")}\n";

    private XElement Page()
    {
        List<Chapter> chapters = Chapter.Of(content);
        string title = $"ROC analysis of {string.Join(", ", content.Input.Source.Split(", ").Select(Path.GetFileName))}";
        List<(string Title, object Body)> parts =
        [
            .. Warnings(),
            .. chapters.Select((chapter, i) => (chapter.Title, (object)Body(chapter, i > 0 || !content.IsOverview).ToList())),
            ("Methods", Methods(new MethodsParagraph(content, chapters))),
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
        IEnumerable<Message> ofRows = content.Input.Warnings(content.Sections.Select(section => section.Topic.Statistic));
        List<Message[]> sets = WarningList.Grouped(ofRows.Concat(content.Sections.SelectMany(Advice.On).Distinct()));
        Message[] warnings = [.. sets.Select(set => set[0]), .. sets.SelectMany(set => set[1..])];
        Message[] notices = [.. content.Input.Notices.Concat(content.Notices).Distinct()];
        if (warnings.Length + notices.Length > 0)
        {
            XElement?[] lists = [Bullets(warnings, sets.Count, "warning"), Bullets(notices, notices.Length, "note")];
            yield return (warnings.Length > 0 ? "Warnings" : "Notes", lists);
        }
    }

    /// <summary>A list in which what follows the leading items is folded away.</summary>
    private static XElement? Bullets(Message[] items, int leading, string noun)
    {
        XElement List(IEnumerable<Message> some) =>
            Tag("ul", Class(noun + "s"), some.Select(item => Tag("li", WithOptionsAsCode(item))));
        int shown = Math.Min(leading, MostWarningsUnfolded), more = items.Length - shown;
        return items.Length == 0 ? null : more == 0 ? List(items)
            : Tag("div", List(items[..shown]),
                Folded(true, Numbers.Counted(more, $"more {noun}"), List(items[shown..])));
    }

    private IEnumerable<XElement> Body(Chapter chapter, bool tabulated)
    {
        foreach (OmnibusTest test in chapter.Result.Omnibus)
        {
            string df = $"df = {test.DegreesOfFreedom}", p = Numbers.PValue(test.P);
            string outcome = test.P is null ? $"undefined. {test.Note}"
                : (test.F is null ? $"χ² = {Numbers.Fixed(test.ChiSquare)}, {df}, "
                    : $"F = {Numbers.Fixed(test.F)}, {df} and {Numbers.Tenths(test.DenominatorDegreesOfFreedom)}, ")
                    + $"p {(p[0] == '<' ? $"< {p[1..]}" : $"= {p}")}.";
            string subject = Subject("Test that all contrasts are 0", IntervalText.Subject(test, chapter.Topic));
            yield return Tag("p", $"{subject}: {outcome}");
        }

        foreach ((Canvas canvas, string caption) in chapter.Topic.Figures(chapter))
        {
            yield return Tag("figure",
                Tag("div", Class("scroll"), canvas.ToElement()), Tag("figcaption", Tag("b", $"Figure {++figures}. "), caption));
        }

        if (tabulated && chapter.Rows.Count > 0)
        {
            string methods = string.Join(", ", chapter.Rows.Select(row => Names.Title(row.Method)).Distinct());
            string achieved = chapter.Rows.All(row => row.Achieved is null) ? ""
                : $" “Achieved” is the cut-off's {HeldRate(chapter.Rows[0])} in this sample.";
            yield return ResultTable.Build(chapter, content, ++tables, $"{chapter.Title}. Interval method: {methods}.{achieved}");
        }
    }

    private static XElement?[] Methods(MethodsParagraph methods) =>
    [
        Tag("p", Attribute("id", "methods"), methods.Text),
        !methods.Cite.References.Any() ? null : Tag("div", Attribute("id", "references"),
            Tag("h3", "References"), methods.Cite.References.Select(reference => Tag("p", reference))),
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
