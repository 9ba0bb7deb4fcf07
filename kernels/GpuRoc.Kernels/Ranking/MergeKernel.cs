namespace GpuRoc.Kernels;

internal readonly record struct Keyed(Column<long> Keys, Column<long> Origins);

/// <summary>
/// One pass of a stable merge sort of a large class. A thread takes one key, and finds its place by a search in the neighbouring
/// run, so threads never wait for each other.
/// </summary>
/// <param name="Width">The length of the runs that are already sorted.</param>
internal readonly record struct MergeKernel(int Count, Keyed From, Keyed To, int Width) : IKernel
{
    public Demand Demand => Demand.Integers;

    public MergeKernel Next => new(Count, To, From, 2 * Width);

    public int Items(Launch launch) => Count;

    /// <summary>A key of the second run goes after its equals in the first.</summary>
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int place = work.Item, run = place & -Width, other = Math.Min(run ^ Width, Count);
        long key = m[From.Keys, place];
        var all = new Ranked(Count, From.Keys, default, default, Count, default);
        int passed = all.Search(m, other < run ? key + 1 : key, other, Math.Min(other + Width, Count)) - other;
        m[To.Keys, (place & ~Width) + passed] = key;
        m[To.Origins, (place & ~Width) + passed] = m[From.Origins, place];
    }
}
