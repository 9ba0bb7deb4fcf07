namespace GpuRoc;

/// <summary>Markers of one batch: the compared statistic's own steps, and then the contrasts.</summary>
internal sealed class ComparisonEstimator(Batch batch, Comparison comparison) : CellEstimator(batch)
{
    private readonly CellEstimator compared = comparison.Of.Estimate(batch);
    private ContrastStage stage = null!;

    public override Scaling Scale => compared.Scale;

    public override Covariances? Covariances => compared.Covariances;

    public override Focus Focus => compared.Focus;

    public override ReplicateBuffer AddResampling(int capacity) => compared.AddResampling(capacity);

    public override IntervalTable AddIntervals(BootstrapDistributions distributions)
    {
        var inputs = new Compared(
            Batch.Estimates, Covariances, distributions, Batch.Shape.Paired, Batch.Samples.Sizes, Scale, AddLimitTable());
        bool fine = Batch.Known is not null;
        stage = new(Batch.Finishing, Batch.Layout, Batch.Settings, Batch.DataSets, Batch.Request, Batch.Names, inputs, fine);
        return stage.Table;
    }

    public override Grid<double> AddLimitTable() =>
        Batch.Settings.Computes(IntervalMethod.Calibrated) ? compared.AddLimitTable() : default;

    public override bool IsCoarse(HostMemory m, int series) => compared.IsCoarse(m, series);

    public override RocInterval Describe(RocInterval row, DataSetResult result, int output) =>
        new ContrastTests(stage, comparison, result.Memory).Describe(row, output);

    public override IEnumerable<Caution> Cautions(HostMemory m, int series) => compared.Cautions(m, series);

    public override void Conclude(DataSetResult result) => new ContrastTests(stage, comparison, result.Memory).Conclude(result);
}
