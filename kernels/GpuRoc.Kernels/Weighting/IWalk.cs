namespace GpuRoc.Kernels;

/// <summary>A way through a resampled list to its measure.</summary>
internal interface IWalk
{
    /// <summary>Gives one series' sums to <see cref="Placing.Put"/>, for each lane.</summary>
    /// <param name="counts">How often each unit is drawn.</param>
    void Evaluate<TMemory, TInt, TReal>(
        TMemory m, RowLists lists, Placing placing, int series, Local<int> counts, Local<double> values)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>;
}

/// <summary>Whose list a walk has: a data set's, or one tile of a list whose subjects all have a weight of 1.</summary>
/// <param name="Task">The data set or the tile.</param>
/// <param name="Replicate">The first lane's place in the launch.</param>
internal readonly record struct Placing(Tiles Tiles, int Task, int Replicate)
{
    /// <summary>The rows of scratch that a tile's sums take.</summary>
    public const int TileRows = 4;

    /// <summary>The draws of a class in the tiles before this one.</summary>
    [MethodImpl(AggressiveInlining)]
    public TInt Above<TMemory, TInt>(TMemory m, int kind)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> => Tiles.IsWhole ? 0 : Tiles.Draws<TMemory, TInt>(m, Replicate, kind, 0, Task);

    /// <summary>Those in the tiles after it.</summary>
    [MethodImpl(AggressiveInlining)]
    public TInt Below<TMemory, TInt>(TMemory m, int kind)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> =>
        Tiles.IsWhole ? 0 : Tiles.Draws<TMemory, TInt>(m, Replicate, kind, Task + 1, (int)Tiles.Count);

    /// <summary>The first member stores what <see cref="Averages"/> reads of a series, or a tile's sums as they are.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Put<TMemory, TMeasure, T>(TMemory m, Local<double> values, int series, TMeasure measure, Passed<T> passed)
        where TMemory : struct, IMemory
        where TMeasure : struct, IMeasure<TMeasure>
        where T : struct, IRealLanes<T>
    {
        if (Tiles.IsWhole)
        {
            Averages.Put(m, values, series, Measured<T>.Of(measure, passed.Sums, passed.Weights));
        }
        else if (m.Member == 0)
        {
            T.Store(passed.Sums.First, ref m[values, 0]);
            T.Store(passed.Sums.Second, ref m[values, 1]);
            T.Store(passed.Sums.Third, ref m[values, 2]);
            T.Store(passed.Sums.Fourth, ref m[values, 3]);
        }
    }
}

/// <summary>The way that serves any measure and any weights.</summary>
/// <param name="Scales">Each unit's scale.</param>
internal readonly record struct Weighted<TMeasure>(TMeasure Measure, Column<double> Scales) : IWalk
    where TMeasure : struct, IMeasure<TMeasure>
{
    [MethodImpl(AggressiveOptimization)]
    public void Evaluate<TMemory, TInt, TReal>(
        TMemory m, RowLists lists, Placing placing, int series, Local<int> counts, Local<double> values)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        TMeasure measure = lists.MeasureOf(m, Measure, series);
        for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
        {
            Weights<TReal> above = Of<TInt, TReal>(placing.Above<TMemory, TInt>(m, 0), placing.Above<TMemory, TInt>(m, 1), lane);
            Weights<TReal> below = Of<TInt, TReal>(placing.Below<TMemory, TInt>(m, 0), placing.Below<TMemory, TInt>(m, 1), lane);
            RowList list = lists.Of(m, placing.Task, series);
            Passed<TReal> passed = list.Pass(m, new(counts.Lane(lane), Scales), measure, above, below);
            placing.Put(m, values.Lane(lane), series, measure, passed);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Weights<TReal> Of<TInt, TReal>(TInt cases, TInt controls, int lane)
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal> => new(TReal.From(cases, lane > 0), TReal.From(controls, lane > 0));
}
