namespace GpuRoc.Kernels;

/// <summary>Counts, for each subject, those of the other class below it and tied with it.</summary>
internal readonly record struct PlacementKernel(Samples Samples) : IKernel
{
    /// <summary>Subjects a thread: few enough that one large sample gives a GPU tens of thousands of threads.</summary>
    private const int Stretch = 256;

    /// <summary>How far to walk before searching, when the other class is much denser.</summary>
    private const int Walk = 8;

    public Demand Demand => Demand.Integers;

    private int Stretches => (Math.Max(Samples.Cases.Count, Samples.Controls.Count) + Stretch - 1) / Stretch;

    public int Items(Launch launch) => 2 * Stretches * launch.DataSets * Samples.Markers;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int count = work.Launch.DataSets * Samples.Markers, series = work.Item % count, task = work.Item / count;
        Ranked own = Samples.Class(task & 1)[series], other = Samples.Class(1 - (task & 1))[series];
        int start = (task >> 1) * Stretch, end = Math.Min(start + Stretch, own.Count), below = 0, atOrBelow = 0;
        for (int i = start; i < end; i++)
        {
            long key = m[own.Keys, i];
            if (i == start || key != m[own.Keys, i - 1])
            {
                below = Advance(m, other, key, atOrBelow);
                atOrBelow = Advance(m, other, key + 1, below);
            }

            m[own.Below, i] = below;
            m[own.AtOrBelow, i] = atOrBelow;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static int Advance<TMemory>(TMemory m, Ranked other, long key, int place) where TMemory : struct, IMemory
    {
        for (int limit = Math.Min(place + Walk, other.Count); place < limit; place++)
        {
            if (m[other.Keys, place] >= key)
            {
                return place;
            }
        }

        return other.Search(m, key, place, other.Count);
    }
}
