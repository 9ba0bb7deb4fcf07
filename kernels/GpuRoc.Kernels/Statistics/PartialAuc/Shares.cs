namespace GpuRoc.Kernels;

/// <summary>The controls' shares of a partial area, whose mean is the area: rows of a count and a value.</summary>
/// <param name="Length">The rows. In a team, each member has those that it found.</param>
internal readonly record struct Shares(Local<double> Scratch, long Length)
{
    /// <summary>What stands before the rows: the first and last place in the range, and the number of rows.</summary>
    public const int FirstPlace = 0, LastPlace = 1, RowCount = 2, Header = 3;

    public int Rows => (int)Length;

    public Local<double> Counts => new(Scratch.Start, 2 * Scratch.Step);

    public Local<double> Values => new(Scratch.From(1).Start, 2 * Scratch.Step);

    /// <summary>The scratch for some controls, and for one row of those outside the range.</summary>
    public static int RowsFor(int controls) => Header + (2 * (controls + 1));

    /// <summary>Those that were kept of a sample itself.</summary>
    public static Shares In<TMemory>(TMemory m, Column<double> workings) where TMemory : struct, IMemory =>
        new(workings.From(Header).AsLocal, (int)m[workings, RowCount]);
}

/// <summary>Sums shares as they are found, and keeps them if the empirical likelihood will need them.</summary>
internal struct ShareSums<TReal>(Shares room, bool keep)
    where TReal : struct, IRealLanes<TReal>
{
    public TReal Count = 0, Sum = 0, Squares = 0;

    private readonly Local<double> counts = room.Counts, values = room.Values;
    private readonly Flag keep = keep;

    public int Rows { get; private set; }

    [MethodImpl(AggressiveInlining)]
    public void Add<TMemory>(TMemory m, TReal count, TReal value) where TMemory : struct, IMemory
    {
        TReal weighted = count * value;
        (Count, Sum, Squares) = (Count + count, Sum + weighted, TReal.MultiplyAdd(weighted, value, Squares));
        if (keep)
        {
            TReal.Store(count, ref m[counts, Rows]);
            TReal.Store(value, ref m[values, Rows]);
            Rows++;
        }
    }
}
