namespace GpuRoc;

/// <summary>Small jobs that between them run every kernel, through each of its main branches.</summary>
internal static class CheckJobs
{
    public static Trial[] Trials =>
    [
        .. Auc.Trials, .. FixedRate.Trials, .. PartialAuc.Trials, .. Comparison.Trials, .. Curve.Trials, .. Threshold.Trials,
        .. Precision.Trials, .. Multiclass.Trials, .. ReaderStudy.Trials,
    ];

    public static IEnumerable<CheckJob> All() => Trials.Select(trial => Of(trial)).Append(DeviceSort.Check());

    /// <summary>One of each kernel that a device can be asked to launch.</summary>
    public static IEnumerable<Step> Kernels() =>
        All().SelectMany(check => check.Steps).SelectMany(step => step.Forms).DistinctBy(step => step.Name);

    public static CheckJob Of(
        Trial trial, int cases = 13, int controls = 17, int runs = 3, int resamples = Launch.MaxLanes, bool onDevice = true)
    {
        (Statistic statistic, bool clustered) = (trial.Statistic, trial.Population?.IsClustered ?? trial.Clusters > 0);
        IReadOnlyList<IntervalMethod> methods = trial.Only is { } only ? [only] : statistic.Methods(clustered);
        bool draws = methods.Any(method => statistic.Bootstraps(method, clustered));
        var options = new IntervalOptions { Methods = methods, Resamples = draws ? trial.Resamples ?? resamples : null };
        if (trial.Population is null)
        {
            return OfSample(trial, new(statistic, options, clustered));
        }

        var job = new SimulationJob(
            new(new(statistic, trial.Population, cases, controls) { Runs = runs, Options = options }), runs, onDevice);
        Step[] large =
            [job.Steps[0], Step.Of(new SortKernel(job.Samples, job.Scores)), Step.Of(new PlacementKernel(job.Samples))];
        return new(job.Layout, trial.Large ? large : job.Steps, job.Experiment.LaunchOf(0, runs));
    }

    /// <summary>Its cells are of every kind: single subjects, ties, short runs and long.</summary>
    private static CheckJob OfSample(Trial trial, Settings settings)
    {
        // Multiples of an irrational number fall evenly, but in no order.
        (int cases, int[] rows) = (trial.Sizes.Cases, [.. Enumerable.Range(0, trial.Sizes.Cases + trial.Sizes.Controls)]);
        double[] Scores(double step) => Array.ConvertAll(
            rows, row => Math.Max(row * step % 1, trial.Floor) + (row < cases ? 0.02 : row % 9 == 0 ? -1 : 0));
        var data = new RocData(Array.ConvertAll(rows, row => row < cases)).AddMarker("a", Scores(Math.Sqrt(2)));
        data = settings.Traits.Scope == Scope.Markers ? data.AddMarker("b", Scores(Math.Sqrt(3))) : data;
        data = trial.Clusters > 0 ? data.SetClusters(Array.ConvertAll(rows, row => Text.Of($"{row % trial.Clusters}"))) : data;
        data = trial.Counted ? data.SetWeights(Array.ConvertAll(rows, row => 1 + (row % 7 * 100))) : data;
        var analysis = new Analysis(data, RowGroup.Of(data), settings, new(new() { Device = "cpu" }, 1, default));
        var pipeline = Pipeline.Of(settings, [analysis.Gather(analysis.Groups, [.. data.Markers])], settings.Key());
        var job = new AnalysisJob(pipeline, 1L << 20, summarised: trial.Summarised);
        if (trial.Large)
        {
            pipeline.TileCells = 6;
            job.Estimator.AddResampling(Launch.MaxLanes);
        }

        return new(
            job.Layout, [.. pipeline.Ranking, .. pipeline.Estimating, .. job.DeviceSteps], job.LaunchOf(0, Launch.MaxLanes),
            host => pipeline.Load(host));
    }
}
