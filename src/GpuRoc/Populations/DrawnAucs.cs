namespace GpuRoc;

/// <summary>Binormal markers whose AUCs are drawn uniformly, many times over, as in Yue's (2011) chapter 4.</summary>
/// <param name="Markers">The number of markers.</param>
/// <param name="From">The smallest AUC.</param>
/// <param name="To">The largest AUC.</param>
/// <param name="Sets">How many sets of AUCs to draw.</param>
public sealed record DrawnAucs(int Markers, double From, double To, int Sets)
{
    /// <summary>The variance in cases; in controls it is 1. The default is 1.</summary>
    public double CaseVariance { get; init; } = 1;
}
