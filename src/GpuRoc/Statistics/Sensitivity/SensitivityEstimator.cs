namespace GpuRoc;

internal sealed class SensitivityEstimator : CellEstimator
{
    private readonly FixedRate rate;
    private readonly SensitivityStatistic statistic;
    private readonly CutoffDistribution? cutoffs;
    private readonly CutoffLimits cutoffLimits;
    private BootstrapDistributions distributions;

    public SensitivityEstimator(Batch batch, FixedRate rate) : base(batch)
    {
        (Layout layout, Shape shape, this.rate) = (batch.Layout, batch.Shape, rate);
        statistic = new(layout.Constant([rate.Target]), 1, rate.Cutoff);
        cutoffLimits = new(shape.Controls, rate.Target);
        batch.AddEstimates(statistic);
        if (batch.Settings.Resamples is null || !rate.TakesTwoDraws(batch.Settings, shape))
        {
            return;
        }

        int counts = shape.Cases + 1;
        var distribution = new CutoffDistribution(
            layout.Grid<double>(batch.Series, counts),
            layout.Grid<int>(batch.Series, counts),
            layout.Grid<int>(batch.Series, 2));
        CutoffAtoms atoms = OrderStatisticDistribution.In(layout, shape.Controls, rate);
        batch.Estimating.Add(Step.OfLanes(new CutoffDistributionKernel(batch.Samples, atoms, distribution)));
        cutoffs = distribution;
        if (batch.Settings.Exact)
        {
            int rows = batch.Settings.Uses(IntervalMethod.Percentile, IntervalMethod.Bca) ? counts : 0;
            Grid<double> values = layout.Grid<double>(batch.Series, rows);
            distributions =
                new(layout.Moments(batch.Series), rows, values, true, values, layout.Grid<double>(batch.Series, rows));
            batch.Estimating.Add(Step.Of(new ExactBootstrapKernel(shape.Cases, distribution, batch.Estimates, distributions)));
        }
    }

    public override Focus Focus => rate.Held.Focus;

    public override ReplicateBuffer AddResampling(int capacity)
    {
        if (cutoffs is not { } distribution)
        {
            var plan = new CellPlan(Batch, Focus);
            return Batch.AddBootstrap(statistic with { Contents = plan.AddContents() }, plan, capacity);
        }

        Grid<long> replicates = Batch.Layout.Replicates<long>(Batch.Series, capacity);
        BinomialTables tables = new AliasTables(Batch.Layout).Binomials(Batch.Shape.Cases);
        Batch.Resampling.Add(Step.OfLanes(new PositivesKernel(Batch.Shape.Cases, distribution, tables, Batch.Key, replicates)));
        return new(replicates, Batch.Shape.Cases);
    }

    public override IntervalTable AddIntervals(BootstrapDistributions drawn)
    {
        distributions = Batch.Settings.Exact ? distributions : drawn;
        LimitCurves calibrated = Batch.AddCalibrated(new CalibratedRate(statistic, RateRole.Backstop));
        return Batch.AddIntervals(
            new SensitivityRule(Batch.Samples, statistic, Batch.Once, Batch.Estimates, distributions, calibrated));
    }

    public override Grid<double> AddLimitTable() => Batch.AddLimitTable(new CalibratedRate(statistic, RateRole.Contrast));

    public override RocInterval Describe(RocInterval row, DataSetResult result, int output)
    {
        HostMemory m = result.Memory;
        Sample sample = Batch.Samples.Of(m, result.Index);
        double? cutoff = rate.Cutoff switch
        {
            CutoffRule.Quantile => sample.Controls.Quantile(m, rate.Target),
            CutoffRule.Step =>
                After(m, sample,
                    sample.Controls.PlaceOf(m, QuantilePosition.Reaching(sample.Controls.Size, rate.Target).Rank - 1)),
            _ => null,
        };
        int sign = Batch.Shape.Sign;
        if (!Batch.Settings.Clustered)
        {
            (double low, double high) = cutoffLimits.Of(row.Level, rank => LimitAt(m, sample, sample.Controls.PlaceOf(m, rank)));
            (low, high) = (Math.Min(low, cutoff ?? low), Math.Max(high, cutoff ?? high));
            row = row with { CutoffLower = sign > 0 ? low : 0 - high, CutoffUpper = sign > 0 ? high : 0 - low };
        }

        return row with
        {
            Cutoff = sign > 0 ? cutoff : 0 - cutoff,
            Achieved = cutoff is null ? rate.Target : rate.Held.Achieved(result.Data.Scores[0][1], rate.Target),
        };
    }

    public override bool IsCoarse(HostMemory m, int series) => Batch.Samples.Of(m, series).IsCoarseNear(m, 1 - rate.Target);

    /// <summary>The lowest score that is positive when the control at a place is the highest negative one.</summary>
    private static double After(HostMemory m, Sample sample, int place)
    {
        double Next(Ranked group, int first) => first < group.Count ? group.Score(m, first) : double.PositiveInfinity;
        return Math.Min(
            Next(sample.Controls, sample.Controls.TieEnd(m, place)), Next(sample.Cases, m[sample.Controls.AtOrBelow, place]));
    }

    /// <summary>The step rule calls a whole tie negative, so a limit within one moves to the next score.</summary>
    private double LimitAt(HostMemory m, Sample sample, int place) =>
        rate.Cutoff == CutoffRule.Step
        && sample.Controls.Between(m, sample.Controls.TieStart(m, place), sample.Controls.TieEnd(m, place)) > 1
            ? After(m, sample, place)
            : sample.Controls.Score(m, place);
}
