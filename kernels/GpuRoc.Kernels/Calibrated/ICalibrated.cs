namespace GpuRoc.Kernels;

/// <summary>
/// A statistic's calibrated limits, GpuRoc's own method. It asks how far the statistic could move if the sample had missed a
/// rare kind of subject, and counts dependent rows for the independent ones that they are worth.
/// </summary>
internal interface ICalibrated
{
    int Outputs { get; }

    int ScratchRows { get; }

    /// <summary>Widens the limits, which start empty, until they hold every plausible value.</summary>
    void Widen<TMemory>(TMemory m, int series, Sample sample, Dependence dependence, LimitCurve limits, Column<double> scratch)
        where TMemory : struct, IMemory;
}

/// <summary>The limits of one series, for each of its outputs at each of some normal critical values.</summary>
internal readonly record struct LimitCurve(long Rows, int Count, Column<double> Criticals, Column<double> Limits)
{
    public void Empty<TMemory>(TMemory m) where TMemory : struct, IMemory
    {
        for (int row = 0; row < Rows; row++)
        {
            m[Limits, row] = (row & 1) == 0 ? double.PositiveInfinity : double.NegativeInfinity;
        }
    }

    public Interval At<TMemory>(TMemory m, int output, int node) where TMemory : struct, IMemory =>
        new(m[Limits, 2 * ((output * Count) + node)], m[Limits, (2 * ((output * Count) + node)) + 1], Interval.None);

    public void Include<TMemory>(TMemory m, int output, int node, double lower, double upper) where TMemory : struct, IMemory
    {
        Column<double> pair = Limits.From(2 * ((output * Count) + node));
        m[pair, 0] = Real1.Min(m[pair, 0], lower).Value;
        m[pair, 1] = Real1.Max(m[pair, 1], upper).Value;
    }
}

/// <summary>The limits of every series.</summary>
internal readonly record struct LimitCurves(long Rows, int Count, Grid<double> Criticals, Grid<double> Limits)
{
    public LimitCurve this[int series] => new(Rows, Count, Criticals[series], Limits[series]);
}
