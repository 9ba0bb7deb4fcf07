using System.Xml.Linq;
using GpuRoc.Cli.Graphics;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Tests.Graphics;

public class HtmlReportTests
{
    private static readonly IntervalOptions Quick = new() { Resamples = 200 };

    private static readonly string[] AwkwardNames =
    [
        "<script>document.title = 1</script>", "</title></svg><img src=x> &amp; ]]> <!--", "a_{b}^{2} \"c\" 'd'",
        "bell\a nul\0 \u202Eturned", new string('W', 300), "血清クレアチンキナーゼ入院時の値 Щёлочная фосфатаза 😀",
    ];

    [Fact]
    public void Tables_hold_the_known_results_for_the_shipped_data()
    {
        string dmd = HtmlReport.Render(
            Reports.Of(Reports.Example("dmd.csv", "carrier", "pk"), new(), new Sensitivity(0.8), new Sensitivity(0.9)));
        string ovarian = HtmlReport.Render(Reports.Of(Reports.Example("ovarian.csv", "popind", "alb", "tp", "kg"), new(),
            new Comparison { Critical = CriticalRule.Independent }));

        var sensitivity = Assert.Single(Rows(dmd), row => row["Specificity"] == "0.9");
        Assert.Equal(["0.5821", "(0.4496, 0.7199)", "67", "127"],
            [sensitivity["Estimate"], sensitivity["95% CI"], sensitivity["Cases"], sensitivity["Controls"]]);
        var contrast = Assert.Single(Rows(ovarian), row => row["Contrast"] == "alb - kg");
        Assert.Equal(["(−0.2018, 0.2395)", "6"], [contrast["95% simultaneous CI"], contrast["Dropped"]]);
        Assert.Contains("df = 2, p = 0.2817", ovarian);
    }

    [Fact]
    public void Every_warning_notice_and_row_note_reaches_the_page()
    {
        string[] warnings = [.. Enumerable.Range(0, 20).Select(i => $"Ties in marker {i}."), "Low scores may mean disease."];
        var result = new RocResult
        {
            Intervals = [new() { Marker = "m", Level = 0.95, Estimate = 0.5, Note = "There is only one case." }],
            Warnings = [.. warnings.Select((text, i) => new RocWarning(i < 20 ? WarningKind.Ties : WarningKind.Direction, text))],
        };

        string html = HtmlReport.Render(
            new ReportContent(Reports.Generated(4, ["m"]), new(), [new(TopicList.Of(new Auc()), result)], "gpuroc")
            {
                Notices = [Message.Note("left_out", "Nothing was compared."),
                    Message.Note("left_out", "Choose some with --marker.")],
            });

        Assert.All(warnings.Concat(["There is only one case.", "Nothing was compared."]), text => Assert.Contains(text, html));
        Assert.Contains("with <code>--marker</code>.", html);
        Assert.Contains("Low scores may mean disease.", html[..html.IndexOf("<details", StringComparison.Ordinal)]);
    }

    [Theory]
    [InlineData(ContrastFamily.Pairwise, "first", "last")]
    [InlineData(ContrastFamily.Best, "last", "first")]
    public void Of_many_contrasts_the_figure_draws_those_that_matter(ContrastFamily family, string drawn, string tabledOnly)
    {
        var rows = Enumerable.Range(0, 60).Select(i => new RocInterval
        {
            Contrast = i == 0 ? "first" : i == 59 ? "last" : $"other {i}",
            Level = 0.95,
            Estimate = (i - 59) / 100.0,
            AdjustedP = i / 60.0,
        });
        var section = new Section(TopicList.Of(new Comparison { Contrasts = family }), new RocResult { Intervals = [.. rows] });

        string html = HtmlReport.Render(new ReportContent(Reports.Generated(4, ["m"]), new(), [section], "gpuroc"));

        Assert.Contains($">{drawn}</text>", html);
        Assert.DoesNotContain($">{tabledOnly}</text>", html);
        Assert.Contains("The 45 of 60", html);
        Assert.Equal(60, Rows(html).Count);
    }

    [Fact]
    public void A_million_rows_give_a_small_page()
    {
        string html = HtmlReport.Render(Reports.Of(Reports.Generated(1_000_000, ["m"]), Quick, new Auc(), new Curve()));

        Assert.Contains("500,000 cases", html);
        Assert.InRange(html.Length, 0, 50_000);
    }

