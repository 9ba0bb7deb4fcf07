namespace GpuRoc.Kernels;

/// <summary>Sorts each class of each simulated series, by a merge sort without branches on the data.</summary>
internal readonly record struct SortKernel(Samples Samples, Unsorted Scores) : IKernel
{
    public Demand Demand
    {
        get
        {
            int rows = Math.Max(Samples.Cases.Room, Samples.Controls.Room);
            return new(true, Samples.Linked ? rows : 0, rows);
        }
    }

    public int Items(Launch launch) => 2 * launch.DataSets * Samples.Markers;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int count = work.Launch.DataSets * Samples.Markers, series = work.Item % count;
        ClassGrids group = Samples.Class(work.Item / count);
        SortBuffer home = new(group.Keys[series], group.Subjects[series]), away = new(work.Longs, work.Ints);
        Column<double> scores = Scores.Class(work.Item / count)[series];
        int places = Samples.Sizes.Places(m, series, work.Item / count);
        for (int i = 0; i < places; i++)
        {
            m[home.Keys, i] = Key.Of(m[scores, i]);
            if (Samples.Linked)
            {
                m[home.Subjects, i] = i;
            }
        }

        Sort(m, home, away, places, Samples.Linked);
    }

    /// <summary>Passes come in pairs, so the result ends at home.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Sort<TMemory>(TMemory m, SortBuffer home, SortBuffer away, int count, bool linked)
        where TMemory : struct, IMemory
    {
        for (int width = 1; width < count; width *= 4)
        {
            Merge(m, home, away, count, width, linked);
            Merge(m, away, home, count, 2 * width, linked);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Merge<TMemory>(TMemory m, SortBuffer from, SortBuffer to, int count, int width, bool linked)
        where TMemory : struct, IMemory
    {
        for (int start = 0; start < count; start += 2 * width)
        {
            int middle = Math.Min(start + width, count), end = Math.Min(middle + width, count);
            int left = start, right = middle, place = start;
            for (; left < middle && right < end; place++)
            {
                int takeRight = m[from.Keys, right] < m[from.Keys, left] ? 1 : 0;
                Move(m, from, left + ((right - left) & -takeRight), to, place, linked);
                left += 1 - takeRight;
                right += takeRight;
            }

            for (int rest = (left < middle ? left : right) - place; place < end; place++)
            {
                Move(m, from, place + rest, to, place, linked);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Move<TMemory>(TMemory m, SortBuffer from, int source, SortBuffer to, int place, bool linked)
        where TMemory : struct, IMemory
    {
        m[to.Keys, place] = m[from.Keys, source];
        if (linked)
        {
            m[to.Subjects, place] = m[from.Subjects, source];
        }
    }
}

internal readonly record struct SortBuffer(Column<long> Keys, Column<int> Subjects);
