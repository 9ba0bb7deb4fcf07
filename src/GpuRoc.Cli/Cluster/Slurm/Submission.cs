namespace GpuRoc.Cli.Cluster;

/// <summary>Queues a job array and its merge, so that either both are there or neither is.</summary>
internal sealed class Submission(SlurmCommands slurm, SubmittedJobs queue, Action<string> say)
{
    private (SlurmJob Job, string Shards)? array;

    /// <summary>
    /// The merge runs even if a task fails, so that its log names what is missing. It can wait only on its own cluster.
    /// </summary>
    public static string[] After(List<SlurmJob> arrays) => arrays.Count == 0 ? []
        : [$"--dependency=afterany:{string.Join(':', arrays.Select(job => job.Id))}", .. arrays[0].Where];

    public void AddArray(SlurmScript script, string shards)
    {
        SlurmJob job = slurm.Submit(script, queue.Arrays.FirstOrDefault()?.Where ?? [], CancellationToken.None).Job;
        queue.Add(job);
        array = (job, shards);
    }

    public void AddMerge(SlurmScript script, string result, bool waits, CancellationToken cancellation)
    {
        queue.Arrays.ForEach(earlier =>
            say($"Job array {earlier.Id} is still in the queue, and its shards were not sent again."));
        if (array is null && !waits && queue.Merges is [.., SlurmJob same] && File.Exists(script.Location)
            && File.ReadAllText(script.Location) == script.Text)
        {
            say($"Merge job {same.Id} is still in the queue. Nothing was submitted.");
            return;
        }

        string[] after = After(array is { Job: var queued } ? [.. queue.Arrays, queued] : queue.Arrays);
        (SlurmJob merge, bool succeeded) =
            waits ? SubmitOrWithdraw(script, [.. after, "--wait"], cancellation) : SubmitOrWithdraw(script, after, default);
        queue.Add(merge);
        if (array is var (tasks, shards))
        {
            say($"Submitted job array {tasks.Id} for {shards}.");
        }

        string logs = Path.GetDirectoryName(script.Location)!;
        say(!succeeded ? throw CommandException.Fault($"Merge job {merge.Id} failed. Its log is in {logs}.")
            : waits ? $"Merge job {merge.Id} wrote {result}; the logs are in {logs}."
            : $"Submitted merge job {merge.Id}. It writes {result}; the logs are in {logs}.");
    }

    private (SlurmJob, bool) SubmitOrWithdraw(SlurmScript script, string[] more, CancellationToken cancellation)
    {
        try
        {
            return slurm.Submit(script, more, cancellation);
        }
        catch (Exception error) when (error is CommandException or IOException && array is { Job: var tasks })
        {
            throw CommandException.Fault(
                $"{error.Message}\n" + (slurm.Cancel(tasks) ? $"Job array {tasks.Id} was therefore cancelled."
                    : $"Job array {tasks.Id} could not be cancelled, and has no merge."),
                error);
        }
    }
}
