namespace GpuRoc.Kernels;

/// <summary>Adds the pairs between tiles to those within them, giving each replicate's doubled pair count.</summary>
internal readonly record struct TileSumKernel(Tiles Tiles, Grid<int> Pairs, Grid<long> Replicates) : ILaneKernel
{
    public Demand Demand => Demand.Integers;

    public int Items(Launch launch, int width) => launch.DataSets * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int series = work.Task(TInt.Count), offset = work.Offset(TInt.Count);
        for (int replicate = offset; replicate < offset + TInt.Count; replicate++)
        {
            long pairs = 0, controlsBelow = 0;
            for (int tile = 0; tile < Tiles.Count; tile++)
            {
                long cases = Tiles.Drawn<TMemory, Int1>(m, tile, 0, replicate).Value;
                long controls = Tiles.Drawn<TMemory, Int1>(m, tile, 1, replicate).Value;
                pairs += m[Pairs[(series * Tiles.Count) + tile], replicate];
                pairs += cases * ((2 * controlsBelow) + (m[Tiles.Tied, tile] * controls));
                controlsBelow += controls;
            }

            m[Replicates[series], replicate] = pairs;
        }
    }
}
