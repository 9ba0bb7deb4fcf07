using System.Text;
using System.Text.Json.Nodes;
using GpuRoc.Cli.Options;
using GpuRoc.Cli.Tests.Commands;
using static GpuRoc.Cli.Tests.Commands.Runner;
using static GpuRoc.Distribution;

namespace GpuRoc.Cli.Tests.Studies;

public sealed class StudyTests
{
    internal static readonly string Frozen = Repository.PathOf("tests/GpuRoc.Cli.Tests/Studies/Samples/version-1.toml");

    private const string Small = "statistic = \"auc\"\nruns = 50\n[[scenario]]\nauc = 0.8\nsizes = [[10, 12]]\n";

    [Fact]
    public void The_frozen_sample_keeps_its_meaning()
    {
        var options = new IntervalOptions { Seed = 3, Clip = false };
        Scenario Cell(string name, Statistic statistic, Population population, IntervalOptions? chosen = null) =>
            new(statistic, population, 12, 16) { Name = name, Runs = 8, Options = chosen ?? options };
        IntervalOptions Resampled(params IntervalMethod[] methods) => options with { Methods = methods, Resamples = 50 };
        Scenario rates = Cell("rates", new Sensitivity(0.9), new(new MarkerLaws(Beta(4, 1), Beta(1, 3.5))),
            options with { Methods = [IntervalMethod.Bti, IntervalMethod.Btii], Levels = [0.9, 0.95] });
        var area = new PartialAuc(0, 0.4)
        {
            Model = CaseModel.Normal,
            Power = 0,
            Variance = VarianceRule.Tables,
            Scale = AreaScale.Normalized,
        };
        Scenario[] cells =
        [
            rates with { Cases = 20, Controls = 20 },
            rates with { Cases = 50, Controls = 30 },
            .. new[] { 0.8, 0.9 }.Select(target => Cell("ordinal", new Specificity(target) { Cutoff = CutoffRule.Step },
                new(new MarkerLaws(Gamma(3, 1), Exponential(1))) { Categories = 5 },
                Resampled(IntervalMethod.Percentile) with { Side = Side.Lower })),
            .. new[] { area, area with { From = 0.05, To = 0.5 } }.Select(range =>
                Cell("area", range, new(new MarkerLaws(LogNormal(1, 1), LogNormal(0, 1))),
                    Resampled(IntervalMethod.Na, IntervalMethod.Hbel1))),
            Cell("clustered", new Auc(), new(MarkerLaws.Binormal(0.8, 2)) { ClusterSize = 2, ClusterCorrelation = 0.3 }),
            Cell("drawn",
                new Comparison { Contrasts = ContrastFamily.Reference, Reference = "1", Critical = CriticalRule.Independent },
                new(new DrawnAucs(3, 0.6, 0.9, 4)) { Correlation = 0.5, CaseCorrelation = 0.2 }),
            Cell("weighted",
                new Comparison
                {
                    Of = new PartialAuc(0.7, 1) { OverTpr = true },
                    Contrasts = ContrastFamily.Custom,
                    Weights = [[1, -0.5, -0.5], [0, 1, -1]],
                    Margin = 0.05,
                },
                new([.. new[] { Normal(1, 1), Normal(1.2, 1), Normal(1.5, 2) }.Select(
                    cases => new MarkerLaws(cases, Normal(0, 1)))])
                {
                    CorrelationMatrix = [[1, 0.2, 0.3], [0.2, 1, 0.4], [0.3, 0.4, 1]],
                },
                Resampled(IntervalMethod.Bootstrap)),
            Cell("groups", new Comparison { BetweenGroups = true }, new(MarkerLaws.Binormal(0.7), MarkerLaws.Binormal(0.8))),
            Cell("cut-off", new Threshold { Cost = 2, Prevalence = 0.1 }, new(MarkerLaws.Binormal(0.85))),
            Cell("band", new Curve { Specificities = [0.6, 0.8] }, new(MarkerLaws.Binormal(0.85)),
                Resampled(IntervalMethod.Band)),
        ];

        JsonNode document = Json("simulate", Frozen);
        Assert.Equal(
            Roc.Simulate(cells).Rows.Select(row => (row.Scenario.Name, row.Truth, row.Coverage, row.MeanLength, row.Power)),
            document.Rows().Select(row =>
                (row.Word("scenario"), (double?)row["truth"], (double?)row["coverage"], (double?)row["mean_length"],
                    (double?)row["power"])));
        Assert.Equal((3, 1, 64),
            (document["settings"].Number("seed"), document["settings"].Number("threads"), document["settings"].Number("memory")));

        // Zhou and Qin's first scenario has a true sensitivity of 0.946002.
        Assert.Equal(0.946002, document.Rows()[0].Number("truth"), 1e-6);
    }

