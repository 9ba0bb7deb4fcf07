namespace GpuRoc.Kernels;

/// <summary>
/// The critical values of a calibrated band. The max-t ones are too small with few cases, since each variance in them has one
/// case's worth added. That is undone here for the mean variance, but for none below that of a rate of about 0.3.
/// </summary>
internal readonly record struct BandCriticalKernel(MaxTKernel MaxT, Grid<double> Criticals) : IKernel
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.DataSets;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        double variance = 0;
        for (int point = 0, points = MaxT.DistributionsPerDataSet; point < points; point++)
        {
            variance += m[MaxT.Distributions.Moments.Variance, (work.Item * points) + point] / points;
        }

        double factor = Math.Sqrt(1 + (MaxT.FloorOf(m, work.Item) / Math.Max(variance, 0.2 / m[MaxT.Cases, work.Item])));
        for (int level = 0; level < MaxT.Request.LevelCount; level++)
        {
            m[Criticals[work.Item], level] =
                factor * Math.Max(m[MaxT.Criticals[work.Item], level], m[MaxT.Request.Criticals, level]);
        }
    }
}
