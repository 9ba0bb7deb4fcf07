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

    public override IntervalTable AddIntervals(BootstrapLaws laws)
    {
        Grid<double> criticals = default;
        if (Batch.Settings.Uses(IntervalMethod.Band))
        {
            Contrasts points = ContrastSet.Each(statistic.Outputs, Batch.Settings.Side).In(Batch.Layout);
            double oneCase = 1.0 / Batch.Shape.Cases;
            MaxTKernel maxT = Batch.Finishing.AddMaxT(
                Batch.Layout, Batch.DataSets, laws, statistic.Outputs, laws.Moments.Mean, points, Batch.Request,
                floor: oneCase * oneCase);
            criticals = maxT.Criticals;
        }

        return Batch.AddIntervals(new CurveRule(Batch.Shape.Cases, Batch.Units, statistic, Batch.Estimates, laws, criticals));
    }

    public override RocInterval Describe(RocInterval row, Finding finding, int output)
    {
        row = row with { Target = curve.Specificities[output] };
        bool doubtful = row is { Method: IntervalMethod.Btii, Lower: not null }
            && CutoffHazards.IsNearAnEdge(Batch.Units, row.Estimate!.Value, row.Target.Value);
        return doubtful ? row.Noting("BTII covers too rarely this near an edge.") : row;
    }

    public override IEnumerable<Caution> Cautions(HostMemory m, int series) =>
        curve.Specificities.Any(target => CutoffHazards.IsCoarse(m, Batch.Samples.Controls[series], target, curve.Cutoff))
            ? [CutoffHazards.Coarse]
            : [];

    public override void Conclude(Finding finding) => finding.Curve = CurvePoints.Of(finding.Data, 0);
}
