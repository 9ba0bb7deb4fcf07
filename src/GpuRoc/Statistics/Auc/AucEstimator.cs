namespace GpuRoc;

internal sealed class AucEstimator : Estimator
{
    private readonly Covariances covariances;

    public AucEstimator(Batch batch) : base(batch)
    {
        (Layout layout, Samples samples, bool paired) = (batch.Layout, batch.Samples, batch.Shape.Paired);
        covariances = layout.Covariances(batch.DataSets, samples.Markers);
        Grid<int> placements = layout.Grid<int>(batch.Series, batch.Shape.Subjects);
        var sums = new PlacementSumKernel(samples, placements, covariances.Pairs, default);
        sums = sums with { Sums = layout.Grid<long>(batch.DataSets, sums.Rows) };
        batch.Ranking.Add(Step.Of(new SubjectPlacementKernel(samples, placements)));
        batch.Ranking.Add(Step.Of(sums));
        batch.Estimating.Add(Step.Of(new DeLongKernel(sums, paired, batch.Estimates, covariances)));
        if (batch.Shape.Clusters is not null)
        {
            var obuchowski = new ObuchowskiKernel(samples, batch.Units, placements, paired, batch.Estimates, covariances);
            batch.Estimating.Add(Step.Of(obuchowski));
        }
    }

    private static AreaCalibration Whole => new(0, 1);

    public override Covariances? Covariances => covariances;

    public override ReplicateBuffer AddResampling(int capacity)
    {
        (Layout layout, Shape shape) = (Batch.Layout, Batch.Shape);
        bool small = Math.Max(shape.Cases, shape.Controls) <= Tiles.Capacity;
        if (shape.Linked || shape.Markers > 1 || (!small && Batch.Known is null))
        {
            return Batch.AddBootstrap(new AucStatistic(1), capacity);
        }

        Tiling tiling = small ? Tiling.Whole(shape) : Tiling.Cut(Batch.Known!.Scores[0][0].Keys, Batch.Known.Scores[0][1].Keys);
        Tiles tiles = tiling.In(layout, capacity);
        for (int half = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)tiles.Count) / 2; half > 0; half /= 2)
        {
            Batch.Resampling.Add(Step.OfLanes(new TileSplitKernel(tiles, half, Batch.Key)));
        }

        Grid<int> pairs = layout.Replicates<int>(Batch.DataSets * tiles.Count, capacity);
        Grid<long> replicates = layout.Replicates<long>(Batch.DataSets, capacity);
        Batch.Resampling.Add(Step.OfLanes(new TileAucKernel(Batch.Samples, tiles, PoissonLadder.In(layout), Batch.Key, pairs)));
        Batch.Resampling.Add(Step.OfLanes(new TileSumKernel(tiles, pairs, replicates)));
        return new(replicates, 2.0 * shape.Cases * shape.Controls);
    }

    public override IntervalTable AddIntervals(BootstrapDistributions distributions) =>
        Batch.AddIntervals(
            new AucRule(Batch.Samples, Batch.Units, Batch.Estimates, covariances, distributions, Batch.AddCalibration(Whole)));

    public override Grid<double> AddLimitTable() => Batch.AddLimitTable(Whole);
}
