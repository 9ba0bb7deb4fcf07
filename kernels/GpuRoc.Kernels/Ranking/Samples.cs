namespace GpuRoc.Kernels;

/// <summary>One class of every series. A series is one marker of one data set.</summary>
/// <param name="Count">The number of places.</param>
/// <param name="Subjects">
/// The subject or weighted row at each sorted place. Present only when <see cref="Samples.Linked"/>.
/// </param>
internal readonly record struct ClassGrids(
    int Count, Grid<long> Keys, Grid<int> Subjects, Grid<int> Below, Grid<int> AtOrBelow, long Weight, Grid<int> Totals)
{
    public ClassGrids(int count, Grid<long> keys, Grid<int> subjects, Grid<int> below, Grid<int> atOrBelow)
        : this(count, keys, subjects, below, atOrBelow, count, default)
    {
    }

    public Ranked this[int series] => new(Count, Keys[series], Below[series], AtOrBelow[series], Weight, Totals[series]);
}

/// <summary>A batch of data sets of one size.</summary>
/// <param name="Linked">Whether subjects must be recognised, across markers or in clusters. If not, a place is a subject.</param>
internal readonly record struct Samples(ClassGrids Cases, ClassGrids Controls, int Markers, Flag Linked)
{
    public bool IsWeighted => Cases.Weight + Controls.Weight > Cases.Count + Controls.Count;

    public Sample this[int series] => new(Cases[series], Controls[series]);

    /// <summary>The cases for 0 and the controls for 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public ClassGrids Class(int kind) => kind == 0 ? Cases : Controls;

    [MethodImpl(AggressiveInlining)]
    public int PlacesOf(int kind) => kind == 0 ? Cases.Count : Controls.Count;

    [MethodImpl(AggressiveInlining)]
    public int SizeOf(int kind) => (int)(kind == 0 ? Cases.Weight : Controls.Weight);
}
