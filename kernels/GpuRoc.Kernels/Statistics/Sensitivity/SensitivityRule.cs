namespace GpuRoc.Kernels;

internal readonly record struct SensitivityRule(
    Samples Samples, SensitivityStatistic Statistic, Column<int> Identity, Column<double> Estimates,
    BootstrapDistributions Distributions, LimitCurves Calibrated) : IIntervalRule
{
    public int Outputs => 1;

    public int ScratchRows => 0;

    public void Write<TMemory>(TMemory m, int dataSet, Slot slot, Column<double> scratch) where TMemory : struct, IMemory
    {
        Interval interval = slot.Limits.TooFew ? Interval.Undefined(Status.TooFew) : Limits(m, dataSet, slot);
        slot.Put(m, m[Estimates, dataSet], interval, Scaling.Proportion);
    }

    private Interval Limits<TMemory>(TMemory m, int series, Slot slot) where TMemory : struct, IMemory
    {
        Sample sample = Samples.Of(m, series);
        double estimate = m[Estimates, series], specificity = m[Statistic.Specificities, 0];
        int cases = sample.Cases.Size;
        switch (slot.Method)
        {
            case IntervalMethod.Btii:
                return ZhouQin.Of(m[Distributions.Moments.Mean, series], Distributions.StandardError(m, series), cases, slot.Z);
            case IntervalMethod.Bti:
                return ZhouQin.Of(estimate, Distributions.StandardError(m, series), cases, slot.Z);
            case IntervalMethod.Naive:
                return LinnetInterval.Naive(estimate, cases, slot.Z);
            case IntervalMethod.Linnet:
                return LinnetInterval.Of(m, sample, estimate, specificity, slot.Z);
            case IntervalMethod.Calibrated:
                return ArcsineInterval.Of(
                    m, estimate, Distributions, series, cases, Samples.Sizes.UnitsOf(m, series), specificity, slot.Z)
                    .Holding(Calibrated[series].At(m, 0, slot.Level));
            default:
                double acceleration = slot.Method == IntervalMethod.Bca
                    ? SensitivityJackknife.Acceleration(
                        m, Statistic, Resample.Original(m, Samples, series, Identity), specificity)
                    : 0;
                return PercentileInterval.Of(m, Distributions, series, slot, acceleration);
        }
    }
}
