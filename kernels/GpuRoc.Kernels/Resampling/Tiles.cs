namespace GpuRoc.Kernels;

/// <summary>
/// A sample cut into stretches of the score axis, never through a tie. Given how many draws fall in each tile, the tiles can
/// be resampled apart: in cache on a CPU, and on many threads of a GPU.
/// </summary>
/// <param name="Count">The number of tiles.</param>
/// <param name="Starts">For the cases (item 0) and the controls (item 1), the first place of each tile and then the end.</param>
/// <param name="Tied">1 for a tile that is one large tie, whose inner counts do not matter.</param>
/// <param name="Totals">The draws in each tile and class, by replicate. Unused when there is one tile.</param>
internal readonly record struct Tiles(int Count, Grid<int> Starts, Column<int> Tied, Grid<int> Totals)
{
    /// <summary>The most subjects of a class in a tile. It keeps a tile's doubled pair count within 32 bits.</summary>
    public const int Capacity = 4096;

    /// <summary>The subjects of one class in the tiles from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Subjects<TMemory>(TMemory m, int index, int first, int end) where TMemory : struct, IMemory =>
        m[Starts[index], end] - m[Starts[index], first];

    [MethodImpl(AggressiveInlining)]
    public Column<int> TotalsOf(int tile, int index) => Totals[(2 * tile) + index];

    /// <summary>The draws that fall in a tile.</summary>
    [MethodImpl(AggressiveInlining)]
    public TInt Drawn<TMemory, TInt>(TMemory m, int tile, int index, int offset)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> =>
        Count == 1 ? Subjects(m, index, 0, 1) : TInt.Load(ref m[TotalsOf(tile, index), offset]);
}
