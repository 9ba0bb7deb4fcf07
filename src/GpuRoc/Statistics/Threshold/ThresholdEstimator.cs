namespace GpuRoc;

internal sealed class ThresholdEstimator : Estimator
{
    private readonly Threshold threshold;
    private readonly ThresholdStatistic statistic;
    private BootstrapDistributions distributions;

    public ThresholdEstimator(Batch batch, Threshold threshold) : base(batch)
    {
        this.threshold = threshold;
        statistic = threshold.Choice(batch.Shape.Sign);
        batch.AddEstimates(statistic);
    }

    public override Focus Focus =>
        threshold.Chosen ? new() { Cases = Resolution.Ends, Controls = Resolution.Ends } : new() { Cutoff = statistic.Given };

    public override ReplicateBuffer AddResampling(int capacity)
    {
        var plan = new CellPlan(Batch, Focus);
        return Batch.AddBootstrap(statistic with { Contents = plan.AddContents() }, plan, capacity);
    }

    public override IntervalTable AddIntervals(BootstrapDistributions distributions)
    {
        this.distributions = distributions;
        bool bootstrapped = Batch.Settings.Drawn > 0 && threshold.Bootstraps(IntervalMethod.Wilson, Batch.Settings.Clustered);
        Covariances rates = Batch.Layout.Covariances(Batch.DataSets, 2);
        if (bootstrapped)
        {
            Batch.Finishing.Add(Step.Of(new CovarianceKernel(distributions, statistic.Outputs, true, rates)));
        }

        return Batch.AddIntervals(new CutoffIntervals(
            Batch.Shape.Cases, Batch.Shape.Controls, Batch.Units, threshold.Chosen, bootstrapped, threshold.PriorOdds,
            Batch.Estimates, distributions, rates, Batch.AddCalibrated(new CutoffCalibration(statistic, Batch.Estimates))));
    }

    public override RocInterval Describe(RocInterval row, DataSetResult result, int output)
    {
        int first = result.Index * statistic.Outputs;
        Column<double> means = distributions.Moments.Mean;
        bool negated = Batch.Shape.Sign < 0;
        double cutoff = result.Memory[Batch.Estimates, first + (int)AtCutoff.Cutoff];
        row = row with { Cutoff = negated ? 0 - cutoff : cutoff };
        if (row.Quantity == Quantity.Cutoff && negated)
        {
            return row with { Estimate = row.Cutoff, Lower = 0 - row.Upper, Upper = 0 - row.Lower };
        }

        return threshold.Chosen && row.Quantity is Quantity.Sensitivity or Quantity.Specificity
            ? row with { Optimism = result.Memory[means, first + (int)AtCutoff.SensitivityOptimism + output] }
            : row;
    }

    public override bool IsCoarse(HostMemory m, int series) => threshold.Chosen && Batch.Samples[series].IsCoarseNear(
        m, 1 - m[Batch.Estimates, (series * statistic.Outputs) + (int)AtCutoff.Specificity]);
}
