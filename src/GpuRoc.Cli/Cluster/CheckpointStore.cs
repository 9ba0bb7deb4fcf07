namespace GpuRoc.Cli.Cluster;

/// <summary>Numbers a job's stages, and hands the library the pieces that a checkpoint holds.</summary>
internal abstract class CheckpointStore(PieceIndex index, int shards) : IWorkStore
{
    public PieceIndex Index => index;

    public int Stages { get; private set; }

    /// <summary>The pieces of the stages so far.</summary>
    public long Pieces { get; private set; }

    public IStageStore NextStage(int pieces)
    {
        if (!index.Fits(Stages, pieces))
        {
            throw CommandException.Fault("The stored work is cut into other pieces than this version of gpuroc makes. "
                + "Finish it with the version that started it, or use another folder.");
        }

        IStageStore stage = Begin(Stages++, new Deal(pieces, shards, Pieces));
        Pieces += pieces;
        return stage;
    }

    protected abstract IStageStore Begin(int stage, Deal deal);
}

/// <summary>The store of a process that computes: it owns one shard's pieces, and keeps those that it finishes.</summary>
internal sealed class ShardStore(PieceIndex index, Shard shard, Func<PieceWriter> open)
    : CheckpointStore(index, shard.Count), IDisposable
{
    private PieceWriter? writer;

    public long Reused { get; private set; }

    public long Computed { get; private set; }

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

/// <summary>A store that owns nothing, and notes which shards have pieces missing.</summary>
/// <param name="index">The stored pieces.</param>
/// <param name="shards">The split by which missing pieces are named.</param>
/// <param name="reads">Whether to hand out the pieces, or only to take stock.</param>
internal sealed class MergeStore(PieceIndex index, int shards, bool reads) : CheckpointStore(index, shards)
{
    public SortedSet<int> MissingShards { get; } = [];

    public long MissingPieces { get; private set; }

    protected override IStageStore Begin(int stage, Deal deal)
    {
        foreach (int piece in Enumerable.Range(0, deal.Pieces).Where(piece => !Index.Holds(stage, piece)))
        {
            MissingShards.Add(deal.Owner(piece));
            MissingPieces++;
        }

        return new Stage(Index, stage, whole: reads && MissingPieces == 0);
    }

    private sealed class Stage(PieceIndex index, int stage, bool whole) : IStageStore
    {
        public bool Holds(int piece) => whole;

        public long[] Read(int piece) => index.Read(stage, piece);

        public bool Owns(int piece) => false;

        public void Write(int piece, ReadOnlySpan<long> words) => throw new InvalidOperationException("A merge owns no piece.");
    }
}
