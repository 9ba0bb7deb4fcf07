namespace GpuRoc.Kernels;

internal readonly record struct AucRule(
    Samples Samples, Column<double> Estimates, Covariances Variances, BootstrapDistributions Distributions,
    LimitCurves Calibrated)
    : IIntervalRule
{
    public int Outputs => 1;

    public int ScratchRows => 0;

    public void Write<TMemory>(TMemory m, int dataSet, Slot slot, Column<double> scratch) where TMemory : struct, IMemory =>
        slot.Put(m, m[Estimates, dataSet], Of(m, dataSet, slot), Scaling.Proportion);

    public Interval Of<TMemory>(TMemory m, int dataSet, Slot slot) where TMemory : struct, IMemory
    {
        double auc = m[Estimates, dataSet], standardError = Variances.StandardError(m, dataSet, 0);
        Interval interval;
        if (slot.Method is IntervalMethod.Percentile or IntervalMethod.Bca)
        {
            double acceleration = slot.Method == IntervalMethod.Bca ? Acceleration(m, Samples.Of(m, dataSet)) : 0;
            interval = PercentileInterval.Of(m, Distributions, dataSet, slot, acceleration);
        }
        else if (slot.Method == IntervalMethod.Calibrated)
        {
            interval = Calibrated[dataSet].At(m, 0, slot.Level).Holding(auc).WithError(standardError);
        }
        else if (slot.Method == IntervalMethod.Score || !Transformed.IsDefined(auc, standardError))
        {
            Units units = Samples.Sizes.UnitsOf(m, dataSet);
            interval = ScoreInterval.Of(m, auc, units.WithCases, units.WithControls, slot.Z)
                .Because(slot.Method == IntervalMethod.Score ? Status.Defined : Status.ScoreFallback);
        }
        else
        {
            interval = Transformed.Of(slot.Method, auc, standardError, slot.Z);
        }

        return interval;
    }

    /// <summary>An AUC's jackknife influence values are its placements, up to a constant.</summary>
    private static double Acceleration<TMemory>(TMemory m, Sample sample) where TMemory : struct, IMemory =>
        Influence.Acceleration(
            Placements(m, sample.Cases, sample.Controls, 0.5), Placements(m, sample.Controls, sample.Cases, -0.5));

    private static Influence Placements<TMemory>(TMemory m, Ranked group, Ranked other, double half)
        where TMemory : struct, IMemory
    {
        Influence influence = default;
        for (int i = 0; i < group.Count; i++)
        {
            influence.Add(half / other.Size * group.Placement(m, i, other), group.WeightAt(m, i));
        }

        return influence;
    }
}
