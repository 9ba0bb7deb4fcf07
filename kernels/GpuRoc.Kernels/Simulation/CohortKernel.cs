namespace GpuRoc.Kernels;

/// <summary>
/// Draws the rows or clusters of each block of a data set from a cohort, with replacement. A thread draws a few, from a stream
/// of their own.
/// </summary>
/// <param name="Units">The draws in a block.</param>
/// <param name="PoolOf">For each block and draw, the pool that it comes from.</param>
/// <param name="Starts">Each pool's first row or cluster, and then the end.</param>
/// <param name="Cases">
/// If classes are drawn too, the mean number of draws that stay in their pool. The rest take the next.
/// </param>
internal readonly record struct CohortKernel(
    int Blocks, int Units, Column<int> PoolOf, Column<int> Starts, int Cases, RandomKey Key, Grid<int> Drawn) : IKernel
{
    private const int Length = 64;

    public Demand Demand => Demand.Integers;

    public int Items(Launch launch) => launch.DataSets * Blocks * Stretches.Covering(Units, Length);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int count = work.Launch.DataSets * Blocks, item = work.Item % count, first = work.Item / count * Length;
        Xoshiro<Int1> bits =
            new StreamName<Int1>(Key, work.Launch.Run(item / Blocks), first, Purpose.Subjects, item % Blocks).Open(0);
        (Column<int> pools, Column<int> starts, Column<int> drawn) =
            (PoolOf.From(item % Blocks * Units), Starts.Dense, Drawn[item]);
        for (int place = first, end = Math.Min(first + Length, Units), cases = Cases; place < end; place++)
        {
            int pool = m[pools, place];
            if (cases > 0)
            {
                pool += Pick(bits.Next().Value, bits.Next().Value, Units) < cases ? 0 : 1;
            }

            m[drawn, place] = m[starts, pool] + Pick(bits.Next().Value, bits.Next().Value, m[starts, pool + 1] - m[starts, pool]);
        }
    }

    /// <summary>One of so many, from 64 random bits: 32 would favour some rows of a million by one part in 4,000.</summary>
    [MethodImpl(AggressiveInlining)]
    private static int Pick(int high, int low, int count) =>
        (int)((((uint)high * (long)count) + (((uint)low * (long)count) >> 32)) >> 32);
}
