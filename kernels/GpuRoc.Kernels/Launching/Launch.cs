namespace GpuRoc.Kernels;

/// <summary>The part of a job that one pass over its kernels covers.</summary>
/// <param name="DataSets">Simulated runs, or markers that are analysed side by side.</param>
/// <param name="FirstRun">The number of the first run, which selects its random streams.</param>
/// <param name="RunStep">1 in a simulation. 0 in an analysis, so that a marker's result does not depend on its neighbours.</param>
/// <param name="FirstReplicate">The number of the first bootstrap replicate.</param>
/// <param name="Replicates">Bootstrap replicates for each data set.</param>
internal readonly record struct Launch(int DataSets, int FirstRun, int RunStep, int FirstReplicate, int Replicates)
{
    /// <summary>The widest vector of replicates. Rows of replicates are padded to a multiple of it.</summary>
    public const int MaxLanes = 16;

    [MethodImpl(AggressiveInlining)]
    public int Run(int dataSet) => FirstRun + (dataSet * RunStep);

    /// <summary>How many sets of <paramref name="width"/> lanes cover the replicates.</summary>
    [MethodImpl(AggressiveInlining)]
    public int LaneSets(int width) => (Replicates + width - 1) / width;
}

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
    public TInt Replicates<TInt>() where TInt : struct, IIntLanes<TInt> => TInt.Indices + (Launch.FirstReplicate + Offset(TInt.Count));
}
