namespace GpuRoc.Kernels;

/// <summary>
/// Counts doubled pairs where each row of controls lies just below that row of cases. It takes the cases' counts as they are
/// drawn, so a GPU thread never has to read them back.
/// </summary>
/// <param name="placements">Receives each row's doubled placement, for the draws that come late.</param>
internal struct PairsInTurn<TInt>(Column<int> controls, Column<int> placements) : ICellCounts<TInt>
    where TInt : struct, IIntLanes<TInt>
{
    public WideSum<TInt> Pairs;

    private readonly Column<int> controls = Work.OfLanes<TInt>(controls), placements = Work.OfLanes<TInt>(placements);
    private TInt below = 0;
    private int row;

    [MethodImpl(AggressiveInlining)]
    public void Next<TMemory>(TMemory m, TInt count) where TMemory : struct, IMemory
    {
        below += TInt.Load(ref m[Work.OfLanes<TInt>(controls), row]) << 1;
        Pairs = TInt.MultiplyAdd(Pairs, count, below);
        if (TInt.Count == 1)
        {
            TInt.Store(below, ref m[placements, row]);
        }

        row++;
    }

    [MethodImpl(AggressiveInlining)]
    public void Add<TMemory>(TMemory m, int cell, TInt count) where TMemory : struct, IMemory =>
        Pairs = TInt.MultiplyAdd(Pairs, count, TInt.Load(ref m[placements, cell]));
}
