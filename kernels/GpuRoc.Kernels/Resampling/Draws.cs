namespace GpuRoc.Kernels;

/// <summary>Draws the counts of a data set's units: its cells, or its clusters.</summary>
/// <param name="Strata">The parts that are drawn apart: the three strata, or the tiles of large ones.</param>
/// <param name="Parts">Their number.</param>
/// <param name="Units">The units in them all, if the samples are linked.</param>
/// <param name="Totals">The draws in each tile, by replicate.</param>
/// <param name="Fewer">How many fewer are drawn than a stratum has: 1 in Rao and Wu's (1988) bootstrap.</param>
/// <param name="Markers">The markers, if each has strata of its own.</param>
internal readonly record struct Draws(
    Strata Strata, int Parts, int Units, Flag Tiled, Grid<int> Totals, RandomKey Key, int Fewer = 0, int Markers = 1)
{
    /// <summary>Draws for a part, if it has any cells. A vector of lanes has the work's first rows as its scratch.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Draw<TMemory, TInt>(TMemory m, Work work, int marker, int part, Column<int> counts)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        // Markers that are not paired have streams of their own.
        int dataSet = work.Task(TInt.Count), stream = (marker * Parts) + part;
        Stratum stratum = Strata.At(m, (dataSet * Markers) + marker, part);
        if (stratum.Cells > 0)
        {
            var name = new StreamName<TInt>(
                Key, Key.RunOf(m, work.Launch.Run(dataSet), dataSet), work.Replicates<TInt>(), Purpose.Counts, stream);
            TInt total = Tiled ? TInt.Load(ref m[Totals[part], work.Offset(TInt.Count)]) : stratum.Subjects - Fewer;
            Multinomial<TMemory, TInt>.Draw(m, counts.From(stratum.First), work.Ints, stratum, total, name);
        }
    }
}
