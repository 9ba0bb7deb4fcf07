namespace GpuRoc;

/// <summary>A batch of real data sets.</summary>
internal sealed class AnalysisJob : PipelineJob
{
    private readonly IReadOnlyList<DataSet> dataSets;

    /// <param name="budget">The bytes that one launch's replicates may take.</param>
    /// <param name="threads">The threads that share the set-up of a large batch.</param>
    /// <param name="intervals">False to stop at the estimates and replicates, for a caller that joins several jobs.</param>
    public AnalysisJob(
        Settings settings, IReadOnlyList<DataSet> dataSets, RandomKey key, long budget, bool intervals = true, int threads = 1)
    {
        this.dataSets = dataSets;
        Batch = new(Layout, settings, dataSets[0].Shape, dataSets.Count, key, dataSets) { Threads = threads };
        Batch.Ranking.Add(Step.Of(new PlacementKernel(Batch.Samples)));
        Estimator = settings.Statistic.Estimate(Batch);
        Prepare(budget, Batch.Threads, Estimator.AddResampling, Estimator.Scale.Most);
        Scrutiny = intervals ? settings.ScrutinyIn(Layout, Estimator.AddIntervals(Distributions)) : default;
        LimitTable = intervals ? default : Estimator.AddLimitTable();
    }

    public Batch Batch { get; }

    public Estimator Estimator { get; }

    /// <summary>In place of intervals, the calibrated limits that a comparison of groups needs.</summary>
    public Grid<double> LimitTable { get; }

    public override Pipeline Pipeline => Batch;

    public override void Load(HostWorkspace host, int threads = 1) => Loop.For(2 * Batch.Series, threads, task =>
    {
        (int series, int index) = Math.DivRem(task, 2);
        SortedScores sorted = dataSets[series / Batch.Shape.Markers].Scores[series % Batch.Shape.Markers][index];
        ClassGrids grids = Batch.Samples.Class(index);
        sorted.Keys.CopyTo(host.Span(grids.Keys[series], grids.Count));
        sorted.Subjects?.CopyTo(host.Span(grids.Subjects[series], grids.Count));
    });
}
