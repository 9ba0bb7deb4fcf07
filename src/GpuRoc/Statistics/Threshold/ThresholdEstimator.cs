using MathNet.Numerics.Distributions;

namespace GpuRoc;

internal sealed class ThresholdEstimator : CellEstimator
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
            Batch.Samples.Sizes, Batch.Shape.Sign < 0, threshold.Chosen, bootstrapped, threshold.Ratios,
            Batch.Estimates, distributions, rates, Batch.AddCalibrated(new CalibratedCutoff(statistic, Batch.Estimates))));
    }

    public override RocInterval Describe(RocInterval row, DataSetResult result, int output)
    {
        int first = result.Index * statistic.Outputs;
        Column<double> means = distributions.Moments.Mean;
        double cutoff = result.Memory[Batch.Estimates, first + (int)AtCutoff.Cutoff];
        row = Explained(row, result) with { Cutoff = Batch.Shape.Sign < 0 ? 0 - cutoff : cutoff };

        return threshold.Chosen && row.Quantity is Quantity.Sensitivity or Quantity.Specificity
            ? row with { Optimism = result.Memory[means, first + (int)AtCutoff.SensitivityOptimism + output] }
            : row;
    }

    public override bool IsCoarse(HostMemory m, int series) => threshold.Chosen && Batch.Samples.Of(m, series).IsCoarseNear(
        m, 1 - m[Batch.Estimates, (series * statistic.Outputs) + (int)AtCutoff.Specificity]);

    protected override IEnumerable<ReplicateTap> OutputTaps() => Batch.Settings.Traits.Quantities.Select((quantity, output) =>
    {
        var named = new Replicates { Quantity = quantity };
        return quantity switch
        {
            Quantity.Cutoff => new ReplicateTap(output, named, cutoff => (Batch.Shape.Sign * cutoff) + 0),
            Quantity.PositivePredictiveValue => new((int)AtCutoff.PositiveRatio, named, threshold.Ratios.Posterior),
            Quantity.NegativePredictiveValue =>
                new((int)AtCutoff.NegativeRatio, named, ratio => 1 - threshold.Ratios.Posterior(ratio)),
            _ => new(output, named, value => value),
        };
    });

    /// <summary>Says where a row's limits are not the plain ones that its method's name suggests.</summary>
    private RocInterval Explained(RocInterval row, DataSetResult result)
    {
        (DataSet data, bool clustered) = (result.Data, Batch.Settings.Clustered);
        if (row is not { Method: IntervalMethod.Wilson, Lower: not null, Estimate: not null })
        {
            return row;
        }

        if (threshold.Chosen || clustered)
        {
            string allowed = !clustered ? "the choice of the cut-off" : threshold.Chosen
                ? "the clusters and the choice of the cut-off" : "the clusters";
            return row.Noting(row.Quantity == Quantity.Cutoff ? "These are the bootstrap's percentile limits."
                : $"Wilson's limits are adjusted by the bootstrap, to allow for {allowed}.");
        }

        if (row.Quantity is not (Quantity.PositivePredictiveValue or Quantity.NegativePredictiveValue)
            || !SamplePrevalence.Is(threshold.Prevalence!.Value, (double)data.Cases / (data.Cases + data.Controls)))
        {
            return row;
        }

        double Rate(AtCutoff rate) => result.Memory[Batch.Estimates, (result.Index * statistic.Outputs) + (int)rate];
        (double hits, double cleared) = (Rate(AtCutoff.Sensitivity) * data.Cases, Rate(AtCutoff.Specificity) * data.Controls);
        (double right, double wrong) =
            row.Quantity == Quantity.PositivePredictiveValue ? (hits, data.Controls - cleared) : (cleared, data.Cases - hits);
        Interval cohort = WilsonInterval.Of(right / (right + wrong), right + wrong, Normal.InvCDF(0, 1, (1 + row.Level) / 2));
        return row.Noting(
            Text.Of($"If the sample is a cohort, the two-sided Wilson interval is ({cohort.Lower:F4}, {cohort.Upper:F4})."));
    }
}
