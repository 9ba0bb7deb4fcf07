using GpuRoc.Cli.Jobs;

namespace GpuRoc.Cli.Cluster;

/// <summary>Runs a job, or one shard of it, on top of the work that its checkpoint holds.</summary>
internal static class CheckpointedRun
{
    public const string NothingToShare = "This job draws no resamples, so it has no work to keep or share";

    public static Document Run(Invocation call, Terminal terminal, CancellationToken cancellation)
    {
        Shard shard = call.Shard ?? Shard.Whole;
        Checkpoint checkpoint = Checkpoint.For(call, call.Checkpoint!);
        call.Destination.Check(checkpoint.Precious);
        call = checkpoint.Resuming(call, terminal);
        using var store = new ShardStore(checkpoint.Index(shard, cancellation), shard, () =>
        {
            checkpoint.Describe(call.Job);
            return new PieceWriter(checkpoint.NewFile(shard), checkpoint.Manifest.Fingerprint);
        });
        Document document = Watched(call, store, terminal, cancellation);
        store.Complete();
        if (store.Stages == 0)
        {
            checkpoint.Describe(call.Job);
            terminal.Note($"{NothingToShare}{(call.Shard is null ? "" : "; gpuroc merge computes it in full")}.");
        }
        else if (store.Computed > 0 && store.Index.Damaged.Count > 0)
        {
            terminal.Note($"Pieces were done again that were cut off or altered in {Listed(store.Index.Damaged)}.");
        }

        if (store.Computed > 0 && checkpoint.Manifest.Stream != Roc.StreamVersion)
        {
            terminal.Note(
                $"The job in {checkpoint.Folder} began with random stream {checkpoint.Manifest.Stream}. "
                + $"Its stored pieces are kept, and the missing ones were drawn from stream {Roc.StreamVersion}.");
        }

        if (call.Shard is null && store.Reused > 0)
        {
            terminal.Note(
                $"{Numbers.Count(store.Reused)} of {Numbers.Count(store.Pieces)} pieces came from {checkpoint.Folder}.");
        }

        document.Settings.With("checkpoint", checkpoint.Folder);
        return call.Shard is null ? document : Status(shard, store, document);
    }

    public static string Listed(List<string> files) => files[0] + (files.Count > 1 ? $" and {files.Count - 1} more" : "");

    private static Document Watched(Invocation call, ShardStore store, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            return call.Job.Watched(call.Run with { Store = store }, call.Destination, terminal, cancellation);
        }
        catch (OperationCanceledException) when (store.Stages > 0)
        {
            store.Complete();
            terminal.Note($"The finished work is in {call.Checkpoint}. The same command goes on from there.");
            throw;
        }
    }

    /// <summary>What a shard prints in place of a result, so that a part is never taken for the whole.</summary>
    private static Document Status(Shard shard, ShardStore store, Document partial) => new(partial.Settings,
        () =>
        [
            new OutputTable("shard", 1,
            [
                new("shard", _ => shard.Index), new("shards", _ => shard.Count), new("pieces_computed", _ => store.Computed),
                new("pieces_reused", _ => store.Reused), new("pieces_in_job", _ => store.Pieces),
            ]) { IsObject = true },
        ],
        () =>
        [
            new TextBlock($"Shard {shard.Index}/{shard.Count} is finished", 0, [])
            {
                Footer =
                [
                    $"It computed {Numbers.Count(store.Computed)} and reused {Numbers.Count(store.Reused)} of the job's "
                        + $"{Numbers.Count(store.Pieces)} pieces. When all shards have finished, gpuroc merge gives the result.",
                ],
            },
        ])
    { Messages = [.. partial.Messages.Where(warning => warning.Kind == "device")] };
}
