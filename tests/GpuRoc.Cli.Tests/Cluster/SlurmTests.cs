using System.Diagnostics;
using System.Text.Json.Nodes;
using GpuRoc.Cli.Tests.Commands;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Cluster;

public sealed class SlurmTests
{
    [Fact]
    public void A_bootstrap_and_a_simulation_survive_a_real_cluster()
    {
        using var scratch = new TempFolder();
        using var slurm = LocalSlurm.Start();
        string Submit(string options, params string[] more)
        {
            ProcessStartInfo start = Runner.Start($"submit --partition main --time 10 --cpus-per-task 1 {options}", more);
            start.WorkingDirectory = scratch.Folder;
            return slurm.Run(start).Text;
        }

        string Results(string file) => JsonNode.Parse(File.ReadAllText(scratch[file])).Results();

        // Every name here would go wrong in a shell, or in a pattern for Slurm's logs.
        const string Marker = "p k $(touch ran) 'x'", Folder = "it's 100%j \"$(touch ran)\" #1";
        string data = scratch.Write("my data.csv", File.ReadAllText(Repository.PathOf("examples/dmd.csv")).Replace("pk", Marker));
        const string Bootstrap = "auc --label carrier --method bca --resamples 200000 --marker";
        string[] rest = [Marker, "my data.csv", "--checkpoint", Folder, "--output", "auc.json"];

        // Shard 1 is cancelled before it starts. The merge says so, and submitting again runs that shard alone.
        string array = Submit($"--shards 3 --hold -- {Bootstrap}", rest).Split(' ')[3];
        slurm.Run("scancel", $"{array}_1");
        slurm.Run("scontrol", "release", slurm.Run("squeue", "--noheader", "--format=%F").ReplaceLineEndings(","));
        slurm.AwaitEmptyQueue();
        Assert.Contains("shard 1 of 3",
            File.ReadAllText(Assert.Single(Directory.GetFiles(scratch[$"{Folder}/slurm"], "merge-*.log"))));
        Assert.False(File.Exists(scratch["auc.json"]));
        Assert.Contains("for shards 1 of 3", Submit($"--shards 3 -- {Bootstrap}", rest));
        slurm.AwaitEmptyQueue();
        Assert.Equal(Json(Bootstrap, Marker, data).Results(), Results("auc.json"));
        Assert.False(File.Exists(scratch["ran"]));

        // Shard 0 is killed as soon as it has begun its work, and is put back in the queue.
        string study = scratch.Write("study.toml", "statistic = 'auc'\nauc = 0.8\nsizes = [100, 100]\nruns = 300000");
        array = Submit("--shards 2 --checkpoint study -- simulate study.toml --output study.json").Split(' ')[3];
        slurm.Await(() => Directory.GetFiles(scratch["study/pieces"], "*-0of2-*").Length > 1, "shard 0 to start");
        slurm.Run("scontrol", "requeue", $"{array}_0");
        slurm.Await(() => slurm.Run("squeue", "--noheader", $"--jobs={array}_0", "--format=%T") == "PENDING", "the requeue");
        slurm.Run("scontrol", "update", $"JobId={array}_0", "StartTime=now");
        slurm.AwaitEmptyQueue();
        string log = File.ReadAllText(scratch[$"study/slurm/shards-{array}_0.log"]);
        Assert.Contains("REQUEUE", log);
        Assert.Contains("The finished work is in", log);
        Assert.True(log.Contains("threads 1;"), log);
        Assert.Equal(Json("simulate", study).Results(), Results("study.json"));
    }

    [Fact]
    public void Nothing_is_queued_twice_or_left_behind()
    {
        using var scratch = new TempFolder();
        using var slurm = LocalSlurm.Start();
        const string Bootstrap = $"auc {Runner.Dmd} --method bca --resamples 200000";
        Outcome Submit(string options)
        {
            ProcessStartInfo start = Runner.Start($"submit {options} -- {Bootstrap} --checkpoint work --output auc.json");
            start.WorkingDirectory = scratch.Folder;
            return slurm.Run(start);
        }

        string[] Queue() => [.. slurm.Run("squeue", "--noheader", "--array", "--format=%j%K").Split('\n').Order()];

        Submit("--shards 2 --hold --merge-option=--partition=none").Fails(1, "invalid partition", "was therefore cancelled");
        Assert.Equal([""], Queue());

        Assert.Equal("", Submit("--shards 2 --hold --quiet").Text);
        Assert.Contains("Nothing was submitted", Submit("--shards 2 --hold").Text);
        Submit("--shards 3").Fails(1, "Give --shards 2");
        Assert.Equal(["gpuroc-mergeN/A", "gpuroc-shards0", "gpuroc-shards1"], Queue());

        // Without the environment, the script alone must find the runtime.
        slurm.Run("scancel", "--partition=main");
        slurm.AwaitEmptyQueue();
        Assert.Contains("wrote auc.json", Submit("--shards 2 -W --export=NONE").Text);
        Assert.Equal(Json(Bootstrap).Results(), JsonNode.Parse(File.ReadAllText(scratch["auc.json"])).Results());
        string root = File.ReadLines(scratch["work/slurm/shards.sh"]).Single(line => line.Contains("DOTNET_ROOT=")).Split('=')[1];
        Assert.True(File.Exists(Path.Combine(root.Trim('\''), "dotnet")));
    }
}
