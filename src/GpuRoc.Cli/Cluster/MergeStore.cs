namespace GpuRoc.Cli.Cluster;

/// <summary>A store that owns nothing, and notes which shards have pieces missing.</summary>
/// <param name="shards">The split by which missing pieces are named.</param>
/// <param name="reads">Whether to hand out the pieces, or only to take stock.</param>
internal sealed class MergeStore(PieceIndex index, int shards, bool reads) : CheckpointStore(index, shards)
{
    public SortedSet<int> MissingShards { get; } = [];

    public long MissingPieces { get; private set; }

    public override bool Holds(int piece) => reads && MissingPieces == 0;

    protected override void Begin()
    {
        foreach (int piece in Enumerable.Range(0, Deal.Pieces).Where(piece => !Index.Holds(Stage, piece)))
        {
            MissingShards.Add(Deal.Owner(piece));
            MissingPieces++;
        }
    }
}
