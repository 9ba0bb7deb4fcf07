using System.CommandLine;

namespace GpuRoc.Cli.Jobs;

/// <summary>A job with everything else that its command line says.</summary>
/// <remarks><c>Bind</c> makes a job of the same command from other settings.</remarks>

internal sealed record Invocation(
    Job Job, Func<JobRequest, Job> Bind, RunOptions Run, Destination Destination, ParseResult Parsed)
{
    /// <summary>The file that the job was read from; "-" for standard input.</summary>
    public string? Source { get; init; }

    public string? Checkpoint { get; init; }

    public Shard? Shard { get; init; }
}