    [Theory]
    [InlineData(1, 1000)]
    [InlineData(3, 500)]
    [InlineData(30, 1000)]
    public void The_page_is_legible_in_a_browser(int markers, int window)
    {
        string[] names = [.. Enumerable.Range(1, markers).Select(i => $"marker {i}")];
        Statistic[] statistics = [.. Reports.Usual.Where(statistic => markers > 1 || statistic is not Comparison)
            .Select(statistic => statistic is Comparison all ? all with { Critical = CriticalRule.Bonferroni } : statistic)];
        string html = HtmlReport.Render(Reports.Of(Reports.Generated(120, names), Quick with { Seed = 4242 }, statistics));

        Browser page = Browser.Open(html, window);

        Assert.Empty(page.Faults);
        Assert.Contains("svg", page.Tags);
        Assert.Contains("gpuroc report study.csv --label disease", page.Text);
        Assert.Contains("Seed4242", page.Text);
        Assert.Equal(markers * (markers - 1) / 2, Rows(html).Count(row => row.ContainsKey("Contrast")));
    }

    [Fact]
    public void Names_stay_text_whatever_they_hold()
    {
        ReportContent content = Reports.Of(Reports.Generated(120, AwkwardNames, AwkwardNames[..2]), Quick, Reports.Usual);
        content = content with
        {
            CommandLine = AwkwardNames[1],
            Notices =
            [.. AwkwardNames.Select(name => Message.Note("left_out", Mention.Name(name)))]
        };

        Browser page = Browser.Open(HtmlReport.Render(content));

        Assert.Empty(page.Faults);
        Assert.DoesNotContain(page.Tags, tag => tag is "script" or "img");
        Assert.All(AwkwardNames.Where(name => !name.Contains('\0')), name => Assert.Contains(name, page.Text));
        Assert.Contains(@"bell\u0007 nul\u0000 \u202eturned", page.Text);
    }

    [Fact]
    public void Every_kind_of_plot_is_legible_in_a_browser()
    {
        var input = Reports.Generated(60, AwkwardNames);
        var drawn = new Population(new DrawnAucs(2, 0.5, 0.9, 5));
        var normal = new Population(MarkerLaws.Binormal(0.8));
        var plan = new StudyPlan(new PartialAuc(0, 0.4), normal, PlanGoal.Width, 0.15) { Runs = 200, Options = Quick };
        var methods = new IntervalOptions { Methods = [IntervalMethod.Wald, IntervalMethod.Logit], Levels = [0.9, 0.95] };
        Scenario[] study =
        [
            .. AwkwardNames.Select(name => new Scenario(new Comparison(), drawn, 20, 20) { Name = name }),
            .. Enumerable.Range(10, 120).Select(size => new Scenario(new Auc(), normal, size, 20)),
        ];
        string[] plots =
        [
            Plots.Curves(Reports.Analyze(input, new Curve(), Quick)),
            Plots.Intervals(Reports.Analyze(input, new Threshold { Prevalence = 0.1 }, Quick).Intervals),
            Plots.Coverage(Roc.Simulate([.. study.Select(scenario => scenario with { Runs = 100, Options = methods })])),
            Plots.Plan(plan, Roc.Plan(plan)),
        ];

        Browser page = Browser.Open($"<!DOCTYPE html><meta charset=utf-8>{string.Concat(plots)}");

        Assert.Empty(page.Faults);
        Assert.Contains("Lower-tail error", page.Text);
    }

    [Fact]
    public void The_browser_check_finds_labels_that_overlap_or_are_cut_off()
    {
        var canvas = new Canvas("Faulty", 100) { Bottom = 40 };
        canvas.Text(10, 10, "first");
        canvas.Text(12, 12, "second");
        canvas.Text(90, 35, "third");

        Assert.Equal(["overlap: second | first", "cut off: third"], Browser.Open($"<!DOCTYPE html>{canvas}").Faults);
    }

    private static List<Dictionary<string, string>> Rows(string html) =>
    [
        .. XElement.Parse(html["<!DOCTYPE html>".Length..]).Descendants("table").SelectMany(table =>
            table.Element("tbody").Elements().Select(row => table.Descendants("th").Zip(row.Elements())
                .ToDictionary(cell => cell.First.Value, cell => cell.Second.Nodes().OfType<XText>().FirstOrDefault()?.Value))),
    ];
}
