namespace GpuRoc;

/// <summary>Confidence intervals for ROC statistics: from data, by simulation and for planning. It is thread-safe.</summary>
public static class Roc
{
    /// <summary>Changes whenever a seed would give other draws, or a job other pieces.</summary>
    internal const int StreamVersion = 3;

    /// <summary>Estimates a statistic for each marker and group of the data, with its intervals.</summary>
    /// <exception cref="RocOptionException">A setting is out of range or does not fit the others.</exception>
    /// <exception cref="RocDataException">The data cannot be analysed as asked.</exception>
    /// <exception cref="DeviceException">A device that was named cannot do the work.</exception>
    public static RocResult Analyze(
        RocData data, Statistic statistic, IntervalOptions? options = null, RunOptions? run = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(statistic);
        bool weighted = data.IsSurvey || (statistic.Traits.Scope == Scope.Groups && data.ClustersSpanGroups);
        var settings = new Settings(weighted ? statistic.OfRows() : statistic, options ?? new(), data.Clusters is not null);
        return Analysis.Run(data, settings, Checked(run, statistic), cancellation);
    }

    /// <summary>Measures how often intervals cover the truth. Every scenario is checked before any is run.</summary>
    /// <exception cref="RocOptionException">A setting is out of range or does not fit the others.</exception>
    /// <exception cref="DeviceException">A device that was named cannot do the work.</exception>
    public static SimulationResult Simulate(
        IReadOnlyList<Scenario> scenarios, RunOptions? run = null, CancellationToken cancellation = default) =>
        Simulator.Run(
            [.. scenarios.SelectMany(Experiment.Of)], Checked(run, scenarios.Select(scenario => scenario.Statistic)),
                cancellation);

    /// <summary>The very data sets of a scenario's runs, in their order. Each is drawn when it is asked for.</summary>
    /// <exception cref="RocOptionException">A setting is out of range or does not fit the others.</exception>
    public static IEnumerable<RocData> Samples(Scenario scenario) => SampleReader.Of(Experiment.Of(scenario)[0]);

    /// <summary>Finds the sample size that reaches a goal, by simulating the interval that the study will use.</summary>
    /// <exception cref="RocOptionException">A setting is out of range, or no allowed size reaches the goal.</exception>
    /// <exception cref="DeviceException">A device that was named cannot do the work.</exception>
    public static PlanResult Plan(StudyPlan plan, RunOptions? run = null, CancellationToken cancellation = default) =>
        new Planner(plan, Checked(run, plan?.Statistic!), cancellation).Solve();

    /// <summary>Binormal markers with a pilot study's AUCs, shapes and correlations, for a <see cref="StudyPlan"/>.</summary>
    /// <exception cref="RocDataException">The pilot is too small, grouped or clustered.</exception>
    public static Population FitPopulation(RocData pilot)
    {
        ArgumentNullException.ThrowIfNull(pilot);
        return Pilot.Fit(pilot);
    }

    /// <summary>The devices of this machine, and why a back end offers none.</summary>
    public static IReadOnlyList<DeviceInfo> Devices() => [.. DeviceChoice.Describe(new(Environment.ProcessorCount))];

    /// <summary>Runs every kernel that a device has the precision for, and compares it with the CPU without vectors.</summary>
    /// <exception cref="DeviceException">The device is absent.</exception>
    public static IReadOnlyList<KernelCheck> CheckDevice(string device, CancellationToken cancellation = default) =>
    [
        .. DeviceChoice.Resolve(device, new(Environment.ProcessorCount))
            .SelectMany(found => SelfCheck.Run(found, CheckJobs.All(), _ => true, cancellation)),
    ];

    /// <summary>The text that a driver is given for each kernel.</summary>
    internal static IEnumerable<(string Kernel, string Ptx, string OpenCl)> KernelTexts() =>
        CheckJobs.Kernels().Select(step => (KernelCode.EntryOf(step), KernelCode.Ptx(step), KernelCode.OpenCl(step)));

    /// <summary>Checks a scenario, and gives the settings that it will run under.</summary>
    internal static Settings Validate(Scenario scenario) => Experiment.Of(scenario)[0].Settings;

    internal static bool Interpolates(RocData data, Statistic statistic, IntervalOptions options) =>
        Analysis.Interpolates(data, new(statistic, options, data.Clusters is not null));

    internal static void Validate(Statistic statistic, IntervalOptions options, bool clustered) =>
        _ = new Settings(statistic, options, clustered);

    private static RunOptions Checked(RunOptions? run, params IEnumerable<Statistic> statistics) => (run ?? new()) with
    {
        Checks = () =>
            CheckJobs.All().Concat(statistics.SelectMany(each => each.FurtherTrials).Select(trial => CheckJobs.Of(trial))),
    };
}
