namespace GpuRoc.Kernels;

/// <summary>Turns the scores that <see cref="RowSamplingKernel"/> drew into sorted lists.</summary>
/// <param name="Directory">For each list: its first entry, its length, and its first score.</param>
internal readonly record struct RowSortKernel(
    int Lists, int Longest, Column<int> Directory, Grid<double> Scores, Grid<int> Unsorted, Grid<int> Entries) : IKernel
{
    public Demand Demand => new(true, Longest, 2 * Longest);

    public int Items(Launch launch) => launch.DataSets * Lists;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets;
        Column<int> fields = Directory.From(3 * (work.Item / work.Launch.DataSets));
        Column<int> entries = Entries[dataSet].From(m[fields, 0]);
        int length = m[fields, 1], first = m[fields, 2];
        for (int place = 0; place < length; place++)
        {
            m[work.Longs, place] = -Key.Of(m[Scores[dataSet], first + place]);
            m[entries, place] = m[Unsorted[dataSet], first + place];
        }

        SortKernel.Sort(m, new(work.Longs, entries), new(work.Longs.From(Longest), work.Ints), length, linked: true);
        for (int place = 0; place < length; place++)
        {
            m[entries, place] |= place + 1 == length || m[work.Longs, place] != m[work.Longs, place + 1] ? Entry.EndsTie : 0;
        }
    }
}
