namespace GpuRoc.Kernels;

/// <summary>One class of every series. A series is one marker of one data set.</summary>
/// <param name="Room">The most places that a series has.</param>
/// <param name="Subjects">
/// The subject or weighted row at each sorted place. Present only when <see cref="Samples.Linked"/>.
/// </param>
/// <param name="Clusters">Each subject's cluster, if there are any.</param>
internal readonly record struct ClassGrids(
    int Room, Grid<long> Keys, Grid<int> Subjects, Grid<int> Below, Grid<int> AtOrBelow, Grid<int> Totals = default,
    Grid<int> Clusters = default)
{
    [MethodImpl(AggressiveInlining)]
    public Ranked Of(int series, int places, int subjects) =>
        new(places, Keys[series], Below[series], AtOrBelow[series], subjects, Totals[series]);
}

/// <summary>A batch of data sets. Where a kernel sorts them, the controls' rows follow the cases' in each grid.</summary>
/// <param name="Linked">Whether subjects must be recognised, across markers or in clusters. If not, a place is a subject.</param>
/// <param name="IsWeighted">Whether some places are rows with a frequency weight.</param>
/// <param name="Clusters">The clusters of each data set; 0 if its subjects are independent.</param>
internal readonly record struct Samples(
    ClassGrids Cases, ClassGrids Controls, SizeTable Sizes, int Markers, Flag Linked, Flag IsWeighted = default, int Clusters = 0)
{
    [MethodImpl(AggressiveInlining)]
    public Sample Of<TMemory>(TMemory m, int series) where TMemory : struct, IMemory => new(
        Cases.Of(series, Sizes.Places(m, series, 0), Sizes.Subjects(m, series, 0)),
        Controls.Of(series, Sizes.Places(m, series, 1), Sizes.Subjects(m, series, 1)));

    /// <summary>The cases for 0 and the controls for 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public ClassGrids Class(int kind) => kind == 0 ? Cases : Controls;

    [MethodImpl(AggressiveInlining)]
    public Ranked Class<TMemory>(TMemory m, int series, int kind) where TMemory : struct, IMemory =>
        Class(kind).Of(series, Sizes.Places(m, series, kind), Sizes.Subjects(m, series, kind));

    [MethodImpl(AggressiveInlining)]
    public int RoomOf(int kind) => kind == 0 ? Cases.Room : Controls.Room;
}
