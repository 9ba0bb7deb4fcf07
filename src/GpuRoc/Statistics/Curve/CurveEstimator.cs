namespace GpuRoc;

internal sealed class CurveEstimator : Estimator
{
    private readonly Curve curve;
    private readonly SensitivityStatistic statistic;

    public CurveEstimator(Batch batch, Curve curve) : base(batch)
    {
        this.curve = curve;
        statistic = new(batch.Layout.Constant<double>([.. curve.Specificities]), curve.Specificities.Count, curve.Cutoff);
        batch.AddEstimates(statistic);
    }

    public override ReplicateBuffer AddResampling(int capacity) => Batch.AddBootstrap(statistic, capacity);

    public override IntervalTable AddIntervals(BootstrapDistributions distributions)
    {
        (Layout layout, Settings settings) = (Batch.Layout, Batch.Settings);
        var rule =
            new CurveRule(Batch.Shape.Cases, Batch.Units, statistic, Batch.Estimates, distributions, default, default, default);
        if (settings.Computes(IntervalMethod.Calibrated))
        {
            rule = rule with { Pointwise = Batch.AddCalibration(new RateCalibration(statistic, RateRole.Backstop)) };
        }

        if (settings.Computes(IntervalMethod.CalibratedBand))
        {
            Contrasts points = ContrastSet.Each(statistic.Outputs, settings.Side).In(layout);
            double oneCase = 1.0 / Batch.Shape.Cases;
            MaxTKernel maxT = Batch.Finishing.AddMaxT(
                layout, Batch.DataSets, distributions, statistic.Outputs, distributions.Moments.Mean, points, Batch.Request,
                floor: oneCase * oneCase);
            Grid<double> raised = layout.Grid<double>(Batch.DataSets, Batch.Request.LevelCount);
            Batch.Finishing.Add(Step.Of(new BandCriticalKernel(maxT, Batch.Shape.Cases, raised)));
            rule = rule with
            {
                Criticals = maxT.Criticals,
                Simultaneous = Batch.AddCalibration(new RateCalibration(statistic, RateRole.Band), raised),
            };
        }

        return Batch.AddIntervals(rule);
    }

    public override RocInterval Describe(RocInterval row, DataSetResult result, int output) =>
        row with { Target = curve.Specificities[output] };

    public override bool IsCoarse(HostMemory m, int series) =>
        curve.Specificities.Any(target => Batch.Samples[series].IsCoarseNear(m, 1 - target));

    public override void Conclude(DataSetResult result) => result.Curve = CurvePoints.Of(result.Data, 0);
}
