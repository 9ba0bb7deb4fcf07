namespace GpuRoc.Kernels;

/// <summary>Evaluates a statistic on the samples themselves.</summary>
/// <param name="Identity">0, 1, 2, …</param>
/// <param name="Workings">The statistic's scratch for each series, which is kept for the interval formulas.</param>
/// <param name="Estimates">The outputs, series after series.</param>
internal readonly record struct EstimateKernel<TStatistic>(
    Samples Samples, TStatistic Statistic, Column<int> Identity, Grid<double> Workings, Column<double> Estimates) : IKernel
    where TStatistic : struct, IStatistic
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets * Samples.Markers;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int series = work.Item;
        Resample original = Resample.Original(m, Samples, series, Identity);
        Statistic.Evaluate<TMemory, Int1,
            Real1>(m, original, Workings[series].AsLocal, Estimates.From(series * Statistic.Outputs));
    }
}
