using System.Diagnostics;
using System.Text.Json.Nodes;
using GpuRoc.Cli.Tests.Commands;
using GpuRoc.Cli.Tests.Studies;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Cluster;

public sealed class ShardTests : IDisposable
{
    private const string Bootstrap = $"auc {Dmd} --method percentile,bca --resamples 200000";

    private readonly TempFolder scratch = new();

    private string Work => scratch["work"];

    private string[] PieceFiles =>
        Directory.Exists(Path.Combine(Work, "pieces")) ? Directory.GetFiles(Path.Combine(Work, "pieces")) : [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Bootstrap, 1)]
    [InlineData(Bootstrap, 7)]
    [InlineData($"sensitivity {Dmd} --specificity 0.9,0.8 --method all --resamples 100000", 3)]
    [InlineData($"pauc {Dmd} --fpr 0,0.4 --fpr 0.1,0.2 --model normal --power auto --method all --level 0.9,0.95", 3)]
    [InlineData(
        $"compare {Ovarian} --statistic sensitivity --specificity 0.8 --reference 5 --method all --side lower --margin 0.1", 2)]
    [InlineData(
        $"compare {Ovarian} --contrast 1,-0.5,-0.5 --method bootstrap --lower-is-positive tp --seed 18446744073709551615", 2)]
    [InlineData(
        "auc examples/ovarian.csv --label popind --marker alb --by complete --cluster kg --weight id --method percentile", 3)]
    [InlineData($"curve {Dmd}", 2)]
    [InlineData($"threshold {Dmd} --method all --prevalence 0.1", 2)]
    [InlineData($"precision {Ovarian} --recall 0.8 --method all --resamples 20000", 2)]
    [InlineData($"multiclass {Classes} --average hand-till --method all", 3)]
    [InlineData($"readers {Readers} --statistic sensitivity --specificity 0.8 --covariance bootstrap", 2)]
    [InlineData($"compare {Ovarian} --sampling-weight id --stratum complete --method all", 2)]
    [InlineData($"compare {Ovarian} --statistic threshold --cutoff 3,6,5 --method all", 2)]
    [InlineData($"report {Ovarian}", 4)]
    [InlineData($"sensitivity {Dmd} --specificity 0.9", 2)]
    public void A_merge_equals_the_single_run(string line, int shards)
    {
        for (int shard = shards - 1; shard >= 0; shard--)
        {
            Assert.Null(Shard(line, $"{shard}/{shards}", "--threads", $"{1 + (shard % 2)}")["results"]);
        }

        JsonNode single = Json(line), merged = Json("merge", Work);
        Assert.True(merged["settings"].AsObject().Remove("checkpoint"));
        Assert.Equal(single.ToJsonString(), merged.ToJsonString());
    }

    [Fact]
    public void A_study_merges_without_its_file_from_shards_on_different_devices()
    {
        File.Copy(StudyTests.Frozen, scratch["all.toml"]);
        string study =
            scratch.Write("small.toml", "statistic = 'auc'\nauc = 0.8\nruns = 40\nsizes = [[10, 10], [10, 12], [12, 10]]");
        string[] singles = [Json("simulate --runs 20", scratch["all.toml"]).Results(), Json("simulate", study).Results()];
        foreach ((int shard, string device) in new[] { "cpu", "ilgpu-cpu", "cpu,ilgpu-cpu" }.Index())
        {
            Shard("simulate --runs 20", $"{shard}/3", scratch["all.toml"]);
            Run($"simulate --shard {shard}/3 --device {device}", study, "--checkpoint", scratch["devices"]).Succeeds();
        }

        File.Delete(scratch["all.toml"]);
        Assert.Equal(singles, new[] { Work, scratch["devices"] }.Select(folder => Json("merge", folder).Results()));
    }

    [Fact]
    public void A_merge_names_missing_shards_and_writes_nothing()
    {
        Shard(Bootstrap, "2/5");
        Run("merge", Work, "--output", scratch["result.json"]).Fails(1, "shards 0-1,3-4 of 5");
        Assert.False(File.Exists(scratch["result.json"]));
    }

    [Theory]
    [InlineData("report", "--replicates")]
    [InlineData("auc --method bca", "--samples")]
    public void A_merge_exports_only_what_its_command_could(string command, string option)
    {
        Shard($"{command} {Dmd}", "0/1");

        Run("merge", Work, option, scratch["table.csv"]).Fails(2, option, "has no such output");
    }

    [Fact]
    public void Work_is_reused_whatever_the_split()
    {
        double half = Shard(Bootstrap, "0/2")["shard"].Number("pieces_computed");
        JsonNode again = Shard(Bootstrap, "0/2")["shard"], other = Shard(Bootstrap, "0/3")["shard"];
        Assert.Equal((0, half), (again.Number("pieces_computed"), again.Number("pieces_reused")));
        Assert.Equal(0, other.Number("pieces_computed"));

        Outcome rest = Run($"{Bootstrap} --format json --checkpoint", Work);
        Assert.Contains($"note: {half} of ", rest.Error);
        Assert.Equal(Json(Bootstrap).Results(), rest.Json.Results());
    }

    [Fact]
    public void Two_copies_of_a_shard_at_once_do_no_harm()
    {
        Parallel.For(0, 4, copy => Shard(Bootstrap, $"{copy % 2}/2"));
        Assert.Equal(Json(Bootstrap).Results(), Json("merge", Work).Results());
    }

    [Theory]
    [InlineData("pieces/*-1of2-*", true)]
    [InlineData("pieces/*-1of2-*", false)]
    [InlineData("data-*", false)]
    [InlineData("job.json", true)]
    [InlineData("job.json", false)]
    public void A_damaged_file_stops_the_merge_until_its_shard_is_run_again(string pattern, bool cut)
    {
        Shard(Bootstrap, "0/2");
        Shard(Bootstrap, "1/2");
        string file = Assert.Single(Directory.GetFiles(Work, pattern));
        byte[] bytes = File.ReadAllBytes(file);
        bytes[200] ^= 1;
        File.WriteAllBytes(file, cut ? bytes[..200] : bytes);

        Run("merge", Work).Fails(1, Path.GetFileName(file));
        Shard(Bootstrap, "1/2");
        Assert.Equal(Json(Bootstrap).Results(), Json("merge", Work).Results());
    }

    [Theory]
    [InlineData($"{Bootstrap} --seed 2", "seed is 1 there and 2 here")]
    [InlineData($"{Bootstrap} --level 0.9", "level is [0.95] there and [0.9] here")]
    [InlineData($"{Bootstrap} --missing 10.9", "the data differ")]
    [InlineData($"pauc {Dmd} --fpr 0,0.4", "the command is auc there and pauc here")]
    public void Another_job_is_refused_and_nothing_is_touched(string line, string difference)
    {
        Shard(Bootstrap, "0/2");
        string before = scratch.Snapshot();
        Run($"{line} --shard 1/2 --checkpoint", Work).Fails(1, difference);
        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void Pieces_of_another_job_a_later_format_and_a_foreign_file_are_refused()
    {
        Shard(Bootstrap, "0/1");
        Run($"{Bootstrap} --seed 2 --checkpoint", scratch["other"]).Succeeds();
        string foreign = Directory.GetFiles(scratch["other/pieces"])[0];
        File.Copy(foreign, Path.Combine(Work, "pieces", Path.GetFileName(foreign)));
        Run("merge", Work).Fails(1, Path.GetFileName(foreign), "another job");

        File.WriteAllText(scratch["other/job.json"],
            File.ReadAllText(scratch["other/job.json"]).Replace("\"format\": 1", "\"format\": 2"));
        Run("merge", scratch["other"]).Fails(1, "format 2");

        scratch.Write("job.json", "{ \"mine\": true }");
        Run($"{Bootstrap} --checkpoint", scratch.Folder).Fails(1, "is not gpuroc's");
        Assert.Equal("{ \"mine\": true }", File.ReadAllText(scratch["job.json"]));
    }

    [Fact]
    public void A_checkpoint_keeps_only_the_columns_used_and_guards_its_source()
    {
        string input = scratch.Write("data.csv", "name,y,x\nAnn Smith,0,1\nBo,0,3\nCy,1,2\nDi,1,4\n");
        Shard("auc --label y --marker x --method percentile", "0/1", input);
        Assert.All(Directory.GetFiles(Work), file => Assert.DoesNotContain("Smith", File.ReadAllText(file)));
        Run("merge", Work, "--output", input).Fails(2, "would be overwritten");
        Run("merge", Work, "--output", Path.Combine(Work, "job.json")).Fails(2, "would be overwritten");
    }

    [Fact]
    public void A_refused_job_leaves_no_checkpoint()
    {
        Run($"compare {Ovarian} --method bootstrap --contrast 1,-1 --shard 0/2 --checkpoint", Work).Fails(2, "--contrast");
        Assert.False(Directory.Exists(Work));
    }

    [Theory]
    [InlineData("TERM", 130)]
    [InlineData("KILL", 137)]
    public void After_a_signal_the_same_command_goes_on_from_the_finished_work(string signal, int code)
    {
        // The first scenario is quick and the second would take hours, so the signal always finds the job part done.
        string study = scratch.Write("study.toml",
            "statistic = 'auc'\nauc = 0.8\nsizes = [200, 200]\n[[scenario]]\nruns = 100\n[[scenario]]\nruns = 1e9");
        long Saved() => PieceFiles.Sum(file => new FileInfo(file).Length);
        using (Process process = Process.Start(Runner.Start("simulate --threads 1 --checkpoint", Work, study)))
        {
            try
            {
                Waiting.Until(() => Saved() > 0 || process.HasExited, "the first pieces to be saved");
                ProcessTests.Signal(process, signal);
                Waiting.Until(() => process.HasExited, "the process to end");
                Assert.Equal(code, process.ExitCode);
            }
            finally
            {
                process.Kill();
            }
        }

        Run("merge", Work).Fails(1, "no result yet", "Run the job's command again");
        JsonNode first = Shard("simulate", "0/100000", study)["shard"];
        Assert.True(first.Number("pieces_reused") > 0);
    }

    private JsonNode Shard(string line, string shard, params string[] more) =>
        Json(line, [.. more, "--shard", shard, "--checkpoint", Work]);
}
