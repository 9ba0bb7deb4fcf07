namespace GpuRoc.Kernels;

/// <summary>Draws the counts of a data set's units: its cells, or its clusters.</summary>
/// <param name="Strata">Those of each data set, or of each tile.</param>
/// <param name="Parts">The number of strata. A tile has one for each class.</param>
/// <param name="Units">The units in them all, if the samples are linked.</param>
/// <param name="Fewer">How many fewer are drawn than a stratum has: 1 in Rao and Wu's (1988) bootstrap.</param>
/// <param name="Markers">The markers, if each has strata of its own.</param>
internal readonly record struct Draws(
    Strata Strata, int Parts, long Units, RandomKey Key, Tiles Tiles, int Fewer = 0, int Markers = 1)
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

    /// <summary>Draws two strata of like size, each by half of a team.</summary>
    [MethodImpl(AggressiveInlining)]
    public void DrawTwo<TMemory, TInt>(TMemory m, Work work, Local<int> counts)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        var half = new Halved<TMemory>(m);
        for (int part = half.Side; m.HasTeam && part < 2; part += 1 + half.Cuts)
        {
            DrawPart<Halved<TMemory>, TInt>(half, work, 0, part, counts);
        }

        if (!m.HasTeam)
        {
            Draw<TMemory, TInt>(m, work, 0, 2, counts);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void DrawPart<TMemory, TInt>(TMemory m, Work work, int marker, int part, Local<int> counts)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        // Markers that are not paired have streams of their own, and so have tiles.
        int task = work.Task(TInt.Count), dataSet = Tiles.IsWhole ? task : 0, tile = task - dataSet;
        Stratum stratum = Strata.At(m, (task * Markers) + marker, part);
        if (m.HasTeam || stratum.Cells > 0)
        {
            var name = new StreamName<TInt>(
                Key, Key.RunOf(m, work.Launch.Run(dataSet), dataSet), work.Replicates<TInt>(), Purpose.Counts,
                ((marker + tile) * Parts) + part);
            TInt total = Tiles.IsWhole
                ? stratum.Subjects - Fewer
                : Tiles.Draws<TMemory, TInt>(m, work.Offset(TInt.Count), part, tile, tile + 1);
            Multinomial<TMemory, TInt>.Draw(m, counts.From(stratum.First), stratum, total, name);
        }
    }
}
