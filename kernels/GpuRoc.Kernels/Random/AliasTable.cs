namespace GpuRoc.Kernels;

/// <summary>
/// Walker's (1977) table for a discrete distribution whose chances are multiples of 2⁻³². A draw's low bits choose a column, and
/// the rest choose between it and its alias. An entry holds the threshold above the alias.
/// </summary>
/// <param name="start">The first entry's place in the arena; its complement if the table is not small.</param>
internal readonly struct AliasTable(int start)
{
    /// <summary>The least size. Such a table fits in registers, and its first column stands for 0.</summary>
    public const int Small = 32;

    /// <summary>Before the entries stand the number of columns less 1, and the value of the first.</summary>
    public const int MaskRow = -2, LeastRow = -1;

    private readonly int start = start;

    [MethodImpl(AggressiveInlining)]
    public TInt Draw<TMemory, TInt>(TMemory m, TInt bits)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        if (start >= 0)
        {
            return Choose(bits, TInt.Gather32(m, new Column<int>(start, 1), bits), Small - 1);
        }

        var entries = new Column<int>(~start, 1);
        int mask = m[entries, MaskRow];
        TInt entry = mask < 2 * Small && TInt.Count > 4
            ? TInt.IfLess(0, bits & Small, TInt.Gather32(m, entries.From(Small), bits), TInt.Gather32(m, entries, bits))
            : TInt.Gather(m, entries, bits & mask);
        return Choose(bits, entry, mask) + m[entries, LeastRow];
    }

    [MethodImpl(AggressiveInlining)]
    public static TInt Choose<TInt>(TInt bits, TInt entry, TInt mask) where TInt : struct, IIntLanes<TInt> =>
        TInt.IfLess(bits | mask, entry, bits, entry) & mask;
}
