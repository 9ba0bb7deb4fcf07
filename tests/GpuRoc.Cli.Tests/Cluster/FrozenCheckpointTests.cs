using System.Diagnostics;
using System.Text.Json.Nodes;
using GpuRoc.Cli.Tests.Commands;

namespace GpuRoc.Cli.Tests.Cluster;

/// <summary>
/// Checkpoints written by each release, which every later one must merge. A new format or a new version of the random stream
/// adds samples, with Samples/write.sh, and keeps these.
/// </summary>
public sealed class FrozenCheckpointTests
{
    private static string Sample(string name) => Repository.PathOf($"tests/GpuRoc.Cli.Tests/Cluster/Samples/{name}");

    [Theory]
    [InlineData("bootstrap", 1)]
    [InlineData("simulation", 1)]
    [InlineData("bootstrap-2", 2)]
    [InlineData("cells-2", 2)]
    [InlineData("labels-2", 2)]
    [InlineData("classes-2", 2)]
    [InlineData("simulation-2", 2)]
    [InlineData("groups-2", 2)]
    [InlineData("bootstrap-3", 3)]
    [InlineData("cells-3", 3)]
    [InlineData("labels-3", 3)]
    [InlineData("classes-3", 3)]
    [InlineData("simulation-3", 3)]
    [InlineData("groups-3", 3)]
    [InlineData("population-3", 3)]
    public void A_stored_job_merges_to_exactly_the_result_of_its_single_run(string name, int stream)
    {
        JsonNode merged = Runner.Json("merge", Sample(name));

        HasStoredNumbers(name, merged);
        Assert.Equal(stream, merged["settings"].Number("stream"));
        Assert.Null(merged["settings"]["earlier_stream"]);
    }

    [Theory]
    [InlineData("bootstrap-3", "auc")]
    [InlineData("cells-3", "curve")]
    [InlineData("labels-3", "multiclass")]
    [InlineData("simulation-3", "simulate")]
    [InlineData("groups-3", "auc")]
    [InlineData("population-3", "simulate")]
    public void A_seed_draws_what_it_did_when_this_stream_began(string name, string command)
    {
        JsonNode result = Again(command, name).Json;

        HasStoredNumbers(name, result);
        Assert.Equal(Roc.StreamVersion, result["settings"].Number("stream"));
    }

    [Theory]
    [InlineData("half-bootstrap", "auc", false)]
    [InlineData("half-bootstrap", "auc", true)]
    [InlineData("half-simulation", "simulate", false)]
    public void An_unfinished_job_of_stream_1_keeps_its_pieces_and_says_how_it_was_finished(
        string name, string command, bool lost)
    {
        using TempFolder copy = CopyOf(name);
        Dictionary<string, byte[]> stored = Directory.GetFiles(copy["pieces"]).ToDictionary(file => file, File.ReadAllBytes);
        File.Delete(copy[lost ? "job.json" : "nothing"]);

        Outcome resumed = Again(command, name, "--checkpoint", copy[""]);
        JsonNode merged = Runner.Json("merge", copy[""]);

        Assert.Contains("1 of 2 pieces came from", resumed.Error);
        Assert.Contains("began with random stream 1", resumed.Error);
        Assert.All(stored, file => Assert.Equal(file.Value, File.ReadAllBytes(file.Key)));
        Assert.Equal(resumed.Json.Results(), merged.Results());
        Assert.NotEqual(Again(command, name).Json.Results(), merged.Results());
        Assert.All([resumed.Json, merged], result =>
        {
            Assert.Equal((3, 1), (result["settings"].Number("stream"), result["settings"].Number("earlier_stream")));
            Assert.Contains("random streams 1 and 3", result["warnings"].ToJsonString());
        });
    }

    [Theory]
    [InlineData("all-methods", "auc", 6, "")]
    [InlineData("ties", "sensitivity", 1, "quantile")]
    public void A_stored_job_goes_on_although_its_words_now_mean_more(string name, string command, int rows, string rule)
    {
        using TempFolder copy = CopyOf(name);

        // The words must be the very ones stored, and those name a file in the working folder.
        ProcessStartInfo start = Runner.Start(command, [.. WordsOf(name), "--checkpoint", copy[""], "--format", "json"]);
        start.WorkingDirectory = Sample("");

        Outcome resumed = Outcome.Of(start);

        Assert.Contains("An earlier gpuroc began the job", resumed.Error);
        Assert.Contains("pieces came from", resumed.Error);
        Assert.Equal(rows, resumed.Json.Rows().Length);
        Assert.Equal(rule, resumed.Json.Rows()[0].Word("cutoff_rule") ?? "");
        Assert.Equal(Runner.Json("merge", Sample(name)).Results(), resumed.Json.Results());
    }

    private static void HasStoredNumbers(string name, JsonNode result)
    {
        JsonNode[] stored = JsonNode.Parse(File.ReadAllText(Sample($"{name}.json"))).Rows();
        Assert.Equal(stored.Length, result.Rows().Length);
        foreach ((JsonNode expected, JsonNode actual) in stored.Zip(result.Rows()))
        {
            Assert.All(
                expected.AsObject().Where(field => field.Value?.GetValueKind() == System.Text.Json.JsonValueKind.Number),
                field => Assert.Equal((double)field.Value, actual.Number(field.Key)));
        }
    }

    private static Outcome Again(string command, string name, params string[] more)
    {
        IEnumerable<string> words = WordsOf(name).Select(word => File.Exists(Sample(word)) ? Sample(word) : word);
        return Runner.Run(command, [.. words, .. more, "--format", "json"]);
    }

    private static TempFolder CopyOf(string name)
    {
        var folder = new TempFolder();
        foreach (string file in Directory.GetFiles(Sample(name), "*", SearchOption.AllDirectories))
        {
            string copy = folder[Path.GetRelativePath(Sample(name), file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        return folder;
    }

    private static string[] WordsOf(string name) =>
        [.. JsonNode.Parse(File.ReadAllText(Sample($"{name}/job.json")))["origin"].Rows("words").Select(word => (string)word)];
}
