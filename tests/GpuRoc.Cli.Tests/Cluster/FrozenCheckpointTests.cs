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
        string[] words = [.. JsonNode.Parse(File.ReadAllText(Sample($"{name}/job.json")))["origin"].Rows("words")
            .Select(word => (string)word)];
        ProcessStartInfo afresh = Runner.Start(name == "bootstrap" ? "auc" : "simulate", [.. words, "--format", "json"]);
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
}
