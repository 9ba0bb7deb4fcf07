namespace GpuRoc;

internal sealed class AucEstimator : CellEstimator
{
    private readonly Covariances covariances;
    private AucRule rule;

    /// <summary>Finds calibrated limits at any critical value, for a p-value. Each series has room of its own.</summary>
    private (CalibratedKernel<CalibratedArea> Kernel, Grid<double> Scratch) probe;

    public AucEstimator(Batch batch) : base(batch)
    {
        (Layout layout, Samples samples, bool paired) = (batch.Layout, batch.Samples, batch.Shape.Paired);
        covariances = layout.Covariances(batch.DataSets, samples.Markers);
        int rows = samples.Cases.Room + samples.Controls.Room;
        Grid<int> placements = layout.Grid<int>(batch.Series, rows);
        Column<int> weights = layout.Column<int>(samples.IsWeighted ? rows : 0);
        var sums = new PlacementSumKernel(samples, placements, weights, covariances.Pairs, default);
        sums = sums with { Sums = layout.Grid<long>(batch.DataSets, sums.Rows) };
        batch.Ranking.Add(Step.Of(new SubjectPlacementKernel(samples, placements, weights)));
        batch.Ranking.Add(Step.Of(sums));
        batch.Estimating.Add(Step.Of(new DeLongKernel(sums, paired, batch.Estimates, covariances)));
        if (batch.Shape.Clusters is not null)
        {
            batch.Estimating.Add(
                Step.Of(new ObuchowskiKernel(samples, placements, weights, paired, batch.Estimates, covariances)));
        }
    }

    private static CalibratedArea Whole => new(0, 1);

    public override Covariances? Covariances => covariances;

    public override ReplicateBuffer AddResampling(int capacity)
    {
        if (ClusterPairs.Pay(Batch))
        {
            return ClusterPairs.AddResampling(Batch, capacity);
        }

        var plan = new CellPlan(Batch, Focus);
        return Batch.Shape.Linked || Batch.Shape.Markers > 1
            ? Batch.AddBootstrap(new AucStatistic(1), plan, capacity)
            : Tiling.AddResampling(Batch, plan, capacity);
    }

    public override IntervalTable AddIntervals(BootstrapDistributions distributions)
    {
        if (Batch.Settings.Traits.NullValue is not null)
        {
            Grid<double> Each(int rows) => Batch.Layout.Grid<double>(Batch.Series, rows);
            probe.Kernel = new(Batch.Samples, Whole, new(2, 1, Each(1), Each(2)));
            probe.Scratch = Each(probe.Kernel.Demand.WideRows);
        }

        return Batch.AddIntervals(
            rule = new(Batch.Samples, Batch.Estimates, covariances, distributions, Batch.AddCalibrated(Whole)));
    }

    public override RocInterval Describe(RocInterval row, DataSetResult result, int output) =>
        Inversion.Testing(row, Batch.Settings, slot =>
        {
            if (slot.Method == IntervalMethod.Calibrated)
            {
                result.Memory[probe.Kernel.Curves.Criticals[result.Index], 0] = slot.Z;
                probe.Kernel.Run(result.Memory, new Work(default, result.Index, default, probe.Scratch[result.Index]));
            }

            return (rule with { Calibrated = probe.Kernel.Curves }).Of(result.Memory, result.Index, slot);
        });

    public override Grid<double> AddLimitTable() => Batch.AddLimitTable(Whole);
}
