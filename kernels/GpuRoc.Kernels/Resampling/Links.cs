namespace GpuRoc.Kernels;

/// <summary>How the counts of linked samples' units become the counts of each marker's cells.</summary>
/// <param name="Listed">Whether the cells are merged. If not, each place holds a subject, which names its unit.</param>
/// <param name="Clustered">Whether a subject's unit is its cluster, or else itself.</param>
/// <param name="Cases">The number of cases.</param>
/// <param name="Controls">The number of controls.</param>
/// <param name="OfSubject">See <see cref="Units"/>.</param>
/// <param name="Lists">
/// For each marker, the cases and then the controls: the number of links, and then each link's unit, cell and copies, by cell.
/// </param>
internal readonly record struct Links(
    Flag Listed, Flag Clustered, int Cases, int Controls, Column<int> OfSubject, Grid<int> Lists)
{
    public const int Fields = 3;

    /// <summary>Writes the running totals of one class of one series.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Accumulate<TMemory, TInt>(
        TMemory m, Column<int> subjects, int series, int index, Column<int> drawn, Column<int> totals)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        TInt total = 0;
        TInt.Store(total, ref m[totals, 0]);
        if (Listed)
        {
            Column<int> list = Lists[(2 * series) + index];
            for (int row = 1, end = Fields * m[list, 0]; row < end; row += Fields)
            {
                total += TInt.Load(ref m[drawn, m[list, row]]) * m[list, row + 2];
                TInt.Store(total, ref m[totals, m[list, row + 1] + 1]);
            }

            return;
        }

        Column<int> clusters = OfSubject;
        int first = index * Cases, clustered = Clustered ? 1 : 0;
        for (int place = 0, count = index == 0 ? Cases : Controls; place < count; place++)
        {
            int subject = first + m[subjects, place];
            total += TInt.Load(ref m[drawn, clustered > 0 ? m[clusters, subject] : subject]);
            TInt.Store(total, ref m[totals, place + 1]);
        }
    }
}
