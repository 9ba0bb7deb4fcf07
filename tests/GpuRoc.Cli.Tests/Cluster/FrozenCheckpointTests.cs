using System.Diagnostics;
using System.Text.Json.Nodes;
using GpuRoc.Cli.Tests.Commands;

namespace GpuRoc.Cli.Tests.Cluster;

/// <summary>
/// Checkpoints written by the first release, which every later one must merge. Only a new format or a new version of the
/// random stream is a reason to write them again, with Samples/write.sh.
/// </summary>
public sealed class FrozenCheckpointTests
{
    private static string Sample(string name) => Repository.PathOf($"tests/GpuRoc.Cli.Tests/Cluster/Samples/{name}");

    [Theory]
    [InlineData("bootstrap")]
    [InlineData("simulation")]
    public void A_stored_job_merges_to_the_result_of_its_single_run(string name)
    {
        JsonNode[] stored = JsonNode.Parse(File.ReadAllText(Sample($"{name}.json"))).Rows();

        // Had the random stream changed, old pieces and new ones would be mixed without a word; so the job is run afresh too.
        ProcessStartInfo afresh = Runner.Start(name == "bootstrap" ? "auc" : "simulate", [.. WordsOf(name), "--format", "json"]);
        afresh.WorkingDirectory = Sample("");
        foreach (JsonNode[] rows in new[] { Runner.Json("merge", Sample(name)).Rows(), Outcome.Of(afresh).Json.Rows() })
        {
            Assert.Equal(stored.Length, rows.Length);
            foreach ((JsonNode expected, JsonNode actual) in stored.Zip(rows))
            {
                Assert.All(expected.AsObject()
                    .Where(field => field.Value?.GetValueKind() == System.Text.Json.JsonValueKind.Number),
                    field => Assert.Equal((double)field.Value, actual.Number(field.Key), 1e-10));
            }
        }
    }

    [Theory]
    [InlineData("all-methods", "auc", 6, "")]
    [InlineData("ties", "sensitivity", 1, "quantile")]
    public void A_stored_job_goes_on_although_its_words_now_mean_more(string name, string command, int rows, string rule)
    {
        using var scratch = new TempFolder();
        foreach (string file in Directory.GetFiles(Sample(name), "*", SearchOption.AllDirectories))
        {
            string copy = scratch[Path.GetRelativePath(Sample(name), file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        ProcessStartInfo again = Runner.Start(command, [.. WordsOf(name), "--checkpoint", scratch[""], "--format", "json"]);
        again.WorkingDirectory = Sample("");
        Outcome resumed = Outcome.Of(again);

        Assert.Contains("An earlier gpuroc began the job", resumed.Error);
        Assert.Contains("pieces came from", resumed.Error);
        Assert.Equal(rows, resumed.Json.Rows().Length);
        Assert.Equal(rule, resumed.Json.Rows()[0].Word("cutoff_rule") ?? "");
        Assert.Equal(Runner.Json("merge", Sample(name)).Results(), resumed.Json.Results());
    }

    private static string[] WordsOf(string name) =>
        [.. JsonNode.Parse(File.ReadAllText(Sample($"{name}/job.json")))["origin"].Rows("words").Select(word => (string)word)];
}
