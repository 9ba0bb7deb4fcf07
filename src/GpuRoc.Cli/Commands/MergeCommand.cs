using System.CommandLine;
using GpuRoc.Cli.Cluster;
using GpuRoc.Cli.Jobs;

namespace GpuRoc.Cli.Commands;

/// <summary>Runs a stored job again on stored pieces alone, so the result comes from the very code of a single run.</summary>
internal sealed class MergeCommand : ICommand
{
    private readonly CommandLine line;
    private readonly Argument<string> folder;

    public MergeCommand(CommandLine line)
    {
        this.line = line;
        folder = line.AddArgument("DIR", "The folder that the shards were given as --checkpoint.");
        line.Add([.. Keys.ForOutput, Keys.Replicates, .. Keys.ForRuns, Keys.Threads, Keys.Memory]);
    }

    public int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        ParseResult parsed = line.Parse(args);
        Checkpoint checkpoint = Checkpoint.Open(parsed.GetValue(folder)!);
        JobCommand command = Catalog.FindJob(checkpoint.Manifest.Command)!;
        SettingReader settings = line.Settings(parsed);
        Destination destination = Destination.Bind(settings, command.WritesHtml);
        RunOptions run = RunBinder.Bind(settings, terminal.Variable) with { Device = "cpu" };
        foreach (Key key in Keys.ForExports.Where(key => settings.Has(key) && !command.Takes(key)))
        {
            settings.Refuse(key, $"The stored job is of the command {checkpoint.Manifest.Command}, which has no such output.");
        }

        settings.Finish();
        destination.Check(checkpoint.Precious);

        Job job = checkpoint.Restore(command.Bind, destination.Words);
        var store = new MergeStore(checkpoint.Index(null, cancellation), checkpoint.LastSplit ?? 1, reads: true);
        Document document = job.Watched(run with { Store = store }, destination, terminal, cancellation);
        if (store.MissingPieces > 0)
        {
            throw Incomplete(checkpoint, store);
        }

        document.Settings.With("checkpoint", checkpoint.Folder);
        destination.Write(document, terminal, cancellation);
        return 0;
    }

    private static CommandException Incomplete(Checkpoint checkpoint, MergeStore store)
    {
        string damage = store.Index.Damaged.Count == 0 ? ""
            : $" Pieces are cut off or altered in {CheckpointedRun.Listed(store.Index.Damaged)}.";
        string mend = checkpoint.LastSplit is > 1 and int split
            ? $"Missing or unfinished: shard{(store.MissingShards.Count > 1 ? "s" : "")} "
                + $"{Shard.Ranges(store.MissingShards)} of {split}. "
                + $"Run what is missing, as with {Mention.Option("--shard", $"{store.MissingShards.Min}/{split}")}, "
                + "or submit the job again."
            : "Run the job's command again to finish it.";
        return CommandException.Fault(
            $"There is no result yet: {checkpoint.Folder} lacks {Numbers.Count(store.MissingPieces)} of "
            + $"{Numbers.Count(store.Pieces)} pieces.{damage} {mend}");
    }
}
