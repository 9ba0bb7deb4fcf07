namespace GpuRoc.Kernels;

/// <summary>Receives a stratum's counts as they are drawn: first one for each cell in turn, and then a few more.</summary>
internal interface ICellCounts<TInt> where TInt : struct, IIntLanes<TInt>
{
    void Next<TMemory>(TMemory m, TInt count) where TMemory : struct, IMemory;

    void Add<TMemory>(TMemory m, int cell, TInt count) where TMemory : struct, IMemory;
}

internal struct StoredCounts<TInt>(Column<int> counts) : ICellCounts<TInt> where TInt : struct, IIntLanes<TInt>
{
    private readonly Column<int> counts = counts;
    private int next = counts.Start;

    [MethodImpl(AggressiveInlining)]
    public void Next<TMemory>(TMemory m, TInt count) where TMemory : struct, IMemory
    {
        TInt.Store(count, ref m[new Column<int>(next, 1), 0]);
        next += Work.OfLanes<TInt>(counts).Step;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Add<TMemory>(TMemory m, int cell, TInt count) where TMemory : struct, IMemory
    {
        ref int row = ref m[counts, cell];
        TInt.Store(TInt.Load(ref row) + count, ref row);
    }
}
