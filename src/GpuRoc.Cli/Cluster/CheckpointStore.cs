namespace GpuRoc.Cli.Cluster;

/// <summary>Numbers a job's stages, which run one after another, and serves the pieces of the latest.</summary>
internal abstract class CheckpointStore(PieceIndex index, int shards) : IWorkStore, IStageStore
{
    public PieceIndex Index => index;

    public int Stages { get; private set; }

    public long Pieces { get; private set; }

    public virtual IReadOnlyCollection<int> Streams => index.StreamsRead;

    protected Deal Deal { get; private set; }

    protected int Stage => Stages - 1;

    public IStageStore NextStage(int pieces)
    {
        if (!index.Fits(Stages, pieces))
        {
            throw CommandException.Fault("The stored work is cut into other pieces than this version of gpuroc makes. "
                + "Finish it with the version that started it, or use another folder.");
        }

        (Deal, Stages, Pieces) = (new(pieces, shards, Pieces), Stages + 1, Pieces + pieces);
        Begin();
        return this;
    }

    public long[] Read(int piece) => index.Read(Stage, piece);

    public abstract bool Holds(int piece);

    public virtual bool Owns(int piece) => false;

    public virtual void Write(int piece, ReadOnlySpan<long> words) => throw new InvalidOperationException("No piece is owned.");

    protected abstract void Begin();
}
