using System.Text.RegularExpressions;
using GpuRoc.Cli.Input;

namespace GpuRoc.Cli.Tests.Graphics;

public partial class MethodsParagraphTests
{
    private static readonly LoadedData Dmd = Reports.Example("dmd.csv", "carrier", "pk");
    private static readonly IntervalOptions Quick = new() { Resamples = 200, Seed = 7 };

    [Fact]
    public void An_AUC_alone_claims_nothing_else()
    {
        MethodsParagraph methods = Write(Dmd, new(), new Auc());

        Assert.Contains("67 cases and 127 controls", methods.Text);
        Assert.Contains("DeLong et al. (1988)", methods.Text);
        Assert.DoesNotMatch("bootstrap|[Ss]ensitivity|partial|compared|missing|score-type|cluster", methods.Text);
    }

    [Fact]
    public void The_exact_bootstrap_is_not_called_resampling()
    {
        string exact = Write(Dmd, new(), new Sensitivity(0.9)).Text, drawn = Write(Dmd, Quick, new Sensitivity(0.9)).Text;

        Assert.Contains("computed exactly", exact);
        Assert.DoesNotContain("seed", exact);
        Assert.Contains("200 resamples drawn separately from cases and controls (seed 7)", drawn);
        Assert.DoesNotContain("exactly", drawn);
    }

    [Fact]
    public void Clustered_data_credit_Obuchowski_in_place_of_DeLong()
    {
        string text = Write(Reports.Generated(80, ["a", "b"], clustered: true), Quick, Reports.Usual).Text;

        Assert.Contains("Obuchowski (1997)", text);
        Assert.Contains("whole clusters", text);
        Assert.DoesNotContain("DeLong", text);
    }

    [Fact]
    public void The_fallback_is_named_when_it_gave_the_limits()
    {
        LoadedData input = Reports.Generated(10, ["a"]);
        input.Data.AddMarker("perfect", [6, 1, 7, 2, 8, 3, 9, 4, 10, 5]);

        Assert.Contains("score-type interval", Write(input, new(), new Auc()).Text);
        Assert.Contains("score-type interval", Write(input, new(), new Comparison()).Text);
        Assert.Contains("Wilson (1927)", Write(input, Quick, new Comparison { Of = new Sensitivity(0.8) }).Text);
    }

    [Fact]
    public void A_method_that_gave_no_interval_is_not_claimed()
    {
        string text = Write(Reports.Generated(3, ["a"]), new(), new Auc()).Text;

        Assert.Contains("No confidence interval could be computed", text);
        Assert.DoesNotMatch("DeLong|Yue|95%", text);
    }

    [Fact]
    public void Missing_scores_the_level_and_the_side_are_stated()
    {
        LoadedData ovarian = Reports.Example("ovarian.csv", "popind", "alb", "tp", "kg");

        string text = Write(ovarian, new() { Levels = [0.9], Side = Side.Lower }, new Comparison { Margin = 0.1 }).Text;

        Assert.Contains("observations complete for all markers", text);
        Assert.Contains("one-sided (lower limits), at the 90% level", text);
        Assert.Contains("lower limit exceeded −0.1", text);
    }

    [Fact]
    public void The_reference_list_holds_exactly_the_works_cited_for_every_method()
    {
        LoadedData input = Reports.Generated(60, ["a", "b", "c"]);
        Statistic[] statistics =
        [
            .. Reports.Usual, new Specificity(0.8), new Comparison { Contrasts = ContrastFamily.Best },
            new PartialAuc(0, 0.5) { Model = CaseModel.Normal, Scale = AreaScale.McClish },
        ];
        foreach (Statistic statistic in statistics)
        {
            foreach (IntervalMethod method in statistic.Methods())
            {
                MethodsParagraph methods = Write(input, Quick with { Methods = [method] }, statistic);

                var cited = Citation().Matches(methods.Text).Select(match => $"{match.Groups[1]} {match.Groups[2]}").Distinct();
                var listed = methods.Cite.References.Select(work => $"{work.Split(' ')[0]} {work.Split('(', ')')[1]}");
                Assert.Equal(cited.Order(), listed.Order());
            }
        }
    }

    private static MethodsParagraph Write(LoadedData input, IntervalOptions options, params Statistic[] statistics)
    {
        ReportContent content = Reports.Of(input, options, statistics);
        return new MethodsParagraph(content, Chapter.Of(content));
    }

    [GeneratedRegex(@"([A-Z]\w+)(?: et al\.| and [A-Z]\w+)?(?:, | \()((?:19|20)\d\d)")]
    private static partial Regex Citation();
}
