using GpuRoc.Cli.Jobs;

namespace GpuRoc.Cli.Cluster;

/// <summary>The store of a process that computes: it owns one shard's pieces, and keeps those that it finishes.</summary>
internal sealed class ShardStore(PieceIndex index, Shard shard, Func<PieceWriter> open)
    : CheckpointStore(index, shard.Count), IDisposable
{
    private PieceWriter? writer;

    public long Reused { get; private set; }

    public long Computed { get; private set; }

    public override IReadOnlyCollection<int> Streams =>
        Computed > 0 ? [.. base.Streams.Union([Roc.StreamVersion])] : base.Streams;

    public void Complete() => writer?.Complete();

    public void Dispose() => writer?.Dispose();

    public override bool Holds(int piece) => Owns(piece) && Index.Holds(Stage, piece);

    public override bool Owns(int piece) => Deal.Owner(piece) == shard.Index;

    public override void Write(int piece, ReadOnlySpan<long> words)
    {
        writer!.Add(Stage, Deal.Pieces, piece, words);
        Computed++;
    }

    protected override void Begin()
    {
        // Nothing is written until there is work, so a job that the library refuses leaves no trace.
        writer ??= open();
        Reused += Enumerable.Range(0, Deal.Pieces).Count(Holds);
    }
}
