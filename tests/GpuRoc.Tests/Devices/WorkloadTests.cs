using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Devices;

/// <summary>What the kernels ask of a GPU, counted from the PTX as <see cref="TestDriver"/> executes it.</summary>
public class WorkloadTests
{
    private const int Replicates = 256;

    /// <summary>It is slow, so .ci/run asks for it by name.</summary>
    [Fact(Explicit = true)]
    public void The_table_in_hardware_md_is_what_the_kernels_execute() =>
        TestDriver.Run<WorkloadTests>(nameof(InChild_work_is_counted));

    [Fact(Explicit = true)]
    public void InChild_work_is_counted()
    {
        RocData Binormal(int each, int markers)
        {
            var noise = new MathNet.Numerics.Distributions.Normal(0, 1, new Random(1));
            var data = new RocData([.. Enumerable.Range(0, 2 * each).Select(row => row < each)]);
            return Enumerable.Range(0, markers).Aggregate(data, (_, marker) =>
                data.AddMarker($"m{marker}", [.. data.IsCase.Select(ill => noise.Sample() + (ill ? 1 : 0))]));
        }

        RocData small = Binormal(1000, 1), large = Binormal(20_000, 1);
        string[] rows =
        [
            Row("AUC, 1000+1000", Analysis(small, new Auc(), Percentile, 4096), 4096),
            Row("AUC, 20,000+20,000", Analysis(large, new Auc(), Percentile)),
            Row("two paired AUCs, 1000+1000", Analysis(Binormal(1000, 2), new Comparison(), Bootstrap)),
            Row("partial AUC over 0–0.2, percentile, 20,000+20,000", Analysis(large, new PartialAuc(0, 0.2), Percentile)),
            Row("the same by HBELII", Analysis(large, new PartialAuc(0, 0.2), Hbel2)),
            Row("HBELIII with a normal model, 1000+1000",
                Analysis(small, new PartialAuc(0, 0.2) { Model = CaseModel.Normal }, Hbel3)),
            Row("sensitivity, 1000+1000", Analysis(small, new Sensitivity(0.9), Percentile)),
            Row("curve, 20,000+20,000", Analysis(large, new Curve(), Band)),
            Row("cut-off, 20,000+20,000", Analysis(large, new Threshold(), Wilson)),
            Row("average precision, 1000+1000", Analysis(small, new Precision(), Percentile)),
            Row("a simulated run of exact BTII, 50+50", Simulation(new Sensitivity(0.9), new())),
            Row("a simulated run of a percentile AUC, 50+50, B = 100",
                Simulation(new Auc(), new() { Methods = [Percentile], Resamples = 100 })),
            Row("a simulated run of HBELII, 50+50, B = 100",
                Simulation(new PartialAuc(0, 0.4), new() { Methods = [Hbel2], Resamples = 100 })),
        ];

        string page = File.ReadAllText(Repository.PathOf("hardware.md"));
        Assert.True(rows.All(page.Contains), $"The table should be:\n{string.Join('\n', rows)}");
    }

    /// <summary>Under auto the CPU ranks the data, so the card does nothing but resample.</summary>
    private static Func<Executed[]> Analysis(RocData data, Statistic statistic, IntervalMethod method, int count = Replicates) =>
        () =>
        TestDriver.Count(() =>
            Roc.Analyze(data, statistic, new() { Methods = [method], Resamples = count }, new() { AwaitsGpu = true }));

    private static Func<Executed[]> Simulation(Statistic statistic, IntervalOptions options) => () => TestDriver.Count(() =>
        Roc.Simulate(
            [new(statistic, new(MarkerLaws.Binormal(0.9)), 50, 50) { Runs = Replicates, Options = options }],
            new() { Device = "cuda" }));

    /// <summary>The first run may also hold the self-check.</summary>
    private static string Row(string job, Func<Executed[]> run, int items = Replicates)
    {
        run();
        var all = Executed.Sum(run());
        string Each(double count) => $"{double.Parse($"{count / items:G3}", null):N0}";
        return $"| {job} | {Each(all.Instructions - all.Reals)} | {Each(all.Reals)} | {Each(all.OwnBytes)} "
            + $"| {Each(all.Bytes - all.OwnBytes)} | {100 * all.Active:0}% |";
    }
}
