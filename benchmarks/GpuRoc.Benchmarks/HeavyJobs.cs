using static GpuRoc.IntervalMethod;

namespace GpuRoc.Benchmarks;

/// <summary>The jobs that are timed against another build. They use only the public types of the first release.</summary>
internal static class HeavyJobs
{
    /// <summary>Each gives work that takes a number of replicates or runs.</summary>
    public static IReadOnlyList<(string Name, double Target, Func<Action<int>> Prepare)> All { get; } =
    [
        ("AUC, 50+50", 1, () => Analysis(new Sample(50).ToData(), new Auc(), Percentile)),
        ("AUC, 1000+1000", 2, () => Analysis(new Sample(1000).ToData(), new Auc(), Percentile)),
        ("AUC, 50,000+50,000", 3, () => Analysis(new Sample(50_000, 50_000, 1, Sample.Strong).ToData(), new Auc(), Percentile)),
        ("AUC, 1000+999,000", 50, () => Analysis(Sample.Imbalanced().ToData(), new Auc(), Percentile)),
        ("partial AUC over 0–0.01 by HBELII, the same", 100, () =>
            Analysis(Sample.Imbalanced().ToData(), new PartialAuc(0, 0.01), Hbel2)),
        ("curve, the same", 20, () => Analysis(Sample.Imbalanced().ToData(), new Curve(), Band)),
        ("cut-off, the same", 20, () => Analysis(Sample.Imbalanced().ToData(), new Threshold(), Wilson)),
        ("two partial AUCs, the same", 30, () =>
            Analysis(Sample.Imbalanced(2).ToData(), new Comparison { Of = new PartialAuc(0, 0.01) }, Arcsinh)),
        ("two AUCs by max-t, the same", 3, () => Analysis(Sample.Imbalanced(2).ToData(), new Comparison(), Bootstrap)),
        ("AUC, 100,000 rows in 200 clusters", 5, () => Analysis(
            new Sample(50_000).ToData().SetClusters([.. Enumerable.Range(0, 100_000).Select(row => $"{row % 200}")]),
            new Auc(), Percentile)),
        ("sensitivity, 1000+1000", 1, () => Analysis(new Sample(1000).ToData(), new Sensitivity(0.9), Percentile)),
        ("HBELIII with a normal model, 70+130", 1, () =>
            Analysis(new Sample(70, 130, 1, 1).ToData(), new PartialAuc(0, 0.4) { Model = CaseModel.Normal }, Hbel3)),
        ("simulation at 50+50: exact BTII", 4, () => Simulation(new Sensitivity(0.9), 1, new())),
        ("simulation at 50+50: DeLong comparison of 4 markers", 4, () => Simulation(new Comparison(), 4, new())),
        ("simulation at 50+50: BTII, B = 500", 1, () => Simulation(new Sensitivity(0.9), 1, new() { Resamples = 500 })),
        ("simulation at 50+50: HBELII, B = 150", 1, () => Simulation(new PartialAuc(0, 0.4), 1, new() { Resamples = 150 })),
    ];

    public static Action<int> Prepare(int job) => All[job].Prepare();

    private static Action<int> Analysis(RocData data, Statistic statistic, IntervalMethod method) => resamples =>
        Roc.Analyze(data, statistic, new() { Methods = [method], Resamples = resamples }, new() { Device = "cpu" });

    private static Action<int> Simulation(Statistic statistic, int markers, IntervalOptions options)
    {
        MarkerLaws[] laws = [.. Enumerable.Range(0, markers).Select(marker => MarkerLaws.Binormal(0.9 - (0.05 * marker)))];
        var population = new Population(laws) { Correlation = markers > 1 ? 0.5 : 0 };
        return runs =>
            Roc.Simulate([new(statistic, population, 50, 50) { Runs = runs, Options = options }], new() { Device = "cpu" });
    }
}
