using System.Diagnostics;
using System.Text;
using GpuRoc.Cli.Output;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Cluster;

/// <summary>A batch script that runs gpuroc once, from the present folder.</summary>
/// <param name="Location">Where the script is kept.</param>
/// <param name="Options">Options for sbatch. A later one overrides an earlier.</param>
/// <param name="Arguments">The arguments of gpuroc, quoted for the shell.</param>
internal sealed record SlurmScript(string Location, IReadOnlyList<string> Options, string Arguments)
{
    /// <summary>"exec" lets Slurm's signals reach gpuroc, which then saves its work.</summary>
    public string Text => $"#!/bin/sh\n{string.Join('\n', Options.Select(SbatchOptions.Directive))}\n"
        + $"cd {PlainText.ShellWords(Environment.CurrentDirectory)} || exit 1\nexec {PlainText.ShellWords(Self)} {Arguments}\n";

    private static string[] Self => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(SlurmScript).Assembly.Location]
        : [Environment.ProcessPath!];

    public static string FindSbatch(Terminal terminal) => (terminal.Variable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "sbatch")).FirstOrDefault(File.Exists)
        ?? throw CommandException.Fault(
            "sbatch is not on the PATH. Run submit on a Slurm login node, or see the scripts with --dry-run.");

    /// <summary>The script, under a comment that says how it would be submitted.</summary>
    public string Shown(params string[] more) => $"# sbatch {PlainText.ShellWords([.. more, Location])}\n{Text}";

    /// <summary>Writes the script, submits it, and returns the job's number.</summary>
    public string Submit(string sbatch, Terminal terminal, params string[] more)
    {
        AtomicFile.Write(Location, stream => stream.Write(Encoding.UTF8.GetBytes(Text)));

        // The options are given again here, since SBATCH_* variables override a script's but not these.
        var start = new ProcessStartInfo(sbatch, ["--parsable", .. Options, .. more, Location])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string job = process.StandardOutput.ReadToEnd().TrimEnd().Split('\n')[^1].Split(';')[0];
        process.WaitForExit();
        string said = errors.Result.Trim();
        if (process.ExitCode != 0 || job.Length == 0 || !job.All(char.IsAsciiDigit))
        {
            throw CommandException.Fault($"sbatch did not accept {Location}:\n{said}");
        }

        if (said.Length > 0)
        {
            terminal.Note(said);
        }

        return job;
    }
}
