namespace GpuRoc.Kernels;

/// <summary>
/// Summaries of bootstrap distributions, each column indexed by distribution: one distribution for each output of each series.
/// </summary>
/// <param name="Mean">The mean of the finite replicates.</param>
/// <param name="Variance">Their variance, with divisor B − 1.</param>
/// <param name="Below">The share of the distribution below the estimate, counting ties as halves.</param>
internal readonly record struct Moments(
    Column<double> Mean, Column<double> Variance, Column<double> Infinite, Column<double> Below)
{
    /// <summary>Replicates closer than this to the estimate differ from it only by rounding.</summary>
    private const double Rounding = 1e-13;

    /// <summary>A variance below this is rounding too.</summary>
    public const double NoVariance = 1e-24;

    /// <summary>2 for a replicate below the estimate, 1 for a tie and 0 for one above.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int HalvesBelow(double replicate, double estimate) =>
        (replicate < estimate - Rounding ? 1 : 0) + (replicate < estimate + Rounding ? 1 : 0);
}
