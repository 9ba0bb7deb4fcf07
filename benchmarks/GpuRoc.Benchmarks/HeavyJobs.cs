using static GpuRoc.IntervalMethod;

namespace GpuRoc.Benchmarks;

/// <summary>The jobs that are timed against another build. They use only public types.</summary>
internal static class HeavyJobs
{
    /// <summary>Each gives work that takes a number of replicates or runs.</summary>
    public static IReadOnlyList<(string Name, Func<Action<int>> Prepare)> All { get; } =
    [
        ("AUC, 50+50", () => Analysis(new Sample(50).ToData(), new Auc(), Percentile)),
        ("AUC, 1000+1000", () => Analysis(new Sample(1000).ToData(), new Auc(), Percentile)),
        ("AUC, 50,000+50,000", () => Analysis(new Sample(50_000, 50_000, 1, Sample.Strong).ToData(), new Auc(), Percentile)),
        ("AUC, 1000+999,000", () => Analysis(Sample.Imbalanced().ToData(), new Auc(), Percentile)),
        ("partial AUC over 0–0.01 by HBELII, the same", () =>
            Analysis(Sample.Imbalanced().ToData(), new PartialAuc(0, 0.01), Hbel2)),
        ("curve, the same", () => Analysis(Sample.Imbalanced().ToData(), new Curve(), Band)),
        ("cut-off, the same", () => Analysis(Sample.Imbalanced().ToData(), new Threshold(), Wilson)),
        ("two partial AUCs, the same", () =>
            Analysis(Sample.Imbalanced(2).ToData(), new Comparison { Of = new PartialAuc(0, 0.01) }, Arcsinh)),
        ("two AUCs by max-t, the same", () => Analysis(Sample.Imbalanced(2).ToData(), new Comparison(), Bootstrap)),
        ("AUC, 100,000 rows in 200 clusters", () => Analysis(
            new Sample(50_000).ToData().SetClusters([.. Enumerable.Range(0, 100_000).Select(row => $"{row % 200}")]),
            new Auc(), Percentile)),
        ("sensitivity, 1000+1000", () => Analysis(new Sample(1000).ToData(), new Sensitivity(0.9), Percentile)),
        ("HBELIII with a normal model, 70+130", () =>
            Analysis(new Sample(70, 130, 1, 1).ToData(), new PartialAuc(0, 0.4) { Model = CaseModel.Normal }, Hbel3)),
        ("average precision, 100,000 rows", () =>
            Analysis(new Sample(10_000, 90_000, 1, 1).ToData(), new Precision(), Percentile)),
        ("two average precisions by max-t, 1000+9000", () =>
            Analysis(new Sample(1000, 9000, 2, 1).ToData(), new Comparison { Of = new Precision() }, Bootstrap)),
        ("macro AUC, 10,000 rows of 10 classes", () =>
            Analysis(new ClassSample(10_000, 10).ToData(), new Multiclass(), Percentile)),
        ("simulation at 50+50: average precision", () => Simulation(new Precision(), 1, new())),
        ("simulation at 50+50: exact BTII", () => Simulation(new Sensitivity(0.9), 1, new())),
        ("simulation at 50+50: DeLong comparison of 4 markers", () => Simulation(new Comparison(), 4, new())),
        ("simulation at 50+50: BTII, B = 500", () => Simulation(new Sensitivity(0.9), 1, new() { Resamples = 500 })),
        ("simulation at 50+50: HBELII, B = 150", () => Simulation(new PartialAuc(0, 0.4), 1, new() { Resamples = 150 })),
        ("simulation at 50+50: HBELI–IV with a normal model, B = 150", () => Simulation(
            new PartialAuc(0, 0.4) { Model = CaseModel.Normal }, 1,
            new() { Methods = [Hbel1, Hbel2, Hbel3, Hbel4], Resamples = 150 })),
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
