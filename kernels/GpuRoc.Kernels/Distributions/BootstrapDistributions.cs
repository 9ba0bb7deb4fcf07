namespace GpuRoc.Kernels;

/// <summary>
/// Bootstrap distributions, in one of two forms. Listed: <paramref name="Values"/> holds the replicates. Tabulated: each row is a
/// bin that runs from <paramref name="Values"/> to <paramref name="Ends"/>, with the probability up to its end.
/// </summary>
internal readonly record struct BootstrapDistributions(
    Moments Moments, int Rows, Grid<double> Values, Flag Tabulated, Grid<double> Ends, Grid<double> Cumulative,
    Flag Sorted = default)
{
    public double StandardError<TMemory>(TMemory m, int distribution) where TMemory : struct, IMemory =>
        m[Moments.Variance, distribution] < Moments.NoVariance ? 0 : Math.Sqrt(m[Moments.Variance, distribution]);

    /// <summary>A quantile: type 7 of listed replicates, which it reorders, or the inverse of a tabulated distribution.</summary>
    public double Quantile<TMemory>(TMemory m, int distribution, double p) where TMemory : struct, IMemory =>
        Tabulated ? Invert(m, distribution, p) : Selection.Quantile(m, Values[distribution], Rows, p, Sorted);

    private double Invert<TMemory>(TMemory m, int distribution, double p) where TMemory : struct, IMemory
    {
        Column<double> cumulative = Cumulative[distribution];
        p = Scalar.Clamp(p, 1e-12, 1 - 1e-12);
        int row = 0;
        for (int span = Rows; span > 1; span -= span >> 1)
        {
            row += m[cumulative, row + (span >> 1) - 1] < p ? span >> 1 : 0;
        }

        double before = row > 0 ? m[cumulative, row - 1] : 0;
        var position = new QuantilePosition(0, (p - before) / (m[cumulative, row] - before));
        return position.Between(m[Values[distribution], row], m[Ends[distribution], row]);
    }
}