    [Fact]
    public void Every_key_is_documented()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/studies.md"));
        string input = File.ReadAllText(Repository.PathOf("docs/input.md"))
            + File.ReadAllText(Repository.PathOf("docs/commands.md"));

        // A population's file takes the options of any data file, which have their own pages.
        Assert.All(Cli.Studies.StudyFile.ScenarioKeys.Concat(Keys.ForRunning), key => Assert.True(
            page.Contains($"`{key.Name}`") || (Cli.Studies.StudyFile.FileKeys.Contains(key) && input.Contains($"`{key.Flag}")),
            key.Name));
    }

    [Fact]
    public void Every_mistake_is_reported_with_its_line() => Pipe("""
        statistic = "sensitivity"
        run = 10
        sizes = [[20, 20]]

        [[scenario]]
        cases = "beta(4)"
        controls = "normal(0, -1)"
        sizes = [[20, 20.5]]

        [[scenario]]
        auc = 0.8
        specificity = 0.9
        methods = ["hbel2"]

        [[scenario]]
        auc = 0.8
        specificity = 0.9
        scale = "raw"
        threads = 2
        [extra]
        """, "simulate -").Fails(2, "9 mistakes", "line 2: 'run' is not a key of a study. Did you mean runs?",
        "line 5: Give the specificity", "line 6, cases:", "line 7, controls:", "line 8, sizes:", "line 13, method:",
        "line 18, scale: It applies only", "line 19: threads", "line 20:");

    [Theory]
    [InlineData("version = 2\nnovelty = 1\n" + Small, "line 1: The study is of version 2")]
    [InlineData("version = \"1\"\n" + Small, "line 1: The version must be")]
    [InlineData("seed = 1\nlevel = 0,9\n" + Small, "line 2: This is not valid TOML")]
    [InlineData("model = \"normal\"\n" + Small, "line 1, model: It applies only to the partial AUC")]
    [InlineData("output = \"a.csv\"\n" + Small, "Give --output to the command")]
    [InlineData(Small + "method = \"wald\"\nmethods = [\"logit\"]", "line 7, method: It was already given on line 6")]
    [InlineData(Small + "cases = \"normal(1, 1)\"", "together with cases")]
    [InlineData(Small + "level = [[0.9]]", "line 6, level:")]
    [InlineData(Small + "seed = [1, 2]", "line 6, seed: It takes one value")]
    [InlineData(Small + "runs = 2000000000", "line 6, runs:")]
    [InlineData(Small + "case_variance = -1", "line 6, case_variance:")]
    [InlineData("statistic = \"auc\"\nauc = 0.8\nsizes = [[10, 10000000]]", "line 3, sizes:")]
    [InlineData("statistic = \"compare\"\nauc = [0.8, 0.7]\nsizes = [10, 10]\ncorrelation = 1.5", "line 4, correlation:")]
    [InlineData("", "Give what to estimate")]
    public void A_mistake_names_its_line(string study, string message) => Pipe(study, "simulate -").Fails(2, message);

    [Fact]
    public void A_study_as_people_save_it_gives_the_same_result()
    {
        using var scratch = new TempFolder();
        string untidy = "Statistic = \" AUC \"\r\nRUNS = 5e1\r\n[[Scenario]]\r\n  auc = \"0.8\"\r\nsizes = [10, 12]\r\n";
        File.WriteAllText(scratch["study.toml"], untidy, Encoding.Unicode);
        Assert.Equal(Pipe(Small, "simulate - --format json").Json.Results(), Json("simulate", scratch["study.toml"]).Results());
    }

    [Fact]
    public void Options_override_the_file_and_a_chosen_scenario_keeps_its_result()
    {
        JsonNode[] all = Json("simulate --runs 12", Frozen).Rows();
        JsonNode only = Json("simulate --runs 12 --scenario groups", Frozen).Row();
        Assert.Equal(12, only.Number("runs"));
        Assert.Equal(all.Single(row => row.Word("scenario") == "groups").Number("mean_length"), only.Number("mean_length"));
        Run("simulate --scenario grups", Frozen).Fails(2, "Did you mean groups?");
    }
}
