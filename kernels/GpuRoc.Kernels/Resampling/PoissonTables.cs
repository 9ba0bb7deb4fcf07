namespace GpuRoc.Kernels;

/// <summary>
/// Cumulative Poisson probabilities as 32-bit thresholds, for a ladder of rates below 1. Rungs stand at 1, 2, 3, 4, 6, 8, 12, …
/// cells; the more cells, the closer to 1 the rate can be while their total rarely passes their number.
/// </summary>
internal readonly struct PoissonTables(Column<int> thresholds)
{
    public const int Rungs = 56;

    /// <summary>Thresholds a rung. The last is never exceeded.</summary>
    public const int Length = 16;

    private readonly Column<int> thresholds = thresholds;

    /// <summary>The fewest cells that a rung serves.</summary>
    public static int Cells(int rung) => ((2 + (rung & 1)) << (rung >> 1)) >> 1;

    public Column<int> For(int cells)
    {
        int rung = 0;
        while (rung + 1 < Rungs && Cells(rung + 1) <= cells)
        {
            rung++;
        }

        return thresholds.From(rung * Length);
    }
}
