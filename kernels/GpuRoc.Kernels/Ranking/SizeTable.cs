namespace GpuRoc.Kernels;

/// <summary>
/// What a linked bootstrap draws: subjects, or whole clusters. Units are numbered stratum by stratum, and each stratum keeps
/// its size, so that every resample holds both classes.
/// </summary>
/// <param name="Mixed">Clusters that hold both.</param>
internal readonly record struct Units(int CasesOnly, int ControlsOnly, int Mixed)
{
    public const int Strata = 3;

    public int Count => CasesOnly + ControlsOnly + Mixed;

    public int WithCases => CasesOnly + Mixed;

    public int WithControls => ControlsOnly + Mixed;

    /// <summary>The units of the class that has fewer.</summary>
    public int Fewest => Math.Min(WithCases, WithControls);

    public int In(int stratum) => stratum == 0 ? CasesOnly : stratum == 1 ? ControlsOnly : Mixed;

    /// <summary>Those with cases for 0, and those with controls for 1.</summary>
    public int Holding(int kind) => kind == 0 ? WithCases : WithControls;
}

/// <summary>The rows of a <see cref="SizeTable"/>. A pair is for the cases and then the controls.</summary>
internal enum SizeRow
{
    Places,
    Subjects = Places + 2,
    Strata = Subjects + 2,

    /// <summary>Below 2 there is no interval, and at 0 no estimate.</summary>
    Fewest = Strata + Units.Strata,
    Count,
}

/// <summary>How much there is of each series. In a batch of one shape, all series see the same rows.</summary>
/// <param name="Worths">For each class, how many units of one size its own are worth.</param>
internal readonly record struct SizeTable(Grid<int> Counts, Grid<double> Worths)
{
    [MethodImpl(AggressiveInlining)]
    public int Places<TMemory>(TMemory m, int series, int kind) where TMemory : struct, IMemory =>
        m[Counts[series], (int)SizeRow.Places + kind];

    [MethodImpl(AggressiveInlining)]
    public int Subjects<TMemory>(TMemory m, int series, int kind) where TMemory : struct, IMemory =>
        m[Counts[series], (int)SizeRow.Subjects + kind];

    [MethodImpl(AggressiveInlining)]
    public Units UnitsOf<TMemory>(TMemory m, int series) where TMemory : struct, IMemory
    {
        Column<int> strata = Counts[series].From((int)SizeRow.Strata);
        return new(m[strata, 0], m[strata, 1], m[strata, 2]);
    }

    /// <summary>One row, read across the series.</summary>
    public Column<int> Across(SizeRow row) => Counts.Across(0, (int)row);

    /// <summary>Stores the sizes of a simulated series, each of whose places is one subject.</summary>
    public void Put<TMemory>(TMemory m, int series, int cases, int controls, Units units, int fewest)
        where TMemory : struct, IMemory
    {
        Column<int> rows = Counts[series];
        m[rows, (int)SizeRow.Places] = cases;
        m[rows, (int)SizeRow.Places + 1] = controls;
        m[rows, (int)SizeRow.Subjects] = cases;
        m[rows, (int)SizeRow.Subjects + 1] = controls;
        m[rows, (int)SizeRow.Strata] = units.CasesOnly;
        m[rows, (int)SizeRow.Strata + 1] = units.ControlsOnly;
        m[rows, (int)SizeRow.Strata + 2] = units.Mixed;
        m[rows, (int)SizeRow.Fewest] = fewest;
    }
}
