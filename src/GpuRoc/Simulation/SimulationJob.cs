namespace GpuRoc;

/// <summary>The steps that take a batch of runs from random bits to tallies.</summary>
internal sealed class SimulationJob
{
    /// <summary>The runs that one thread of a device tallies.</summary>
    private const int RunsToTally = 8;

    /// <param name="onDevice">Whether it is for a GPU, or else for the CPU.</param>
    public SimulationJob(Experiment experiment, int runs, bool onDevice, bool scrutinised = true)
    {
        bool interleaved = onDevice && !experiment.IsLarge;
        (Experiment, Scrutinised, Layout) = (experiment, scrutinised, new(interleaved));
        Settings settings = Settings = scrutinised ? experiment.Settings : experiment.Settings.WithoutCounterparts();
        double[] values = experiment.Truth.Values;
        (IntervalTable table, Step[] steps, Step[] shared) = Plan(runs, onDevice, interleaved);

        // A launch may start and end within pieces, and the last piece of each set may be short.
        int pieces = (2 * (runs / experiment.Pieces.RunsPerPiece)) + 4;
        Grid<double> truths = Layout.Constant<double>(values, table.Outputs);

        // BTII is pointwise too, but a simulation of it counts all points together.
        int pointwise = settings.Traits.IsCurve ? Array.IndexOf(settings.Methods, IntervalMethod.Calibrated) : -1;
        var tally = new TallyKernel(
            settings.ScrutinyIn(Layout, table), experiment.Rows, table.Outputs / experiment.Families, pointwise, truths,
            experiment.Pieces, experiment.Aim, experiment.Goal, default,
            interleaved ? Stretches.Covering(Math.Min(runs, experiment.Pieces.RunsPerPiece), RunsToTally) : 1);
        Tally = tally with { Tallies = Layout.Column<long>((long)pieces * tally.Shares * tally.PieceWords) };
        Steps = [.. steps, Step.Of(Tally)];
        DeviceSteps = onDevice && !interleaved ? shared : Steps;
    }

    public Experiment Experiment { get; }

    public Settings Settings { get; }

    public Layout Layout { get; }

    /// <summary>Whether each run's intervals are held against the calibrated ones.</summary>
    public bool Scrutinised { get; }

    public TallyKernel Tally { get; }

    public Samples Samples { get; private set; }

    public Unsorted Scores { get; private set; }

    /// <summary>The first draws the data sets.</summary>
    public IReadOnlyList<Step> Steps { get; }

    /// <summary>Those that the device runs. The host takes any in which one thread would pass over a large sample.</summary>
    public IReadOnlyList<Step> DeviceSteps { get; }

    private static BootstrapDistributions AddDistributions(Pipeline batch, ReplicateBuffer buffer, bool interleaved)
    {
        Grid<double> replicates = buffer.Reals;
        if (buffer.Divisor is not null || interleaved)
        {
            replicates = batch.Layout.Grid<double>(batch.Distributions, batch.Settings.Drawn);
            batch.Resampling.Add(Step.Of(
                new FractionKernel(buffer.Words, buffer.Divisor ?? 0, replicates, batch.Distributions / batch.DataSets)));
        }

        return batch.AddMoments(replicates);
    }
    /// <summary>The steps from random bits to the table of intervals, and those in which threads share each sample.</summary>
    private (IntervalTable, Step[], Step[]) Plan(int runs, bool onDevice, bool interleaved)
    {
        (Experiment experiment, Settings settings) = (Experiment, Settings);
        Pipeline batch;
        Step[] sampling;
        if (experiment.ByRows is { } rows)
        {
            (batch, sampling) = rows.In(Layout, experiment, settings, runs);
        }
        else
        {
            var cells = new Batch(Layout, settings, experiment.Shape, runs, experiment.Key)
            {
                Names = experiment.Scenario.Population.Names,
            };
            Grid<double> Room(int subjects) => Layout.Replicates<double>(cells.Series, SamplingKernel.Padded(subjects));
            (Samples, Scores) = (cells.Samples, new(Room(cells.Shape.Cases), Room(cells.Shape.Controls)));
            (batch, sampling) = (cells, Sampling(cells, onDevice));
        }

        Estimator estimator = batch.AddEstimator();
        BootstrapDistributions distributions =
            settings.Drawn > 0 ? AddDistributions(batch, estimator.AddResampling(settings.Drawn), interleaved) : default;
        bool sorted = interleaved && settings.Drawn > 0
            && settings.Uses(IntervalMethod.Percentile, IntervalMethod.Bca, IntervalMethod.Hbel3);
        IntervalTable table = estimator.AddIntervals(distributions with { Sorted = sorted });
        if (sorted)
        {
            // Every step before the intervals needs the replicates in their own order.
            batch.Finishing.Insert(
                batch.Finishing.Count - 1,
                Step.Of(new OrderKernel(distributions.Values, settings.Drawn, batch.Distributions / runs)));
        }

        IEnumerable<Step> drawing =
            sampling.Where(step => step.Kernel != typeof(ClusterKernel) && step.Kernel != typeof(RowSortKernel));
        return (table,
            [.. sampling, .. batch.Ranking, .. batch.Estimating, .. batch.Resampling, .. batch.Mending, .. batch.Finishing],
            [.. drawing, .. batch.Ranking, .. batch.Resampling]);
    }

    private Step[] Sampling(Batch batch, bool onDevice)
    {
        Experiment experiment = Experiment;
        Step[] sampling = experiment.FromCohort?.Fill(batch, Scores) ??
        [
            Step.OfLanes(new SamplingKernel(
                batch.Samples, Scores, Settings.Traits.Mirrored, experiment.Truth.In(Layout),
                Layout.Constant<double>(experiment.Factors, experiment.Factors.Length / 2),
                experiment.Scenario.Population.ClusterCorrelation, experiment.Scenario.Runs, experiment.Key)),
        ];
        return onDevice || batch.Shape.Subjects <= NetworkSortKernel.MostSubjects
            ? [.. sampling, Step.OfLanes(new NetworkSortKernel(batch.Samples, Scores))]
            : [.. sampling, Step.Of(new SortKernel(batch.Samples, Scores)), Step.Of(new PlacementKernel(batch.Samples))];
    }
}
