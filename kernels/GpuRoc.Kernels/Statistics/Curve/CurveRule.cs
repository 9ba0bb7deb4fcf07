namespace GpuRoc.Kernels;

/// <summary>
/// Limits for sensitivity on a grid of specificities. The band is the arcsine interval at the max-t critical value, since that
/// keeps its width where the curve runs along an edge.
/// </summary>
/// <param name="Pointwise">The backstop of the calibrated limits.</param>
/// <param name="Simultaneous">That of the calibrated band, with its critical values.</param>
internal readonly record struct CurveRule(
    SizeTable Sizes, SensitivityStatistic Statistic, Column<double> Estimates, BootstrapDistributions Distributions,
    Grid<double> Criticals, LimitCurves Pointwise, LimitCurves Simultaneous) : IIntervalRule
{
    public int Outputs => Statistic.Outputs;

    public int ScratchRows => 0;

    public void Write<TMemory>(TMemory m, int dataSet, Slot slot, Column<double> scratch) where TMemory : struct, IMemory
    {
        bool band = slot.Method is IntervalMethod.Band or IntervalMethod.CalibratedBand;
        double critical = slot.Method == IntervalMethod.Band ? Math.Max(m[Criticals[dataSet], slot.Level], slot.Z)
            : band ? m[Simultaneous.Criticals[dataSet], slot.Level]
            : slot.Z;
        (int cases, Units units) = (Sizes.Subjects(m, dataSet, 0), Sizes.UnitsOf(m, dataSet));
        for (int point = 0; point < Outputs; point++)
        {
            int distribution = (dataSet * Outputs) + point;
            double estimate = m[Estimates, distribution];
            Interval interval = slot.Method == IntervalMethod.Btii
                ? ZhouQin.Of(
                    m[Distributions.Moments.Mean, distribution], Distributions.StandardError(m, distribution), cases, slot.Z)
                : ArcsineInterval.Of(
                    m, estimate, Distributions, distribution, cases, units, m[Statistic.Specificities, point], critical);
            if (slot.Method is IntervalMethod.Calibrated or IntervalMethod.CalibratedBand)
            {
                interval = interval.Holding((band ? Simultaneous[dataSet] : Pointwise[dataSet]).At(m, point, slot.Level));
            }

            slot.Put(m, point, estimate, interval, 0, 1, band ? critical : Interval.None);
        }
    }
}
