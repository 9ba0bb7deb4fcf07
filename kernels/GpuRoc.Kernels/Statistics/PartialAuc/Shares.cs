namespace GpuRoc.Kernels;

/// <summary>The controls' shares of a partial area, whose mean is the area: rows of a count and a value.</summary>
internal readonly record struct Shares(Column<double> Scratch)
{
    /// <summary>Each lane's first and last place in the range, and the number of rows.</summary>
    public const int FirstPlace = 0, LastPlace = 1, RowCount = 2, Header = 3;

    public Column<double> Counts => new(Scratch.From(Header).Start, 2 * Scratch.Step);

    public Column<double> Values => new(Scratch.From(Header + 1).Start, 2 * Scratch.Step);

    /// <summary>The scratch for some controls, and for one row of those outside the range.</summary>
    public static int RowsFor(int controls) => Header + (2 * (controls + 1));

    public int Rows<TMemory>(TMemory m) where TMemory : struct, IMemory => (int)m[Scratch, RowCount];
}

/// <summary>Sums shares as they are found, and keeps them if the empirical likelihood will need them.</summary>
internal struct ShareSums<TReal>(Shares shares, bool keep) where TReal : struct, IRealLanes<TReal>
{
    public TReal Count = 0, Sum = 0, Squares = 0;

    private readonly Column<double> counts = shares.Counts, values = shares.Values;
    private readonly Flag keep = keep;

    public int Rows { get; private set; }

    [MethodImpl(AggressiveInlining)]
    public void Add<TMemory>(TMemory m, TReal count, TReal value) where TMemory : struct, IMemory
    {
        Count += count;
        Sum += count * value;
        Squares += count * value * value;
        if (keep)
        {
            TReal.Store(count, ref m[counts, Rows]);
            TReal.Store(value, ref m[values, Rows]);
            Rows++;
        }
    }
}
