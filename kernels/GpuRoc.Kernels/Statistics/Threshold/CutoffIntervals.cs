namespace GpuRoc.Kernels;

/// <summary>
/// The intervals at a cut-off, in this order: the two rates, the two likelihood ratios, the cut-off if it was chosen, and the
/// two predictive values if a prevalence is stated.
/// </summary>
/// <param name="Cases">The number of cases.</param>
/// <param name="Controls">The number of controls.</param>
/// <param name="Units">The independent subjects or clusters.</param>
/// <param name="Chosen">Whether the data chose the cut-off.</param>
/// <param name="Bootstrapped">Whether the Wilson intervals rest on the bootstrap.</param>
/// <param name="PriorOdds">The odds of disease, or 0 if no prevalence is stated.</param>
/// <param name="Estimates">The <see cref="AtCutoff"/> values of each sample.</param>
/// <param name="Distributions">Their distributions.</param>
/// <param name="Rates">The bootstrap covariance of the two rates.</param>
/// <param name="Calibrated">The calibrated limits.</param>
internal readonly record struct CutoffIntervals(
    int Cases, int Controls, Units Units, Flag Chosen, Flag Bootstrapped, double PriorOdds, Column<double> Estimates,
    BootstrapDistributions Distributions, Covariances Rates, LimitCurves Calibrated) : IIntervalRule
{
    public int Outputs => Predictive + (PriorOdds > 0 ? 2 : 0);

    public int ScratchRows => 0;

    private int Predictive => (int)AtCutoff.Cutoff + (Chosen ? 1 : 0);

    /// <summary>The chance of disease after a result with the given likelihood ratio.</summary>
    public static double Posterior(double priorOdds, double ratio) =>
        Scalar.IsFinite(ratio) ? 1 - (1 / (1 + (priorOdds * ratio))) : 1;

    public void Write<TMemory>(TMemory m, int dataSet, Cell cell, Column<double> scratch) where TMemory : struct, IMemory
    {
        for (int output = 0; output < Predictive; output++)
        {
            var what = (AtCutoff)output;
            int distribution = (dataSet * (int)AtCutoff.Count) + output;
            bool ratio = what is AtCutoff.PositiveRatio or AtCutoff.NegativeRatio, rate = what < AtCutoff.PositiveRatio;
            double estimate = m[Estimates, distribution];
            Interval interval = cell.Method == IntervalMethod.Calibrated
                ? Calibrated[dataSet].At(m, output, cell.Level).Holding(estimate)
                : cell.Method == IntervalMethod.Percentile || what == AtCutoff.Cutoff
                ? PercentileInterval.Of(m, Distributions, distribution, cell, 0)
                : (ratio ? RatioOf(m, dataSet, what, cell.Z) : RateOf(m, dataSet, what, cell.Z).Limits).Holding(estimate);
            interval = rate ? interval
                : ratio && IsEmpty(m, dataSet, what) ? new(0, double.PositiveInfinity, Interval.None, Status.NoRatio)
                : interval.WithError(Interval.None);
            double least = rate || ratio ? 0 : double.NegativeInfinity, most = rate ? 1 : double.PositiveInfinity;
            cell.Put(m, output, estimate, interval, least, most, Interval.None);
            if (ratio && PriorOdds > 0)
            {
                PutPredictive(m, cell, what == AtCutoff.PositiveRatio, estimate, interval);
            }
        }
    }

    /// <summary>Whether nobody has the test result that a likelihood ratio is for.</summary>
    private bool IsEmpty<TMemory>(TMemory m, int dataSet, AtCutoff ratio) where TMemory : struct, IMemory
    {
        Column<double> rates = Estimates.From(dataSet * (int)AtCutoff.Count);
        double gap = m[rates, (int)AtCutoff.Specificity] - m[rates, (int)AtCutoff.Sensitivity];
        return ratio == AtCutoff.PositiveRatio ? gap >= 1 : gap <= -1;
    }

    /// <summary>Stores the predictive value that a likelihood ratio and its limits imply.</summary>
    private void PutPredictive<TMemory>(TMemory m, Cell cell, bool positive, double ratio, Interval limits)
        where TMemory : struct, IMemory
    {
        double value = Posterior(PriorOdds, ratio);
        double low = Posterior(PriorOdds, limits.Lower), high = Posterior(PriorOdds, limits.Upper);
        var predictive = new Interval(positive ? low : 1 - high, positive ? high : 1 - low, Interval.None, limits.Status);
        cell.Put(m, Predictive + (positive ? 0 : 1), positive ? value : 1 - value, predictive, 0, 1, Interval.None);
    }

    /// <summary>A Wilson interval about the rate less its optimism, at the size that its bootstrap variance implies.</summary>
    private Rate RateOf<TMemory>(TMemory m, int dataSet, AtCutoff what, double z) where TMemory : struct, IMemory
    {
        int distribution = (dataSet * (int)AtCutoff.Count) + (int)what;
        int rows = what == AtCutoff.Sensitivity ? Cases : Controls;
        double centre = m[Estimates, distribution], size = rows;
        if (Bootstrapped)
        {
            int units = what == AtCutoff.Sensitivity ? Units.WithCases : Units.WithControls;
            double variance = m[Distributions.Moments.Variance, distribution];
            centre = Chosen
                ? Scalar.Clamp(centre - m[Distributions.Moments.Mean, distribution + (int)AtCutoff.SensitivityOptimism], 0, 1)
                : centre;
            size = WilsonInterval.EffectiveSize(
                centre, variance, Units.EffectiveSampleSize(units, rows, m[Distributions.Moments.Mean, distribution], variance));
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
