using GpuRoc.Kernels;

namespace GpuRoc.Tests;

/// <summary>What an analysis computes on its way to the intervals. The tests' knowledge of the engine is kept here.</summary>
internal static class Inside
{
    /// <summary>The vector widths of this machine.</summary>
    public static IEnumerable<int> Widths => new CpuDevice(1).Widths;

    /// <summary>Runs steps once, and returns the arena.</summary>
    public static HostWorkspace Run(Layout layout, IReadOnlyList<Step> steps, Launch launch, int width = Launch.MaxLanes)
    {
        var host = (HostWorkspace)new CpuDevice(1, width).Open(layout.Words, steps, launch, 1L << 28, checks: null);
        layout.WriteConstants(host);
        host.Run(steps, launch);
        return host;
    }

    /// <summary>A sorted, ranked sample among a layout's constants, found by counting.</summary>
    public static Samples Constant(Layout layout, Scores s)
    {
        ClassGrids Class(double[] own, double[] other) => new(
            own.Length,
            layout.Constant<long>([.. own.Order().Select(Key.Of)], own.Length),
            default,
            layout.Constant<int>([.. own.Order().Select(a => other.Count(b => b < a))], own.Length),
            layout.Constant<int>([.. own.Order().Select(a => other.Count(b => b <= a))], own.Length));
        return new(Class(s.Cases, s.Controls), Class(s.Controls, s.Cases), Sizes(layout, s.Cases.Length, s.Controls.Length), 1,
            false);
    }

    public static SizeTable Sizes(Layout layout, int cases, int controls) =>
        layout.Sizes([new(cases, controls, 1, true, null, 1)]);

    /// <summary>The replicates of each output of each marker, in the order drawn.</summary>
    public static double[][] Replicates(
        RocData data, Statistic statistic, IntervalOptions options, int width = Launch.MaxLanes, int tileCells = Tiles.Length) =>
        Read(data, statistic, options, width, tileCells, (job, host) =>
            Enumerable.Range(0, job.Pipeline.Distributions)
                .Select(distribution => host.Span(job.Distributions.Values[distribution], job.Distributions.Rows).ToArray())
                .ToArray());

    /// <summary>
    /// Resamples that fit what a statistic draws from the default seed, by marker and replicate. Each cell gives the lowest and
    /// highest score that were drawn from it, and any others between them. Without a statistic, no unequal scores are merged.
    /// </summary>
    public static Scores[][] Resamples(RocData data, int count, Statistic statistic = null, IntervalMethod? method = null)
    {
        int rows = data.IsCase.Length;
        Settings real = statistic is null ? null : new(statistic, Ask.By(count, method.Value), data.Clusters is not null);
        double[][] drawn = Replicates(data, new Drawn(rows, real), Ask.By(count), width: 1);
        var random = new Random(1);
        return [.. data.Markers.Select((marker, a) =>
        {
            double[] Sorted(bool isCase) => [.. marker.Scores.Where((_, row) => data.IsCase[row] == isCase).Order()];
            double[] Expand(double[] sorted, int first, int b) => [.. Enumerable.Range(0, sorted.Length).SelectMany(cell =>
            {
                double Field(int field) => drawn[(EachCell.Fields * ((a * rows) + first + cell)) + field][b];
                (int draws, double lowest, double highest) = ((int)Field(0), Field(1), Field(2));
                double[] between = draws > 2 ? Array.FindAll(sorted, score => score >= lowest && score <= highest) : [];
                return Enumerable.Range(0, draws).Select(i =>
                    i == 0 ? lowest : i == 1 ? highest : between[random.Next(between.Length)]);
            }).Order()];
            (double[] cases, double[] controls) = (Sorted(true), Sorted(false));
            return Enumerable.Range(0, count).Select(b => new Scores(Expand(cases, 0, b), Expand(controls, cases.Length, b)))
                .ToArray();
        })];
    }

    public static DataSet Gathered(RocData data, Statistic statistic) =>
        DataSet.Gather(
            data, RowGroup.Of(data)[0], data.Markers, new(statistic, new(), data.Clusters is not null), new CpuDevice(1));

    /// <summary>The covariance matrix of the markers' AUCs, row after row.</summary>
    public static double[] AucCovariances(RocData data) => Read(data, new Auc(), new(), 1, Tiles.Length, (job, host) => (
        from a in Enumerable.Range(0, data.Markers.Count)
        from b in Enumerable.Range(0, data.Markers.Count)
        select ((CellEstimator)job.Estimator).Covariances!.Value.At(host.Memory, 0, a, b)).ToArray());

