namespace GpuRoc.Cli.Cluster;

/// <summary>Numbers a job's stages, and hands the library the pieces that a checkpoint holds.</summary>
internal abstract class CheckpointStore(PieceIndex index, int shards) : IWorkStore
{
    public PieceIndex Index => index;

    public int Stages { get; private set; }

    public long Pieces { get; private set; }

    public virtual IReadOnlyCollection<int> Streams => index.StreamsRead;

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
