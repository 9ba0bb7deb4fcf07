namespace GpuRoc.Kernels;

/// <summary>One thread's item, and scratch that serves no other item meanwhile.</summary>
internal readonly struct Work(Launch launch, int item, Column<int> ints, Column<double> reals, bool idle = false)
{
    public readonly Launch Launch = launch;
    public readonly int Item = item;
    public readonly Column<int> Ints = ints;
    public readonly Column<double> Reals = reals;

    /// <summary>Its width keeps ILGPU from taking this struct for another.</summary>
    private readonly long idle = idle ? 1 : 0;

    /// <summary>
    /// Whether a team only fills up its group. It has the last item again, and passes the barriers but writes no result. Teams
    /// of replicates are never idle, since those are padded.
    /// </summary>
    public bool IsIdle => idle > 0;

    /// <summary>The same scratch as <see cref="Reals"/>, in a kernel without teams.</summary>
    public Column<long> Longs => new(Reals.Start, Reals.Step);

    /// <summary>The scratch of a kernel with <see cref="ITeamwork"/>, which may use it in no other way.</summary>
    public Local<int> LocalInts => Ints.AsLocal;

    public Local<double> LocalReals => Reals.AsLocal;

    [MethodImpl(AggressiveInlining)]
    public static Local<long> AsLongs(Local<double> scratch) => new(scratch.Start, scratch.Step);

    /// <summary>The first half of each row of some real scratch, which has room for a vector's integers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Local<int> AsInts(Local<double> scratch) => new(2 * scratch.Start, 2 * scratch.Step);

    /// <summary>
    /// Part of a lane kernel's scratch. On the CPU its rows are one vector apart, which this tells the compiler.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Local<int> OfLanes<TInt>(Local<int> scratch) where TInt : struct, IIntLanes<TInt> =>
        new(scratch.Start, TInt.Count > 1 ? TInt.Count : scratch.Step);

    /// <summary>The real scratch of a lane kernel as one array, from which a vector can be loaded at any row.</summary>
    [MethodImpl(AggressiveInlining)]
    public Local<double> Flat<TReal>() where TReal : struct, IRealLanes<TReal> =>
        new(Reals.Start, TReal.Count > 1 ? 1 : Reals.Step);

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
