namespace GpuRoc.Kernels;

/// <summary>Counts, for each subject, those of the other class below it and tied with it.</summary>
internal readonly record struct PlacementKernel(Samples Samples) : IKernel
{
    public Demand Demand => Demand.Integers;

    public int Items(Launch launch) => 2 * Stretches.In(Samples) * launch.DataSets * Samples.Markers;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int count = work.Launch.DataSets * Samples.Markers, series = work.Item % count, task = work.Item / count;
        Ranked group = Samples.Class(m, series, task & 1), other = Samples.Class(m, series, 1 - (task & 1));
        int start = (task >> 1) * Stretches.Length;
        Place(m, group, other, start, Math.Min(start + Stretches.Length, group.Count));
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Place<TMemory>(TMemory m, Ranked group, Ranked other, int start, int end) where TMemory : struct, IMemory
    {
        int below = 0, atOrBelow = 0;
        for (int i = start; i < end; i++)
        {
            long key = m[group.Keys, i];
            if (i == start || key != m[group.Keys, i - 1])
            {
                below = Advance(m, other, key, atOrBelow);
                atOrBelow = below < other.Count && m[other.Keys, below] == key ? other.TieEnd(m, below) : below;
            }

            m[group.Below, i] = below;
            m[group.AtOrBelow, i] = atOrBelow;
        }
    }

    /// <summary>Looks four places ahead without a branch on each, a few times, and searches if the gap is longer.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int Advance<TMemory>(TMemory m, Ranked other, long key, int place) where TMemory : struct, IMemory
    {
        for (int limit = Math.Min(place + 32, other.Count - 3); place < limit; place += 4)
        {
            Column<long> next = other.Keys.From(place);
            if (m[next, 3] >= key)
            {
                return place + (m[next, 0] < key ? 1 : 0) + (m[next, 1] < key ? 1 : 0) + (m[next, 2] < key ? 1 : 0);
            }
        }

        return other.Search(m, key, place, other.Count);
    }
}
