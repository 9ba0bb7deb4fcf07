namespace GpuRoc.Kernels;

/// <param name="Original">The kernel that evaluated the samples, whose workings hold the controls' shares.</param>
/// <param name="Variance">The variance for NA and HBELI.</param>
/// <param name="Calibrated">The calibrated limits, as shares of the largest area.</param>
internal readonly record struct PartialAucRule(
    EstimateKernel<PartialAucStatistic> Original, BootstrapDistributions Distributions, MaximumLikelihood Likelihood,
    VarianceRule Variance, Scaling Scale, LimitCurves Calibrated) : IIntervalRule
{
    public int Outputs => 1;

    public int ScratchRows => 0;

    public void Write<TMemory>(TMemory m, int dataSet, Slot slot, Column<double> scratch) where TMemory : struct, IMemory
    {
        PartialAucStatistic statistic = Original.Statistic;
        double area = m[Original.Estimates, dataSet * statistic.Outputs];
        Interval interval;
        if (statistic.Models.Model != CaseModel.Empirical && statistic.Models.Fit(m, dataSet, FitField.Scale) <= 0)
        {
            interval = Interval.Undefined(Status.NoModel);
        }
        else if (slot.Method == IntervalMethod.Ml)
        {
            MaximumLikelihood.Fitted fitted = Likelihood.Of(m, statistic, dataSet, Original.Samples.Of(m, dataSet));
            area = fitted.Area;
            interval = fitted.Variance < 0
                ? Interval.Undefined(Status.NoModel)
                : Interval.Around(area, slot.Z, Math.Sqrt(fitted.Variance));
        }
        else
        {
            interval = slot.Limits.TooFew ? Interval.Undefined(Status.TooFew) : Limits(m, dataSet, slot, area);
        }

        slot.Put(m, area, interval, Scale);
    }

    private Interval Limits<TMemory>(TMemory m, int series, Slot slot, double area) where TMemory : struct, IMemory
    {
        int distribution = series * Original.Statistic.Outputs;
        PartialAucInfluence influence =
            slot.Method is IntervalMethod.Na or IntervalMethod.Bca ? InfluenceOf(m, series, slot) : default;
        switch (slot.Method)
        {
            case IntervalMethod.Calibrated:
                return new Scaling(Scale.Most, 0, 1).Apply(Calibrated[series].At(m, 0, slot.Level)).Holding(area);
            case IntervalMethod.Bi:
                return Interval.Around(area, slot.Z, Distributions.StandardError(m, distribution));
            case IntervalMethod.Bii:
                return Interval.Around(
                    m[Distributions.Moments.Mean, distribution], slot.Z, Distributions.StandardError(m, distribution));
            case IntervalMethod.Na:
                return Interval.Around(area, slot.Z, Math.Sqrt(influence.Variance(Original.Samples.Of(m, series))));
            case IntervalMethod.Percentile or IntervalMethod.Bca:
                double acceleration =
                    slot.Method == IntervalMethod.Bca ? Influence.Acceleration(influence.Cases, influence.Controls) : 0;
                return PercentileInterval.Of(m, Distributions, distribution, slot, acceleration);
            default:
                return Hbel.Of(
                    m, Shares.In(m, Original.Workings[series]), Original.Estimates, Distributions, distribution, slot, Variance);
        }
    }

    private PartialAucInfluence InfluenceOf<TMemory>(TMemory m, int series, Slot slot)
        where TMemory : struct, IMemory
    {
        bool estimatedEnds = slot.Method != IntervalMethod.Na || Variance == VarianceRule.Corrected;
        return Original.Statistic.Models.Model == CaseModel.Empirical
            ? PartialAucInfluence.OfTrapezoid(
                m, Original.Statistic, Resample.Original(m, Original.Samples, series, Original.Identity))
            : PartialAucInfluence.OfModel(
                m, Original.Statistic, series, Original.Samples.Of(m, series), Original.Workings[series], estimatedEnds);
    }
}
