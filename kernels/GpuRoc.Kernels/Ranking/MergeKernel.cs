namespace GpuRoc.Kernels;

internal readonly record struct Keyed(Column<long> Keys, Column<long> Origins);

/// <summary>
/// A stable merge sort of one large class. In each pass a thread takes one key, and finds its place by a search in the
/// neighbouring run, so threads never wait for each other.
/// </summary>
/// <param name="Width">The length of the runs that are already sorted.</param>
internal readonly record struct MergeKernel(int Count, Keyed From, Keyed To, int Width) : IKernel, ITeamwork, IPhase
{
    public Demand Demand => Demand.Integers;

    public Demand TeamDemand => Demand;

    public bool Float64 => false;

    public Keyed Result => Width < Count ? Next.Result : From;

    private MergeKernel Next => new(Count, To, From, 2 * Width);

    public int Items(Launch launch) => 1;

    public void Plan(IPhases phases)
    {
        for (MergeKernel pass = this; pass.Width < Count; pass = pass.Next)
        {
            phases.Add(pass, Count);
        }
    }

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        for (MergeKernel pass = this; pass.Width < Count; pass = pass.Next)
        {
            for (int place = 0; place < Count; place++)
            {
                pass.Move(m, place);
            }
        }
    }

    public void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory => Move(m, work.Member);

    /// <summary>A key of the second run goes after its equals in the first.</summary>
    private void Move<TMemory>(TMemory m, int place) where TMemory : struct, IMemory
    {
        int run = place & -Width, other = Math.Min(run ^ Width, Count);
        long key = m[From.Keys, place];
        var all = new Ranked(Count, From.Keys, default, default, Count, default);
        int passed = all.Search(m, other < run ? key + 1 : key, other, Math.Min(other + Width, Count)) - other;
        m[To.Keys, (place & ~Width) + passed] = key;
        m[To.Origins, (place & ~Width) + passed] = m[From.Origins, place];
    }
}
