namespace GpuRoc.Kernels;

/// <summary>How the counts of linked samples' units become the counts of each marker's cells.</summary>
/// <param name="Listed">Whether the cells are merged. If not, each place holds a subject, which names its unit.</param>
/// <param name="Clustered">Whether a subject's unit is its cluster, or else itself.</param>
/// <param name="Lists">
/// For each marker, the cases and then the controls: the number of links, and then each link's unit, cell and copies, by cell.
/// </param>
internal readonly record struct Links(Flag Listed, Flag Clustered, int Cases, Grid<int> Lists)
{
    public const int Fields = 3;

    public int MostLinks => Lists.ItemStep / Fields;

    public int Count<TMemory>(TMemory m, int series, int kind) where TMemory : struct, IMemory =>
        m[Lists[(2 * series) + kind], 0];

    /// <summary>Adds up the draws in a stretch of one class's links or subjects, and may store the running totals.</summary>
    [MethodImpl(AggressiveOptimization)]
    public TInt Accumulate<TMemory, TInt>(
        TMemory m, Column<int> subjects, Column<int> clusters, int series, int kind, Local<int> drawn, Local<int> totals,
        Stretch stretch, TInt before, bool store)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        TInt total = before;
        if (Listed)
        {
            // A cell that goes on in the next stretch is stored there.
            Column<int> list = Lists[(2 * series) + kind];
            int links = m[list, 0], end = Fields * stretch.End;
            int unfinished = !store ? 0 : stretch.End < links ? m[list, end + 2] : int.MaxValue;
            for (int row = (Fields * stretch.Start) + 1; row < end; row += Fields)
            {
                total += TInt.Load(ref m[drawn, m[list, row]]) * m[list, row + 2];
                if (m[list, row + 1] is var cell && cell < unfinished)
                {
                    TInt.Store(total, ref m[totals, cell + 1]);
                }
            }

            return total;
        }

        int first = kind * Cases, clustered = Clustered ? 1 : 0;
        for (int place = stretch.Start, end = stretch.End; place < end; place++)
        {
            int subject = m[subjects, place];
            total += TInt.Load(ref m[drawn, clustered > 0 ? m[clusters, subject] : first + subject]);
            if (store)
            {
                TInt.Store(total, ref m[totals, place + 1]);
            }
        }

        return total;
    }
}
