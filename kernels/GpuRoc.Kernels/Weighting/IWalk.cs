namespace GpuRoc.Kernels;

/// <summary>A way through a resampled list to its measure.</summary>
internal interface IWalk
{
    /// <summary>Stores what <see cref="Averages"/> reads of one series, for each lane. The first member does that.</summary>
    /// <param name="counts">How often each unit is drawn.</param>
    void Evaluate<TMemory, TInt, TReal>(
        TMemory m, RowLists lists, int dataSet, int series, Local<int> counts, Local<double> values)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>;
}

/// <summary>The way that serves any measure and any weights.</summary>
/// <param name="Scales">Each unit's scale.</param>
internal readonly record struct Weighted<TMeasure>(TMeasure Measure, Column<double> Scales) : IWalk
    where TMeasure : struct, IMeasure<TMeasure>
{
    [MethodImpl(AggressiveInlining)]
    public void Evaluate<TMemory, TInt, TReal>(
        TMemory m, RowLists lists, int dataSet, int series, Local<int> counts, Local<double> values)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
        {
            Averages.Put(m, values.Lane(lane), series, lists.Of(m, dataSet, series).Evaluate<TMemory, TMeasure, TReal>(
                m, new(counts.Lane(lane), Scales), lists.MeasureOf(m, Measure, series)));
        }
    }
}
