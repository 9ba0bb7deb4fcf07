namespace GpuRoc.Kernels;

/// <summary>Weighted means of neighbouring series, such as a model's classes. A marker is the mean of one.</summary>
/// <param name="Starts">Each average's first series, and then the end.</param>
/// <param name="ByCases">Whether a series' coefficient is also multiplied by its weight of cases.</param>
/// <param name="Size">Their number. Its width keeps ILGPU from taking this struct for another.</param>
internal readonly record struct Averages(long Size, Flag ByCases, Column<int> Starts, Column<double> Coefficients)
{
    /// <summary>What an average reads of each series: its measure, and its weight of cases.</summary>
    public const int SeriesRows = 2;

    public int Count => (int)Size;

    [MethodImpl(AggressiveInlining)]
    public static void Put<TMemory, T>(TMemory m, Local<double> values, int series, Measured<T> measured)
        where TMemory : struct, IMemory
        where T : struct, IRealLanes<T>
    {
        if (m.Member == 0)
        {
            T.Store(measured.Value, ref m[values, SeriesRows * series]);
            T.Store(measured.Totals.Cases, ref m[values, (SeriesRows * series) + 1]);
        }
    }

    /// <summary>A series' share, before it is divided by the total. One that lacks a class has none.</summary>
    public double WeightOf<TMemory>(TMemory m, Local<double> values, int series) where TMemory : struct, IMemory =>
        !Scalar.IsFinite(m[values, SeriesRows * series]) ? 0
        : m[Coefficients, series] * (ByCases ? m[values, (SeriesRows * series) + 1] : 1);

    /// <summary>The mean, which is infinite if no series has both classes.</summary>
    public Mean Of<TMemory>(TMemory m, Local<double> values, int average) where TMemory : struct, IMemory
    {
        double sum = 0, total = 0;
        for (int series = m[Starts, average], end = m[Starts, average + 1]; series < end; series++)
        {
            double weight = WeightOf(m, values, series);
            sum += weight > 0 ? weight * m[values, SeriesRows * series] : 0;
            total += weight;
        }

        return new(total > 0 ? sum / total : double.PositiveInfinity, total);
    }

    /// <summary>An average, or after the last of them, a series by itself.</summary>
    public double Output<TMemory>(TMemory m, Local<double> values, int output) where TMemory : struct, IMemory =>
        output < Count ? Of(m, values, output).Value : m[values, SeriesRows * (output - Count)];

    public readonly record struct Mean(double Value, double Total);
}
