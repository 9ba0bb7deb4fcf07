namespace GpuRoc.Kernels;

/// <summary>
/// The intervals at a cut-off, in this order: the two rates, the two likelihood ratios, the cut-off if it was chosen, and the
/// two predictive values if a prevalence is stated.
/// </summary>
/// <param name="Negated">Whether the scores were negated, so that the cut-off must be turned back.</param>
/// <param name="Bootstrapped">Whether the Wilson intervals rest on the bootstrap.</param>
/// <param name="Estimates">The <see cref="AtCutoff"/> values of each sample.</param>
/// <param name="Rates">The bootstrap covariance of the two rates.</param>
internal readonly record struct CutoffIntervals(
    SizeTable Sizes, Flag Negated, Flag Chosen, Flag Bootstrapped, Ratios Ratios, Column<double> Estimates,
    BootstrapDistributions Distributions, Covariances Rates, LimitCurves Calibrated) : IIntervalRule
{
    public int Outputs => Ratios.Outputs;

    public int ScratchRows => 0;

    public void Write<TMemory>(TMemory m, int dataSet, Slot slot, Column<double> scratch) where TMemory : struct, IMemory
    {
        for (int output = 0; output < Ratios.Predictive; output++)
        {
            var what = (AtCutoff)output;
            int distribution = (dataSet * (int)AtCutoff.Count) + output;
            bool ratio = what is AtCutoff.PositiveRatio or AtCutoff.NegativeRatio, rate = what < AtCutoff.PositiveRatio;
            double estimate = m[Estimates, distribution];
            Interval interval = slot.Method == IntervalMethod.Calibrated
                ? Calibrated[dataSet].At(m, output, slot.Level).Holding(estimate)
                : slot.Method == IntervalMethod.Percentile || what == AtCutoff.Cutoff
                ? PercentileInterval.Of(m, Distributions, distribution, slot, 0)
                : (ratio ? RatioOf(m, dataSet, what, slot.Z) : RateOf(m, dataSet, what, slot.Z).Limits).Holding(estimate);
            if (ratio)
            {
                Column<double> rates = Estimates.From(dataSet * (int)AtCutoff.Count);
                Ratios.Put(
                    m, slot, what == AtCutoff.PositiveRatio, estimate, interval,
                    m[rates, (int)AtCutoff.Specificity] - m[rates, (int)AtCutoff.Sensitivity]);
            }
            else
            {
                slot.Put(
                    m, output, estimate, interval.WithError(rate ? interval.StandardError : Interval.None),
                    rate ? 0 : double.NegativeInfinity, rate ? 1 : double.PositiveInfinity, Interval.None);
            }
        }

        if (Chosen && Negated)
        {
            slot.Negate(m, (int)AtCutoff.Cutoff);
        }
    }

    /// <summary>A Wilson interval about the rate less its optimism, at the size that its bootstrap variance implies.</summary>
    private Rate RateOf<TMemory>(TMemory m, int dataSet, AtCutoff what, double z) where TMemory : struct, IMemory
    {
        int distribution = (dataSet * (int)AtCutoff.Count) + (int)what;
        int rows = Sizes.Subjects(m, dataSet, (int)what);
        double centre = m[Estimates, distribution], size = rows;
        if (Bootstrapped)
        {
            int units = Sizes.UnitsOf(m, dataSet).Holding((int)what);
            double variance = m[Distributions.Moments.Variance, distribution];
            centre = Chosen
                ? Scalar.Clamp(centre - m[Distributions.Moments.Mean, distribution + (int)AtCutoff.SensitivityOptimism], 0, 1)
                : centre;
            double mean = m[Distributions.Moments.Mean, distribution];
            size = WilsonInterval.EffectiveSize(centre, variance, WilsonInterval.EffectiveSize(units, rows, mean, variance));
        }

        return new(centre, WilsonInterval.Of(centre, size, z));
    }

    private Interval RatioOf<TMemory>(TMemory m, int dataSet, AtCutoff what, double z) where TMemory : struct, IMemory
    {
        Rate sensitivity = RateOf(m, dataSet, AtCutoff.Sensitivity, z), specificity = RateOf(m, dataSet, AtCutoff.Specificity, z);
        double correlation = Bootstrapped ? -Rates.Correlation(m, dataSet, 0, 1) : 0;
        return Rate.LikelihoodRatio(sensitivity, specificity, what == AtCutoff.PositiveRatio, correlation);
    }
}
