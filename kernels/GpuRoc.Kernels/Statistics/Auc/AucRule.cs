namespace GpuRoc.Kernels;

/// <summary>The intervals for one AUC.</summary>
internal readonly record struct AucRule(
    Samples Samples, Units Units, Column<double> Estimates, Covariances Variances, BootstrapDistributions Distributions,
    LimitCurves Calibrated)
    : IIntervalRule
{
    public int Outputs => 1;

    public int ScratchRows => 0;

    public void Write<TMemory>(TMemory m, int dataSet, Cell cell, Column<double> scratch) where TMemory : struct, IMemory =>
        cell.Put(m, m[Estimates, dataSet], Of(m, dataSet, cell), Scaling.Proportion);

    public Interval Of<TMemory>(TMemory m, int dataSet, Cell cell) where TMemory : struct, IMemory
    {
        double auc = m[Estimates, dataSet], standardError = Variances.StandardError(m, dataSet, 0);
        Interval interval;
        if (cell.Method is IntervalMethod.Percentile or IntervalMethod.Bca)
        {
            double acceleration = cell.Method == IntervalMethod.Bca ? Acceleration(m, Samples[dataSet]) : 0;
            interval = PercentileInterval.Of(m, Distributions, dataSet, cell, acceleration);
        }
        else if (cell.Method == IntervalMethod.Calibrated)
        {
            interval = Calibrated[dataSet].At(m, 0, cell.Level).Holding(auc).WithError(standardError);
        }
        else if (cell.Method == IntervalMethod.Score || !Transformed.IsDefined(auc, standardError))
        {
            interval = ScoreInterval.Of(m, auc, Units.WithCases, Units.WithControls, cell.Z)
                .Because(cell.Method == IntervalMethod.Score ? Status.Defined : Status.ScoreFallback);
        }
        else
        {
            interval = Transformed.Of(cell.Method, auc, standardError, cell.Z);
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
