namespace GpuRoc.Kernels;

/// <summary>Stores a likelihood ratio, and the predictive value that it and its limits imply.</summary>
/// <param name="PriorOdds">The odds of disease, or 0 if no prevalence is stated.</param>
/// <param name="Predictive">The first output that is a predictive value.</param>
internal readonly record struct Ratios(double PriorOdds, int Predictive)
{
    public int Outputs => Predictive + (PriorOdds > 0 ? 2 : 0);

    /// <summary>The chance of disease after a result with the given likelihood ratio.</summary>
    public double Posterior(double ratio) => Scalar.IsFinite(ratio) ? 1 - (1 / (1 + (PriorOdds * ratio))) : 1;

    /// <param name="gap">Specificity less sensitivity. At 1 nobody is positive, and at −1 nobody is negative.</param>
    public void Put<TMemory>(TMemory m, Slot slot, bool positive, double ratio, Interval limits, double gap)
        where TMemory : struct, IMemory
    {
        bool empty = (positive ? gap : -gap) >= 1;
        limits = empty ? new(0, double.PositiveInfinity, Interval.None, Status.NoRatio) : limits.WithError(Interval.None);
        int second = positive ? 0 : 1;
        slot.Put(m, (int)AtCutoff.PositiveRatio + second, ratio, limits, 0, double.PositiveInfinity, Interval.None);
        if (PriorOdds > 0)
        {
            double value = Posterior(ratio), low = Posterior(limits.Lower), high = Posterior(limits.Upper);
            var predictive = new Interval(positive ? low : 1 - high, positive ? high : 1 - low, Interval.None, limits.Status);
            slot.Put(m, Predictive + second, positive ? value : 1 - value, predictive, 0, 1, Interval.None);
        }
    }
}

/// <summary>The intervals at a given cut-off in a survey: the two rates by the design, and the ratios from theirs.</summary>
internal readonly record struct RowCutoffRule(RowRule Rates, Covariances Covariances, Ratios Ratios) : IIntervalRule
{
    public int Outputs => Ratios.Outputs;

    public int ScratchRows => 0;

    public void Write<TMemory>(TMemory m, int dataSet, Slot slot, Column<double> scratch) where TMemory : struct, IMemory
    {
        Rates.Write(m, dataSet, slot, scratch);
        var hit = new Rate(Rates.Evidences.Of(dataSet, 0).Of(m, Fact.Estimate), Rates.Of(m, dataSet, 0, slot));
        var cleared = new Rate(Rates.Evidences.Of(dataSet, 1).Of(m, Fact.Estimate), Rates.Of(m, dataSet, 1, slot));
        var status = (Status)Math.Max((int)hit.Limits.Status, (int)cleared.Limits.Status);
        for (int negative = 0; negative < 2; negative++)
        {
            double ratio = negative == 0
                ? ThresholdStatistic.Ratio(hit.Centre, 1 - cleared.Centre)
                : ThresholdStatistic.Ratio(1 - hit.Centre, cleared.Centre);
            Interval limits = Rate.LikelihoodRatio(hit, cleared, negative == 0, -Covariances.Correlation(m, dataSet, 0, 1));
            Ratios.Put(m, slot, negative == 0, ratio, limits.Holding(ratio).Because(status), cleared.Centre - hit.Centre);
        }
    }
}
