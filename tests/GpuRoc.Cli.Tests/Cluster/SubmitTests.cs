using System.Diagnostics;
using GpuRoc.Cli.Options;
using GpuRoc.Cli.Tests.Commands;
using GpuRoc.Cli.Wording;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Cluster;

/// <summary>What can be shown of submit without Slurm.</summary>
public sealed class SubmitTests : IDisposable
{
    private const string Bootstrap = $"auc {Dmd} --method bca --resamples 200000";

    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_dry_run_prints_both_scripts_and_writes_nothing()
    {
        string[] scripts = Run("submit --shards 4 --max-running 2 -p gpu --gres gpu:1 --time=1:00:00 --exclusive --dry-run "
            + "--merge-option=--partition=short --checkpoint",
                [scratch["work"], "--comment", "a \"b\"", "--", .. Words($"{Bootstrap} --format csv")])
            .Text.Split("#!/bin/sh\n")[1..];
        Assert.All(["--array=0-3%2", "-pgpu", "--gres=gpu:1", "--time=1:00:00", "--exclusive", "--comment=\"a \\\"b\\\"\""],
            option => Assert.Contains($"#SBATCH {option}\n", scripts[0]));
        Assert.Contains("auc --shard \"$SLURM_ARRAY_TASK_ID\"/4 ", scripts[0]);
        Assert.DoesNotContain("--format", scripts[0]);
        Assert.DoesNotContain("--gres", scripts[1]);
        Assert.Contains("#SBATCH --partition=short\n", scripts[1]);
        Assert.Contains("result.csv", scripts[1]);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Fact]
    public void Only_what_is_missing_is_submitted()
    {
        string Scripts() => Run($"submit --shards 4 --dry-run -- {Bootstrap} --checkpoint", scratch["work"]).Text;
        Run($"{Bootstrap} --shard 1/4 --checkpoint", scratch["work"]).Succeeds();
        Assert.Contains("--array=0,2-3\n", Scripts());
        Run($"{Bootstrap} --checkpoint", scratch["work"]).Succeeds();
        Assert.DoesNotContain("--array", Scripts());
    }

    [Theory]
    [InlineData($"--shards 2 {Bootstrap}", "after --")]
    [InlineData($"-- {Bootstrap}", "--shards N")]
    [InlineData($"--shards 2 --array=0-5 -- {Bootstrap}", "writes the array itself")]
    [InlineData($"--shards 2 script.sh -- {Bootstrap}", "'script.sh' belongs to no option")]
    [InlineData($"--shards 2 -- {Bootstrap} --level 95", "--level")]
    [InlineData($"--shards 2 -- {Bootstrap} --shard 0/2 --checkpoint work", "Leave it out")]
    [InlineData($"--shards 2 --dry-run -- {Bootstrap} --device cdua", "'cdua' is not a device")]
    [InlineData($"--shards 2 --test-only -- {Bootstrap}", "--dry-run")]
    [InlineData("--shards 2 -- plan --auc 0.8 --width 0.1", "cannot be split")]
    [InlineData("--shards 2 -- auc - --label y --marker x --method bca", "standard input")]
    public void A_mistake_is_found_before_anything_is_submitted(string line, string message) =>
        Pipe("y,x\n0,1\n0,3\n1,2\n1,4\n", $"submit {line}").Fails(2, message);

    [Fact]
    public void A_missing_or_refusing_sbatch_is_reported()
    {
        new Runner { Variables = { ["PATH"] = scratch.Folder } }
            .Call($"submit --shards 2 -- {Bootstrap} --checkpoint", scratch["work"]).Fails(1, "sbatch is not on the PATH");

        WithSbatch("echo invalid partition >&2; exit 1", "").Fails(1, "invalid partition");
    }

    [Fact]
    public void The_merge_follows_the_array_to_its_cluster_and_asks_for_no_GPU()
    {
        const string Recording = "echo \"$SBATCH_GRES $SBATCH_GPUS_PER_NODE $*\" >>calls; echo '41;b'";
        WithSbatch(Recording, "-M a,b --tres-per-task=gres/gpu:1").Succeeds();

        string[] calls = File.ReadAllLines(scratch["calls"]);
        Assert.Matches("^gpu:1 2 .* -Ma,b --tres-per-task=gres/gpu:1 ", calls[0]);
        Assert.Matches("^  --parsable .* -Ma,b --dependency=afterany:41 --clusters=b ", calls[1]);
    }

    [Fact]
    public void The_merges_own_memory_replaces_the_arrays()
    {
        string merge =
            Run($"submit --shards 2 --mem-per-cpu=1G --merge-option=--mem=2G --dry-run -- {Bootstrap}").Text.Split("#!")[2];

        Assert.Equal(["#SBATCH --mem=2G"], merge.Split('\n').Where(line => line.Contains("--mem")));
    }

    [Fact]
    public void A_job_without_a_GPU_takes_none()
    {
        var job = new Runner { Variables = { ["SLURM_JOB_ID"] = "7" } };

        job.Call($"auc {Dmd} --device cpu,cuda:all").Fails(1, "gave this job no GPU");
        job.Call("devices --check --device cuda").Fails(1, "gave this job no GPU");
        Assert.Contains("--device cuda", job.Call($"submit --shards 2 --gpus 1 --dry-run -- {Bootstrap} --device cuda").Text);
    }

    [Fact]
    public void A_shell_reads_quoted_words_back_unchanged()
    {
        var random = new Random(3);
        string[] words =
            [.. Enumerable.Range(0, 300).Select(_ => random.GetString("a 1'\"$()`\\*?~#;&|<>!{}=%\né-", random.Next(6)))];
        string script = $"printf '%s\\0' {PlainText.ShellWords(words)}";
        Assert.Equal(words, Outcome.Of(new ProcessStartInfo(Needs.Program("sh"), ["-c", script])).Text.Split('\0')[..^1]);
    }

    [Theory]
    [InlineData("", null, "auto", null)]
    [InlineData("", "3", "auto", 3)]
    [InlineData("SLURM_JOB_ID=7 SLURM_CPUS_ON_NODE=1", null, "cpu", 1)]
    [InlineData("SLURM_JOB_ID=7 SLURM_CPUS_ON_NODE=8 SLURM_CPUS_PER_TASK=4 SLURM_JOB_GPUS=2", "64", "auto", 4)]
    public void A_task_keeps_to_what_it_was_given(string variables, string? asked, string device, int? threads)
    {
        var layer = new Layer(new Place());
        if (asked is not null)
        {
            layer["threads"] = new Entry(Keys.Threads, [[asked]], layer.Place);
        }

        RunOptions run = RunBinder.Bind(new SettingReader(new Mistakes(), layer.Place, layer),
            Words(variables).Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]).GetValueOrDefault);
        Assert.Equal((device, threads), (run.Device, run.Threads));
    }

    /// <summary>Submits with a shell script in place of sbatch, and with GPUs asked for by variables.</summary>
    private Outcome WithSbatch(string script, string options)
    {
        scratch.Write("sbatch", $"#!/bin/sh\n{script}\n");
        Outcome.Of(new ProcessStartInfo(Needs.Program("chmod"), ["+x", scratch["sbatch"]])).Succeeds();
        ProcessStartInfo start = Start($"submit --shards 2 {options} -- {Bootstrap}");
        start.WorkingDirectory = start.Environment["PATH"] = scratch.Folder;
        (start.Environment["SBATCH_GRES"], start.Environment["SBATCH_GPUS_PER_NODE"]) = ("gpu:1", "2");
        return Outcome.Of(start);
    }
}
