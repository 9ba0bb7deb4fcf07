namespace GpuRoc.Cli.Cluster;

/// <summary>A store that owns nothing, and notes which shards have pieces missing.</summary>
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
