namespace GpuRoc.Kernels;

/// <summary>The intervals for a sensitivity at one specificity.</summary>
internal readonly record struct SensitivityRule(
    Samples Samples, Units Units, SensitivityStatistic Statistic, Column<int> Identity, Column<double> Estimates,
    BootstrapDistributions Distributions, LimitCurves Calibrated) : IIntervalRule
{
    public int Outputs => 1;

    public int ScratchRows => 0;

    public void Write<TMemory>(TMemory m, int dataSet, Cell cell, Column<double> scratch) where TMemory : struct, IMemory
    {
        Interval interval = cell.Limits.TooFew ? Interval.Undefined(Status.TooFew) : Limits(m, dataSet, cell);
        cell.Put(m, m[Estimates, dataSet], interval, Scaling.Proportion);
    }

    private Interval Limits<TMemory>(TMemory m, int series, Cell cell) where TMemory : struct, IMemory
    {
        Sample sample = Samples[series];
        double estimate = m[Estimates, series], specificity = m[Statistic.Specificities, 0];
        int cases = sample.Cases.Size;
        switch (cell.Method)
        {
            case IntervalMethod.Btii:
                return ZhouQin.Of(m[Distributions.Moments.Mean, series], Distributions.StandardError(m, series), cases, cell.Z);
            case IntervalMethod.Bti:
                return ZhouQin.Of(estimate, Distributions.StandardError(m, series), cases, cell.Z);
            case IntervalMethod.Naive:
                return LinnetInterval.Naive(estimate, cases, cell.Z);
            case IntervalMethod.Linnet:
                return LinnetInterval.Of(m, sample, estimate, specificity, cell.Z);
            case IntervalMethod.Calibrated:
                return ArcsineInterval.Of(m, estimate, Distributions, series, cases, Units, specificity, cell.Z)
                    .Holding(Calibrated[series].At(m, 0, cell.Level));
            default:
                double acceleration = cell.Method == IntervalMethod.Bca
                    ? SensitivityJackknife.Acceleration(m, Statistic, Resample.Original(Samples, series, Identity), specificity)
                    : 0;
                return PercentileInterval.Of(m, Distributions, series, cell, acceleration);
        }
    }
}
