namespace GpuRoc.Kernels;

/// <summary>
/// Limits for sensitivity on a grid of specificities. Pointwise they are BTII. The band is the calibrated interval at the max-t
/// critical value, since that keeps its width where the curve runs along an edge.
/// </summary>
internal readonly record struct CurveRule(
    int Cases, Units Units, SensitivityStatistic Statistic, Column<double> Estimates, BootstrapLaws Laws, Grid<double> Criticals)
    : IIntervalRule
{
    public int Outputs => Statistic.Outputs;

    public int ScratchRows => 0;

    public void Write<TMemory>(TMemory m, int dataSet, Cell cell, Column<double> scratch) where TMemory : struct, IMemory
    {
        bool band = cell.Method == IntervalMethod.Band;
        double critical = band ? Math.Max(m[Criticals[dataSet], cell.Level], cell.Z) : Interval.None;
        for (int point = 0; point < Outputs; point++)
        {
            int law = (dataSet * Outputs) + point;
            double estimate = m[Estimates, law];
            Interval interval = band
                ? CalibratedInterval.Of(m, estimate, Laws, law, Cases, Units, m[Statistic.Specificities, point], critical)
                : ZhouQin.Of(m[Laws.Moments.Mean, law], Laws.StandardError(m, law), Cases, cell.Z);
            cell.Put(m, point, estimate, interval, 0, 1, critical);
        }
    }
}
