namespace GpuRoc.Kernels;

/// <summary>Draws the counts of a data set's units: its cells, or its clusters.</summary>
/// <param name="Units">How many there are in the three strata together, if the samples are linked.</param>
internal readonly record struct Draws(Strata Strata, int Units, RandomKey Key)
{
    /// <summary>Draws for a stratum, if it has any cells. The work's first rows are its scratch.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Draw<TMemory, TInt>(TMemory m, Work work, int marker, int index, Column<int> counts)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        // Markers that are not paired have streams of their own.
        int dataSet = work.Task(TInt.Count), stream = (marker * Kernels.Units.Strata) + index;
        Stratum stratum = Strata.At(m, dataSet, index);
        if (stratum.Cells > 0)
        {
            var name = new StreamName<TInt>(Key, work.Launch.Run(dataSet), work.Replicates<TInt>(), Purpose.Counts, stream);
            Multinomial<TMemory, TInt>.Draw(m, counts.From(stratum.First), work.Ints, stratum, stratum.Subjects, name);
        }
    }
}
