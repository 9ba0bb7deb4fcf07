using System.Diagnostics;
using System.Text;

namespace GpuRoc.Cli.Cluster;

/// <summary>A job that sbatch accepted.</summary>
/// <param name="Cluster">Where it went, if there was a choice.</param>
internal sealed record SlurmJob(string Id, string? Cluster)
{
    /// <summary>The option that takes another command to its cluster.</summary>
    public string[] Where => Cluster is null ? [] : [$"--clusters={Cluster}"];

    /// <summary>From what sbatch --parsable prints: the number, and perhaps a semicolon and the cluster.</summary>
    public static SlurmJob? Parse(string text) => text.Trim().Split(';') is [[_, ..] id, .. var rest] && id.All(char.IsAsciiDigit)
        ? new(id, rest.FirstOrDefault())
        : null;

    public override string ToString() => Cluster is null ? Id : $"{Id};{Cluster}";
}

internal sealed class SlurmCommands(Terminal terminal)
{
    public void RequireSbatch() => _ = Find("sbatch") ?? throw CommandException.Fault(
        "sbatch is not on the PATH. Run submit on a Slurm login node, or see the scripts with --dry-run.");

    /// <summary>Writes a script and submits it.</summary>
    /// <returns>The job, and whether it succeeded, if the options made sbatch wait for it.</returns>
    public (SlurmJob Job, bool Succeeded) Submit(SlurmScript script, string[] more, CancellationToken cancellation)
    {
        AtomicFile.Write(script.Location, stream => stream.Write(Encoding.UTF8.GetBytes(script.Text)));

        // The options are given again here, since SBATCH_* variables override a script's but not these.
        Reply reply = Run("sbatch", ["--parsable", .. script.Options, .. more, script.Location], script.Ignored, cancellation);
        SlurmJob job = reply.Lines.Select(SlurmJob.Parse).LastOrDefault(found => found is not null)
            ?? throw CommandException.Fault($"sbatch did not accept {script.Location}:\n{reply.Errors}");
        if (reply.Errors.Length > 0)
        {
            terminal.Note(Mention.Name(reply.Errors));
        }

        return (job, reply.Succeeded);
    }

    /// <summary>Whether the job is gone.</summary>
    public bool Cancel(SlurmJob job) => Run("scancel", [.. job.Where, job.Id], [], default).Succeeded;

    /// <summary>
    /// A job's tasks that are waiting or running, with −1 for one that is not an array. The script tells it from a later job
    /// with the same number.
    /// </summary>
    public int[] Queued(SlurmJob job, string folder, CancellationToken cancellation)
    {
        Reply reply = Run(
            "squeue", [.. job.Where, "--noheader", "--array", "--all", $"--jobs={job.Id}", "--format=%T|%K|%o"], ["SQUEUE_"],
            cancellation);
        if (!reply.Succeeded && !reply.Errors.Contains("Invalid job id", StringComparison.Ordinal))
        {
            terminal.Say(new(Severity.Warning, "run",
                $"squeue cannot say whether job {job.Id} still waits, so it may be queued twice. {Mention.Name(reply.Errors)}"));
        }

        return
        [
            .. from line in reply.Lines
               let fields = line.Split('|', 3)
               where fields is [not "COMPLETING", _, var script] && script.StartsWith(folder, StringComparison.Ordinal)
               select int.TryParse(fields[1], out int task) ? task : -1,
        ];
    }

    private string? Find(string program) => (terminal.Variable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    private Reply Run(string program, string[] arguments, IReadOnlyList<string> ignored, CancellationToken cancellation)
    {
        if (Find(program) is not { } path)
        {
            return new(false, [], $"{program} is not on the PATH.");
        }

        var start = new ProcessStartInfo(path, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (string name in start.Environment.Keys.Where(name => SbatchOptions.StartsWithAny($"{name}=", ignored)).ToList())
        {
            start.Environment.Remove(name);
        }

        using Process process = Process.Start(start)!;
        using CancellationTokenRegistration stop = cancellation.Register(process.Kill);
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        return new(process.ExitCode == 0, output.Split('\n'), errors.Result.Trim());
    }

    private sealed record Reply(bool Succeeded, string[] Lines, string Errors);
}
