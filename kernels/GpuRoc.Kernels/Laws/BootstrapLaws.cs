namespace GpuRoc.Kernels;

/// <summary>Summaries of bootstrap laws, each column indexed by law: one law for each output of each series.</summary>
/// <param name="Mean">The mean of the finite replicates.</param>
/// <param name="Variance">Their variance, with divisor B − 1.</param>
/// <param name="Infinite">The number of infinite replicates.</param>
/// <param name="Below">The share of the law below the estimate, counting ties as halves.</param>
internal readonly record struct Moments(Column<double> Mean, Column<double> Variance, Column<double> Infinite, Column<double> Below)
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

/// <summary>
/// Bootstrap laws, in one of two forms. Listed: <paramref name="Values"/> holds the replicates. Tabulated: each row is a bin
/// that runs from <paramref name="Values"/> to <paramref name="Ends"/>, with the probability up to its end.
/// </summary>
internal readonly record struct BootstrapLaws(
    Moments Moments, int Rows, Grid<double> Values, Flag Tabulated, Grid<double> Ends, Grid<double> Cumulative)
{
    public double StandardError<TMemory>(TMemory m, int law) where TMemory : struct, IMemory =>
        m[Moments.Variance, law] < Moments.NoVariance ? 0 : Math.Sqrt(m[Moments.Variance, law]);

    /// <summary>A quantile: type 7 of listed replicates, which it reorders, or the inverse of a tabulated law.</summary>
    public double Quantile<TMemory>(TMemory m, int law, double p) where TMemory : struct, IMemory =>
        Tabulated ? Invert(m, law, p) : Selection.Quantile(m, Values[law], Rows, p);

    private double Invert<TMemory>(TMemory m, int law, double p) where TMemory : struct, IMemory
    {
        Column<double> cumulative = Cumulative[law];
        p = Scalar.Clamp(p, 1e-12, 1 - 1e-12);
        int row = 0;
        for (int span = Rows; span > 1; span -= span >> 1)
        {
            row += m[cumulative, row + (span >> 1) - 1] < p ? span >> 1 : 0;
        }

        double before = row > 0 ? m[cumulative, row - 1] : 0;
        return new QuantilePosition(0, (p - before) / (m[cumulative, row] - before)).Between(m[Values[law], row], m[Ends[law], row]);
    }
}
