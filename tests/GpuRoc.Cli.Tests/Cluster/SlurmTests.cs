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
        Assert.Contains("threads 1;", log);
        Assert.Equal(Json("simulate", study).Results(), Results("study.json"));
    }
}
