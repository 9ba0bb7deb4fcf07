namespace GpuRoc.Kernels;

/// <summary>Adds the pairs between tiles to those within them, giving each replicate's doubled pair count.</summary>
internal readonly record struct TileSumKernel(Tiles Tiles, Grid<long> Pairs, Column<long> Replicates) : IKernel
{
    public Demand Demand => Demand.Integers;

    public int Items(Launch launch) => launch.Replicates;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int replicate = work.Item;
        long pairs = 0;
        for (int tile = 0; tile < Tiles.Count; tile++)
        {
            long cases = Tiles.Draws<TMemory, Int1>(m, replicate, 0, tile, tile + 1).Value;
            pairs += m[Pairs[tile], replicate] + (2 * cases * Tiles.Draws<TMemory, Int1>(m, replicate, 1, 0, tile).Value);
        }

        m[Replicates, replicate] = pairs;
    }
}
