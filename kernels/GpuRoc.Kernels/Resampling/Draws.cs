namespace GpuRoc.Kernels;

/// <summary>Draws the counts of a data set's units: its cells, or its clusters.</summary>
/// <param name="Parts">The number of strata.</param>
/// <param name="Units">The units in them all, if the samples are linked.</param>
/// <param name="Fewer">How many fewer are drawn than a stratum has: 1 in Rao and Wu's (1988) bootstrap.</param>
/// <param name="Markers">The markers, if each has strata of its own.</param>
internal readonly record struct Draws(Strata Strata, int Parts, long Units, RandomKey Key, int Fewer = 0, int Markers = 1)
{
    /// <summary>The rows of scratch for the units' counts.</summary>
    public int Rows => (int)Units + 1;

    /// <summary>Draws the first few strata, one after another.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Draw<TMemory, TInt>(TMemory m, Work work, int marker, int parts, Local<int> counts)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        for (int part = 0; part < parts; part++)
        {
            DrawPart<TMemory, TInt>(m, work, marker, part, counts);
        }
    }

    /// <summary>Draws all strata. A survey can have thousands, and then each member of a team takes some for itself.</summary>
    [MethodImpl(AggressiveInlining)]
    public void DrawMany<TMemory, TInt>(TMemory m, Work work, Local<int> counts)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        int together = m.HasTeam && Units < (long)Parts * m.Members ? 0 : Parts;
        Draw<TMemory, TInt>(m, work, 0, together, counts);
        for (int part = together + m.Member; m.HasTeam && part < Parts; part += m.Members)
        {
            DrawPart<Alone<TMemory>, TInt>(new(m), work, 0, part, counts);
        }

        m.Sync();
    }

    [MethodImpl(AggressiveInlining)]
    private void DrawPart<TMemory, TInt>(TMemory m, Work work, int marker, int part, Local<int> counts)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        // Markers that are not paired have streams of their own.
        int dataSet = work.Task(TInt.Count), stream = (marker * Parts) + part;
        Stratum stratum = Strata.At(m, (dataSet * Markers) + marker, part);
        if (m.HasTeam || stratum.Cells > 0)
        {
            var name = new StreamName<TInt>(
                Key, Key.RunOf(m, work.Launch.Run(dataSet), dataSet), work.Replicates<TInt>(), Purpose.Counts, stream);
            Multinomial<TMemory, TInt>.Draw(m, counts.From(stratum.First), stratum, stratum.Subjects - Fewer, name);
        }
    }
}
