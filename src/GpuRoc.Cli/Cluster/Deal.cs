namespace GpuRoc.Cli.Cluster;

/// <summary>
/// Deals the pieces of a stage to shards in contiguous runs. The longer runs go to the shards next in turn, so that over any
/// number of stages no shard has more than one piece more than another.
/// </summary>
/// <param name="Earlier">The pieces of all earlier stages.</param>
internal readonly record struct Deal(int Pieces, int Shards, long Earlier)
{
    public int Owner(int piece)
    {
        (int least, int longer) = Math.DivRem(Pieces, Shards);
        long inLongRuns = longer * (least + 1L);
        long run = piece < inLongRuns ? piece / (least + 1L) : longer + ((piece - inLongRuns) / least);
        return (int)((Earlier + run) % Shards);
    }
}
