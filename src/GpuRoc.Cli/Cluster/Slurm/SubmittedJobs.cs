using GpuRoc.Cli.Jobs;

namespace GpuRoc.Cli.Cluster;

/// <summary>What earlier submissions of a checkpoint still have in the queue, so that no shard is queued twice.</summary>
internal sealed class SubmittedJobs
{
    private readonly string file;
    private readonly int shards;

    /// <param name="folder">The folder of the scripts. Its file "jobs" has a line for each job: its number and its split.</param>
    /// <param name="shards">The split that is wanted now.</param>
    public SubmittedJobs(string folder, int shards, SlurmCommands slurm, CancellationToken cancellation)
    {
        (file, this.shards) = (Path.Combine(folder, "jobs"), shards);
        foreach (string[] line in (File.Exists(file) ? File.ReadAllLines(file) : []).Select(line => line.Split(' ')))
        {
            if (line is [string id, string split] && SlurmJob.Parse(id) is { } job
                && slurm.Queued(job, folder, cancellation) is [_, ..] tasks)
            {
                if (tasks[0] >= 0 && split != $"{shards}")
                {
                    throw CommandException.Fault($"Job array {job.Id} still has shards {Shard.Ranges(tasks.Order())} of {split} "
                        + $"in the queue. Give --shards {split}, or cancel it first.");
                }

                (tasks[0] >= 0 ? Arrays : Merges).Add(job);
                Shards.UnionWith(tasks);
            }
        }
    }

    public List<SlurmJob> Arrays { get; } = [];

    public List<SlurmJob> Merges { get; } = [];

    /// <summary>The shards that are waiting or running.</summary>
    public HashSet<int> Shards { get; } = [];

    public void Add(SlurmJob job) => File.AppendAllText(file, $"{job} {shards}\n");
}