    /// <summary>The data sets that a simulation draws, by run and marker, with the subjects in the order drawn.</summary>
    public static Scores[][] Simulated(Scenario scenario)
    {
        var experiment = new Experiment(scenario);
        int runs = scenario.Runs * experiment.Sets, markers = experiment.Shape.Markers;
        var job = new SimulationJob(experiment, runs, onDevice: false);
        using HostWorkspace host = Run(job.Layout, [job.Steps[0]], experiment.LaunchOf(0, runs));
        double[] Class(int index, int count, int series) => host.Span(job.Scores.Class(index)[series], count).ToArray();
        return [.. Enumerable.Range(0, runs * markers)
            .Select(series => new Scores(Class(0, experiment.Shape.Cases, series), Class(1, experiment.Shape.Controls, series)))
            .Select(scores => scenario.Statistic.Traits.Mirrored ? scores.Mirror : scores)
            .Chunk(markers)];
    }

    /// <summary>Runs an analysis on given replicates in place of its own.</summary>
    public static RocResult Given(RocData data, Statistic statistic, IntervalOptions options, IEnumerable<long> words) =>
        Roc.Analyze(data, statistic, options, Ask.Cpu with { Store = new OnePiece([.. words]) });

    /// <summary>The job for all of the data's markers, without its intervals.</summary>
    public static AnalysisJob JobOf(RocData data, Settings settings, Session session, int tileCells = Tiles.Length)
    {
        DataSet prepared = new Analysis(data, RowGroup.Of(data), settings, new(Ask.Cpu, 1e9, default))
            .Gather(RowGroup.Of(data), [.. data.Markers]);
        var pipeline = Pipeline.Of(settings, [prepared], settings.Key());
        pipeline.TileCells = tileCells;
        return new(pipeline, session.BatchBudget, intervals: false);
    }

    private static T Read<T>(
        RocData data, Statistic statistic, IntervalOptions options, int width, int tileCells,
        Func<AnalysisJob, HostWorkspace, T> read)
    {
        var settings = new Settings(statistic, options, data.Clusters is not null);
        var session = new Session(new() { StandIn = new CpuDevice(1, width) }, 1, default);
        AnalysisJob job = JobOf(data, settings, session, tileCells);
        using HostWorkspace host = job.Run(session);
        return read(job, host);
    }

    private sealed class OnePiece(long[] words) : IWorkStore, IStageStore
    {
        public IStageStore NextStage(int pieces)
        {
            Assert.Equal(1, pieces);
            return this;
        }

        public bool Holds(int piece) => true;

        public long[] Read(int piece) => words;

        public bool Owns(int piece) => true;

        public void Write(int piece, ReadOnlySpan<long> words) => Assert.Fail("A kept piece was computed again.");
    }

    /// <summary>
    /// A statistic whose outputs describe the cells of another's resample: those of cases, and then of controls.
    /// </summary>
    private sealed record Drawn(int Subjects, Settings Real) : Statistic
    {
        internal override Traits Traits => new("its cells") { CellMethods = [IntervalMethod.Percentile] };

        internal override RowPlan RowPlan => throw new NotSupportedException();

        internal override int Outputs(Settings settings) => EachCell.Fields * Subjects;

        internal override CellEstimator Estimate(Batch batch) => new Counter(
            batch,
            Real?.Statistic.Estimate(new Batch(new(), Real, batch.Shape, 1, batch.Key)).Focus
                ?? new() { Cases = Resolution.Scores, Controls = Resolution.Scores });

        internal override void Validate()
        {
        }
    }

    private sealed class Counter(Batch batch, Focus focus) : CellEstimator(batch)
    {
        public override ReplicateBuffer AddResampling(int capacity)
        {
            var plan = new CellPlan(Batch, focus);
            return Batch.AddBootstrap(new EachCell(Batch.Shape.Cases, Batch.Shape.Controls, plan.AddContents()), plan, capacity);
        }

        public override IntervalTable AddIntervals(BootstrapDistributions distributions) => throw new NotSupportedException();
    }

    /// <summary>Each cell's draws, and the lowest and highest of them. It runs one lane at a time.</summary>
    private readonly record struct EachCell(int Cases, int Controls, CellContents Contents) : IStatistic
    {
        public const int Fields = 3;

        public int Outputs => Fields * (Cases + Controls);

        public int ScratchRows => 0;

        public bool CanBeCompared => true;

        public void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Local<double> scratch, Column<double> output)
            where TMemory : struct, IMemory
            where TInt : struct, IIntLanes<TInt>
            where TReal : struct, IRealLanes<TReal>
        {
            for (int row = 0; row < Cases + Controls; row++)
            {
                (int index, int cell, Counts counts) = row < Cases ? (0, row, resample.Cases)
                    : (1, row - Cases, resample.Controls);
                int draws = cell < counts.Places ? counts.Before(m, cell + 1) - counts.Before(m, cell) : 0;
                m[output, Fields * row] = draws;
                m[output, (Fields * row) + 1] = draws > 0 ? Contents.End(m, resample, index, cell, highest: false) : 0;
                m[output, (Fields * row) + 2] = draws > 0 ? Contents.End(m, resample, index, cell, highest: true) : 0;
            }
        }
    }
}
