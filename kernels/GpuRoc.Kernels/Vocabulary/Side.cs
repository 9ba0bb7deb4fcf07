namespace GpuRoc;

/// <summary>Which limits an interval has. The open end of a one-sided interval is the end of the statistic's range.</summary>
public enum Side
{
    /// <summary>Both limits.</summary>
    Two,

    /// <summary>A lower limit alone.</summary>
    Lower,

    /// <summary>An upper limit alone.</summary>
    Upper,
}
