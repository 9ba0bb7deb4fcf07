namespace GpuRoc.Kernels;

/// <summary>Turns simulated rows into sorted lists, and counts each list's classes.</summary>
/// <param name="Directory">
/// For each list: its first entry, its room, its first score, and whether it gives its cases their second weights.
/// </param>
internal readonly record struct RowSortKernel(
    UnsortedRows Rows, int Lists, int Longest, Column<int> Directory, Grid<int> Entries, SizeTable Sizes) : IKernel
{
    private const int Fields = 4;

    public Demand Demand => new(true, Longest, 2 * Longest);

    public int Items(Launch launch) => launch.DataSets * Lists;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, list = work.Item / work.Launch.DataSets, length = 0, controls = 0;
        Column<int> fields = Directory.From(Fields * list), entries = Entries[dataSet].From(m[fields, 0]);
        (Column<int> given, Column<double> scores) = (Rows.Entries[dataSet], Rows.Scores[dataSet]);
        for (int place = m[fields, 2], end = place + m[fields, 1]; place < end; place++)
        {
            if (m[given, place] is >= 0 and var entry)
            {
                (m[work.Longs, length], m[entries, length]) = (-Key.Of(m[scores, place]), entry);
                (length, controls) = (length + 1, controls + Entry.Class(entry));
            }
        }

        m[entries, RowLists.LengthRow] = length;
        int cases = length - controls;
        Sizes.Put(m, (dataSet * Lists) + list, cases, controls, new(cases, controls, 0), Math.Min(cases, controls));
        Balance(m, entries, m[fields, 3] > 0 ? length : 0, Rows.Weights[dataSet]);
        SortKernel.Sort(m, new(work.Longs, entries), new(work.Longs.From(Longest), work.Ints), length, linked: true);
        for (int place = 0; place < length; place++)
        {
            m[entries, place] |= place + 1 == length || m[work.Longs, place] != m[work.Longs, place + 1] ? Entry.EndsTie : 0;
        }
    }

    /// <summary>A row's second weight is its share of its class, so that all classes count the same.</summary>
    private void Balance<TMemory>(TMemory m, Column<int> entries, int length, Column<double> weights)
        where TMemory : struct, IMemory
    {
        double total = 0;
        for (int place = 0; place < length; place++)
        {
            total += Entry.Class(m[entries, place]) == 0 ? m[weights, Entry.Row(m[entries, place])] : 0;
        }

        for (int place = 0; place < length; place++)
        {
            if (Entry.Class(m[entries, place]) == 0 && Entry.Row(m[entries, place]) is var row)
            {
                m[weights, Rows.Count + row] = m[weights, row] / total;
            }
        }
    }
}
