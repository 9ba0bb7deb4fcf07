using System.CommandLine;
using GpuRoc.Cli.Cluster;
using GpuRoc.Cli.Jobs;

namespace GpuRoc.Cli.Commands;

/// <summary>Checks a command, and submits its missing shards as a Slurm job array, with a merge that waits for them.</summary>
internal sealed class SubmitCommand : ICommand
{
    private static readonly Key Shards = new("shards", "N", "The number of array tasks.");
    private static readonly Key MaxRunning = new("max_running", "N", "The most tasks that may run at once.");
    private static readonly Key Folder =
        Keys.Checkpoint with { Help = "The folder for the work and the logs. Default: gpuroc-FINGERPRINT." };
    private static readonly Key MergeOption =
        new("merge_option", "OPTION", "An sbatch option for the merge alone, as in --merge-option=--partition=short; repeatable.",
            KeyShape.Many);
    private static readonly Key DryRun = new("dry_run", "", "Print the scripts; write and submit nothing.", KeyShape.Switch);

    private readonly CommandLine line;

    public SubmitCommand(CommandLine line)
    {
        this.line = line;
        line.Add(Shards, Folder, MaxRunning, MergeOption, DryRun);
        line.Command.TreatUnmatchedTokensAsErrors = false;
    }

    public int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        int divide = Array.IndexOf(args, "--");
        if (divide < 0 || divide == args.Length - 1)
        {
            throw CommandException.Usage(
                "Put the command to run after --, as in gpuroc submit --shards 8 -- simulate study.toml.");
        }

        Request request = Read(line.Parse(args[..divide]), terminal);
        Invocation call = Prepare(args[(divide + 1)..], request, terminal, cancellation);
        var slurm = new SlurmCommands(terminal);
        if (!request.DryRun)
        {
            slurm.RequireSbatch();
        }

        Checkpoint checkpoint = Place(call, request);
        call.Destination.Check(checkpoint.Precious);
        call = checkpoint.Resuming(call, terminal);

        // The queue is asked first, so that a task which ends meanwhile is seen in one place or the other.
        string logs = Path.Combine(checkpoint.Folder, "slurm");
        var earlier = new SubmittedJobs(logs, request.Shards, slurm, cancellation);
        int[] shards = [.. Missing(call, checkpoint, request, terminal, cancellation).Except(earlier.Shards)];

        string extension = call.Destination.Format == OutputFormat.Table ? "txt" : Names.Key(call.Destination.Format);
        string result = call.Destination.File ?? Path.Combine(checkpoint.Folder, $"result.{extension}");
        SlurmScript? array = shards.Length == 0 ? null : ArrayScript(call, request, checkpoint.Folder, shards);
        (string[] options, string[] ignored) = SbatchOptions.ForMerge(request.Options, request.MergeOptions);
        string merging = PlainText.ShellWords(["merge", checkpoint.Folder, .. (call.Destination with { File = result }).Words]);
        SlurmScript merge = Script(checkpoint.Folder, "merge", "%j", options, merging) with { Ignored = ignored };
        if (request.DryRun)
        {
            List<SlurmJob> awaited = [.. earlier.Arrays, .. array is null ? [] : new[] { new SlurmJob("ARRAY_JOB", null) }];
            string shown = (array is null ? "" : $"{array.Shown()}\n") + merge.Shown(Submission.After(awaited));
            terminal.Print(terminal.OutputWidth is null ? shown : string.Join('\n', shown.Split('\n').Select(PlainText.Safe)));
            return 0;
        }

        checkpoint.Describe(call.Job);
        Directory.CreateDirectory(logs);
        var submission = new Submission(slurm, earlier, text => terminal.Print(request.Quiet ? "" : PlainText.Safe(text) + "\n"));
        if (array is not null)
        {
            checkpoint.NewFile(new Shard(shards[0], request.Shards)).Dispose();
            submission.AddArray(array, $"shards {Shard.Ranges(shards)} of {request.Shards}");
        }

