namespace GpuRoc.Kernels;

/// <summary>One thread's item, and scratch that no other thread uses meanwhile.</summary>
internal readonly struct Work(Launch launch, int item, Column<int> ints, Column<double> reals)
{
    public readonly Launch Launch = launch;
    public readonly int Item = item;
    public readonly Column<int> Ints = ints;
    public readonly Column<double> Reals = reals;

    /// <summary>The same scratch as <see cref="Reals"/>.</summary>
    public Column<long> Longs => new(Reals.Start, Reals.Step);

    /// <summary>In a lane kernel, what is resampled: a data set, a tile or the like.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Task(int width) => Item / Launch.LaneSets(width);

    /// <summary>In a lane kernel, the first lane's place among this launch's replicates.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Offset(int width) => Item % Launch.LaneSets(width) * width;

    /// <summary>In a lane kernel, each lane's replicate number.</summary>
    [MethodImpl(AggressiveInlining)]
    public TInt Replicates<TInt>() where TInt : struct, IIntLanes<TInt> =>
        TInt.Indices + (Launch.FirstReplicate + Offset(TInt.Count));
}
