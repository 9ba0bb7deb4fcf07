using System.Text.Json.Nodes;
using GpuRoc.Cli.Tests.Commands;

namespace GpuRoc.Cli.Tests.Studies;

/// <summary>Populations from files, grids of factors, and the files that hold what lies behind a result.</summary>
public sealed class ExportTests : IDisposable
{
    private const string Study = """
        statistic = "auc"
        methods = ["wald", "logit"]
        runs = 300
        sizes = [[12, 20]]

        [[scenario]]
        name = "file"
        population = "people.csv"
        label = "carrier"
        marker = "pk"

        [[scenario]]
        name = "grid"
        vary = { auc = [0.7, 0.9], case_variance = [1, 4] }
        """;

    private readonly TempFolder folder = new();

    public ExportTests()
    {
        File.Copy(Repository.PathOf("examples/dmd.csv"), folder["people.csv"]);
        folder.Write("study.toml", Study);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_gives_the_truth_and_a_grid_gives_its_factors_as_fields()
    {
        JsonNode[] rows = Runner.Json("simulate --method wald", folder["study.toml"]).Rows();

        Assert.Equal(0.8131, rows[0].Number("truth"), 5e-5);
        Assert.Equal(
            [(0.7, 1), (0.7, 4), (0.9, 1), (0.9, 4)], rows[1..].Select(row => (row.Number("auc"), row.Number("case_variance"))));
        Assert.All(rows[1..], row => Assert.Equal(row.Number("auc"), row.Number("truth"), 1e-9));
    }

    [Fact]
    public void A_grid_is_plotted_by_factor_and_as_a_zip_plot()
    {
        Runner.Run(
            "simulate --scenario grid", folder["study.toml"], "--plot", folder["plot.svg"], "--zip-plot", folder["zip.svg"])
                .Succeeds();

        Assert.All(["plot.svg", "zip.svg"], name => Assert.Contains(
            "case_variance", System.Xml.Linq.XDocument.Load(folder[name]).Root.Value));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void Analysing_the_exported_samples_gives_each_runs_limits(string ending)
    {
        Runner.Run(
            "simulate --scenario file --method wald --runs 20", folder["study.toml"], "--per-run", folder["runs.csv"],
            "--samples", folder[$"samples.{ending}"]).Succeeds();

        JsonNode[] again =
            Runner.Json("auc --label label --marker marker_1 --by run --method wald", folder[$"samples.{ending}"]).Rows();

        string[][] table = [.. File.ReadLines(folder["runs.csv"]).Select(line => line.Split(','))];
        Assert.Equal(20, table.Length - 1);
        foreach (string[] run in table[1..])
        {
            string Cell(string field) => run[Array.IndexOf(table[0], field)];
            JsonNode row = again.Single(each => each.Word("group") == Cell("run"));
            Assert.All(
                ["estimate", "se", "lower", "upper"], field =>
                    Assert.Equal(row.Number(field), double.Parse(Cell(field), null), 1e-12));
        }
    }

    [Fact]
    public void Shards_merge_to_the_same_files_without_the_population()
    {
        string[] Files(string name) => ["--per-run", folder[$"{name}-runs.csv"], "--samples", folder[$"{name}-samples.csv"]];
        JsonNode whole = Runner.Json("simulate", [folder["study.toml"], .. Files("whole")]);
        foreach (string shard in new[] { "0/2", "1/2" })
        {
            Runner.Run("simulate", [folder["study.toml"], "--shard", shard, "--checkpoint", folder["job"], .. Files("part")])
                .Succeeds();
        }

        File.Delete(folder["people.csv"]);
        JsonNode merged = Runner.Json("merge", [folder["job"], .. Files("merged")]);

        Assert.Equal(whole.Results(), merged.Results());
        Assert.False(File.Exists(folder["part-runs.csv"]));
        Assert.All(["runs", "samples"], name => Assert.Equal(
            File.ReadAllText(folder[$"whole-{name}.csv"]), File.ReadAllText(folder[$"merged-{name}.csv"])));
    }

    [Fact]
    public void Replicates_are_the_same_from_shards_and_within_little_memory()
    {
        const string Line = $"compare {Runner.Ovarian} --method bootstrap --resamples 9000";
        Runner.Run(Line, "--replicates", folder["whole.csv"]).Succeeds();
        Runner.Run(Line, "--replicates", folder["small.csv"], "--memory", "16").Succeeds();
        Runner.Run(Line, "--shard", "0/2", "--checkpoint", folder["job"]).Succeeds();
        Assert.NotEqual(0, Runner.Run("merge", folder["job"], "--replicates", folder["merged.csv"]).Code);
        Assert.False(File.Exists(folder["merged.csv"]));
        Runner.Run(Line, "--shard", "1/2", "--checkpoint", folder["job"]).Succeeds();
        Runner.Run("merge", folder["job"], "--replicates", folder["merged.csv"]).Succeeds();

        string[] lines = File.ReadAllLines(folder["whole.csv"]);
        Assert.Equal(("alb,tp,kg", 9001), (lines[0], lines.Length));
        Assert.All(["small.csv", "merged.csv"], name => Assert.Equal(lines, File.ReadAllLines(folder[name])));
    }

    [Fact]
    public void An_old_checkpoint_has_no_bias_and_says_why()
    {
        JsonNode row = Runner.Json("merge", Repository.PathOf("tests/GpuRoc.Cli.Tests/Cluster/Samples/simulation-2")).Rows()[0];

        Assert.Null(row["bias"]);
        Assert.Contains("earlier", row.Word("note"));
    }

    [Fact]
    public void A_plan_draws_from_a_file()
    {
        JsonNode plan = Runner.Json(
            "plan --label carrier --marker pk --width 0.2 --runs 300", "--population", folder["people.csv"]);

        Assert.Equal(0.8131, plan.Rows()[0].Number("truth"), 5e-5);
    }

    [Theory]
    [InlineData("--method wald --replicates", "out.csv", "resampl")]
    [InlineData("--method bca --replicates", "out.txt", "must end in")]
    [InlineData("--method bca --replicates", "people.csv", "input")]
    public void A_file_that_cannot_be_written_is_refused_and_nothing_changes(string words, string name, string reason)
    {
        string before = folder.Snapshot();

        Outcome refused = Runner.Run($"auc --label carrier --marker pk {words}", folder[name], folder["people.csv"]);

        Assert.Equal((2, before), (refused.Code, folder.Snapshot()));
        Assert.Contains(reason, refused.Error);
    }
}