        submission.AddMerge(merge, result, request.Waits, cancellation);
        return 0;
    }

    /// <summary>
    /// Taking stock runs the job without its resampling, so the library's objections come now and not from every task.
    /// </summary>
    private static SortedSet<int> Missing(
        Invocation call, Checkpoint checkpoint, Request request, Terminal terminal, CancellationToken cancellation)
    {
        var stock = new MergeStore(checkpoint.Index(null, cancellation), request.Shards, reads: false);
        call.Job.Run(call.Run with { Device = "cpu", Store = stock }, Destination.Nowhere, cancellation);
        if (stock.MissingShards.Count == 0)
        {
            terminal.Note($"{(stock.Stages == 0 ? CheckpointedRun.NothingToShare : "Every shard has finished")}; "
                + "only the merge is needed.");
        }

        return stock.MissingShards;
    }

    private static Invocation Prepare(string[] words, Request request, Terminal terminal, CancellationToken cancellation)
    {
        words = words is ["gpuroc", _, ..] ? words[1..] : words;
        if (Catalog.FindJob(words[0]) is not { } command)
        {
            throw CommandException.Usage(
                $"{words[0]} cannot be split into shards. submit runs simulate, report and the analyses.");
        }

        Invocation call = command.Prepare(words[1..], terminal, cancellation);
        DeviceChoice.CheckSpelling(call.Run.Device);
        string? fault = call.Source == "-" ? "The tasks cannot read standard input. Save the input to a file."
            : call.Shard is not null ? "submit gives each task its --shard. Leave it out."
            : call.Checkpoint is not null && request.Folder is not null ? "Give --checkpoint once."
            : null;
        return fault is null ? call : throw CommandException.Usage(fault);
    }

    private static Checkpoint Place(Invocation call, Request request)
    {
        string folder = Path.GetFullPath(request.Folder ?? call.Checkpoint ?? Checkpoint.DefaultFolder(call));
        return folder.Any(c => (c == '\\' && !OperatingSystem.IsWindows()) || char.IsControl(c))
            ? throw CommandException.Usage(
                "Slurm cannot write logs to a path with a backslash or a line break. Choose another --checkpoint.")
            : Checkpoint.For(call, folder);
    }

    private static SlurmScript ArrayScript(Invocation call, Request request, string folder, IEnumerable<int> shards)
    {
        string tasks = $"--array={Shard.Ranges(shards)}{(request.MaxRunning is { } most ? $"%{most}" : "")}";
        string[] words = CommandLine.Without(call.Parsed, [Keys.Checkpoint, .. Keys.ForOutput]);
        return Script(folder, "shards", "%A_%a", [tasks, .. request.Options],
            $"{call.Job.Request.Command} --shard \"$SLURM_ARRAY_TASK_ID\"/{request.Shards} "
                + $"{PlainText.ShellWords(["--checkpoint", folder, .. words])}");
    }

    private static SlurmScript Script(string folder, string name, string number, string[] options, string arguments)
    {
        string stem = Path.Combine(folder, "slurm", name);
        string[] usual =
            [$"--job-name=gpuroc-{name}", $"--output={stem.Replace("%", "%%")}-{number}.log", "--open-mode=append", "--requeue"];
        return new SlurmScript($"{stem}.sh", [.. usual, .. options], arguments) { Ignored = SbatchOptions.OwnVariables };
    }

    private Request Read(ParseResult parsed, Terminal terminal)
    {
        SettingReader settings = line.Settings(parsed);
        int? shards = settings.Count(Shards);
        if (shards is null)
        {
            settings.Missing("the number of tasks", Shards);
        }
        else if (shards > Shard.MostShards)
        {
            settings.Refuse(Shards, $"The limit is {Numbers.Count(Shard.MostShards)}.");
        }

        List<string> options = SbatchOptions.Join(parsed.UnmatchedTokens);
        List<string> merging = SbatchOptions.Join(settings.Texts(MergeOption) ?? []);
        bool Takes(string name, char letter) =>
            SbatchOptions.Remove(options, name, letter) | SbatchOptions.Remove(merging, name, letter);
        bool waits = Takes("--wait", 'W') || terminal.Variable("SBATCH_WAIT") is not null;
        var request = new Request(shards ?? 1, settings.Count(MaxRunning), settings.Path(Folder), settings.Truth(DryRun, false),
            options, merging, Takes("--quiet", 'Q'), waits);
        settings.Finish();
        return request;
    }

    /// <param name="Waits">Whether submit returns only when the merge has ended.</param>
    private sealed record Request(int Shards, int? MaxRunning, string? Folder, bool DryRun, List<string> Options,
        List<string> MergeOptions, bool Quiet, bool Waits);
}
