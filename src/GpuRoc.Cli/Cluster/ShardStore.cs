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

    private Shard Shard => shard;

    public void Complete() => writer?.Complete();

    public void Dispose() => writer?.Dispose();

    protected override IStageStore Begin(int stage, Deal deal)
    {
        // Nothing is written until there is work, so a job that the library refuses leaves no trace.
        writer ??= open();
        Reused += Enumerable.Range(0, deal.Pieces).Count(piece => deal.Owner(piece) == shard.Index && Index.Holds(stage, piece));
        return new Stage(this, stage, deal);
    }

    private sealed class Stage(ShardStore store, int stage, Deal deal) : IStageStore
    {
        public bool Holds(int piece) => Owns(piece) && store.Index.Holds(stage, piece);

        public long[] Read(int piece) => store.Index.Read(stage, piece);

        public bool Owns(int piece) => deal.Owner(piece) == store.Shard.Index;

        public void Write(int piece, ReadOnlySpan<long> words)
        {
            store.writer!.Add(stage, deal.Pieces, piece, words);
            store.Computed++;
        }
    }
}
