namespace GpuRoc;

internal sealed class CurveEstimator : CellEstimator
{
    private readonly Curve curve;
    private readonly SensitivityStatistic statistic;

    public CurveEstimator(Batch batch, Curve curve) : base(batch)
    {
        this.curve = curve;
        statistic = new(batch.Layout.Constant<double>([.. curve.Specificities]), curve.Specificities.Count, curve.Cutoff);
        batch.AddEstimates(statistic);
    }

    public override Focus Focus => curve.Held.Focus;

    public override ReplicateBuffer AddResampling(int capacity)
    {
        var plan = new CellPlan(Batch, Focus);
        return Batch.AddBootstrap(statistic with { Contents = plan.AddContents() }, plan, capacity);
    }

    public override IntervalTable AddIntervals(BootstrapDistributions distributions)
    {
        (Layout layout, Settings settings) = (Batch.Layout, Batch.Settings);
        LimitCurves pointwise = Batch.AddCalibrated(new CalibratedRate(statistic, RateRole.Backstop));
        var rule =
            new CurveRule(Batch.Samples.Sizes, statistic, Batch.Estimates, distributions, default, pointwise, default);

        if (settings.Computes(IntervalMethod.Band) || settings.Computes(IntervalMethod.CalibratedBand))
        {
            MaxTKernel MaxT(Side side) => Batch.Finishing.AddMaxT(
                layout, Batch.DataSets, distributions, statistic.Outputs, distributions.Moments.Mean,
                ContrastSet.Each(statistic.Outputs, side).In(layout), Batch.Request,
                Batch.Samples.Sizes.Across(SizeRow.Subjects));
            MaxTKernel maxT = MaxT(settings.Side);
            Grid<double> raised = layout.Grid<double>(Batch.DataSets, Batch.Request.LevelCount);

            // Near the top edge a resample can seldom rise far, so its maxima understate how far the sample may be too high.
            bool lower = settings.Side == Side.Lower && settings.Computes(IntervalMethod.CalibratedBand);
            Batch.Finishing.Add(Step.Of(new BandCriticalKernel(lower ? MaxT(Side.Two) : maxT, raised)));
            rule = rule with
            {
                Criticals = maxT.Criticals,
                Simultaneous = settings.Computes(IntervalMethod.CalibratedBand)
                    ? Batch.AddCalibratedAt(new CalibratedRate(statistic, RateRole.Band), raised)
                    : default,
            };
        }

        return Batch.AddIntervals(rule);
    }

    public override RocInterval Describe(RocInterval row, DataSetResult result, int output) =>
        row with { Target = curve.Specificities[output] };

    public override bool IsCoarse(HostMemory m, int series) =>
        curve.Specificities.Any(target => Batch.Samples.Of(m, series).IsCoarseNear(m, 1 - target));

    public override void Conclude(DataSetResult result) => result.Tables.Add(CurvePoints.Of(result.Data.Cuts(), result.Data));
}
