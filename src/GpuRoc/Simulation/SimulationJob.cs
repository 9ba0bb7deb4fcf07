namespace GpuRoc;

/// <summary>The steps that take a batch of runs from random bits to tallies, all on the device.</summary>
internal sealed class SimulationJob
{
    private readonly Experiment experiment;
    private readonly TallyKernel tally;

    public SimulationJob(Experiment experiment, int runs, bool interleaved)
    {
        (this.experiment, Layout) = (experiment, new(interleaved));
        (Settings settings, Population population) = (experiment.Settings, experiment.Scenario.Population);
        var batch = new Batch(Layout, settings, experiment.Shape, runs, experiment.Key);
        var sampling = new SamplingKernel(
            batch.Samples,
            settings.Statistic.Mirrored,
            experiment.Truth.In(Layout),
            Layout.Constant<double>(experiment.Factors, experiment.Factors.Length / 2),
            experiment.Shape.Clusters is not null,
            batch.Units,
            population.ClusterCorrelation,
            experiment.Scenario.Runs,
            experiment.Key);
        Estimator estimator = settings.Statistic.Estimate(batch);
        BootstrapDistributions distributions = settings.Drawn > 0
            ? AddDistributions(batch, estimator.AddResampling(settings.Drawn)) : default;
        IntervalTable table = estimator.AddIntervals(distributions);

        int pieces = (runs + experiment.Pieces.RunsPerPiece - 1) / experiment.Pieces.RunsPerPiece;

        Grid<double> truths = Layout.Constant<double>(experiment.Truth.Values, table.Outputs);
        int familySize = table.Outputs / experiment.Families;
        int pointwise = Array.FindIndex(settings.Methods, settings.Statistic.IsPointwise);
        tally = new(
            settings.ScrutinyIn(Layout, table), experiment.Rows, familySize, pointwise, truths, experiment.Pieces, experiment.Aim,
            experiment.Goal, default);
        tally = tally with { Tallies = Layout.Column<long>((long)pieces * tally.PieceWords) };
        Steps =
        [
            Step.Of(sampling), Step.Of(new SortKernel(batch.Samples)),
            .. batch.Ranking, .. batch.Estimating, .. batch.Resampling, .. batch.Finishing,
            Step.Of(tally),
        ];
    }

    public Layout Layout { get; }

    public IReadOnlyList<Step> Steps { get; }

    /// <summary>Prepares a device for as many pieces at once as the budget holds.</summary>
    public static IPieceWorker Hire(Experiment experiment, Session session, Device device)
    {
        const int Probe = 16;
        long WordsFor(int runs) => new SimulationJob(experiment, runs, false).Layout.Words;
        int perPiece = experiment.Pieces.RunsPerPiece, probe = Math.Min(Probe, perPiece);
        long pieceBytes = Math.Max((WordsFor(2 * probe) - WordsFor(probe)) * sizeof(long) * perPiece / probe, 1);
        int capacity = (int)Math.Clamp(session.BatchBudget / pieceBytes, 1, experiment.Sets * experiment.Pieces.PerSet);
        capacity = Math.Max(capacity, Math.Min(session.Cpu.Threads / perPiece, (int)(session.Budget / pieceBytes)));
        var job = new SimulationJob(experiment, capacity * perPiece, interleaved: device is not CpuDevice);
        return new Worker(job, device, capacity, session.Budget);
    }

    public Launch LaunchOf(int firstRun, int runs) => new(runs, firstRun, 1, 0, experiment.Settings.Drawn);

    private static BootstrapDistributions AddDistributions(Batch batch, ReplicateBuffer buffer)
    {
        Grid<double> replicates = buffer.Reals;
        if (buffer.Divisor is { } divisor)
        {
            replicates = batch.Layout.Replicates<double>(batch.Distributions, batch.Settings.Drawn);
            batch.Resampling.Add(Step.Of(new FractionKernel(buffer.Words, divisor, replicates)));
        }

        return batch.AddMoments(replicates);
    }

    /// <summary>A piece holds the tallies of each result row.</summary>
    private sealed class Worker : IPieceWorker
    {
        private readonly SimulationJob job;
        private readonly Workspace workspace;

        public Worker(SimulationJob job, Device device, int capacity, long budget)
        {
            (this.job, Capacity) = (job, capacity);
            Launch largest = job.LaunchOf(0, capacity * job.experiment.Pieces.RunsPerPiece);
            workspace = device.Open(job.Layout.Words, job.Steps, largest, budget);
            job.Layout.WriteConstants(workspace);
        }

        public int Capacity { get; }

        public long[][] Compute(int firstPiece, int count)
        {
            RunPieces pieces = job.experiment.Pieces;
            int firstRun = pieces.FirstRun(firstPiece), endRun = pieces.FirstRun(firstPiece + count);
            workspace.Run(job.Steps, job.LaunchOf(firstRun, endRun - firstRun));
            int words = job.tally.PieceWords;
            return [.. workspace.Read(job.tally.Tallies.Start, count * words).ToArray().Chunk(words)];
        }

        public void Dispose() => workspace.Dispose();
    }
}
