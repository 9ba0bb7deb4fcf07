namespace GpuRoc;

internal sealed class AucEstimator : Estimator
{
    private readonly Covariances covariances;

    public AucEstimator(Batch batch) : base(batch)
    {
        (Layout layout, Samples samples, bool paired) = (batch.Layout, batch.Samples, batch.Shape.Paired);
        covariances = layout.Covariances(batch.DataSets, samples.Markers);
        int rows = samples.Cases.Count + samples.Controls.Count;
        Grid<int> placements = layout.Grid<int>(batch.Series, rows);
        Column<int> weights = layout.Column<int>(samples.IsWeighted ? rows : 0);
        var sums = new PlacementSumKernel(samples, placements, weights, covariances.Pairs, default);
        sums = sums with { Sums = layout.Grid<long>(batch.DataSets, sums.Rows) };
        batch.Ranking.Add(Step.Of(new SubjectPlacementKernel(samples, placements, weights)));
        batch.Ranking.Add(Step.Of(sums));
        batch.Estimating.Add(Step.Of(new DeLongKernel(sums, paired, batch.Estimates, covariances)));
        if (batch.Shape.Clusters is not null)
        {
            var obuchowski =
                new ObuchowskiKernel(samples, batch.Units, placements, weights, paired, batch.Estimates, covariances);
            batch.Estimating.Add(Step.Of(obuchowski));
        }
    }

    private static AreaCalibration Whole => new(0, 1);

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

    public override IntervalTable AddIntervals(BootstrapDistributions distributions) =>
        Batch.AddIntervals(
            new AucRule(Batch.Samples, Batch.Units, Batch.Estimates, covariances, distributions, Batch.AddCalibrated(Whole)));

    public override Grid<double> AddLimitTable() => Batch.AddLimitTable(Whole);
}
