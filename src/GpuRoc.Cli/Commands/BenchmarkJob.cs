using MathNet.Numerics.Distributions;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Cli.Commands;

/// <summary>One shape of job, on simulated data. It does some replicates or runs on a device, and gives the answer.</summary>
internal sealed record BenchmarkJob(string Name, Func<int, string, double[]> Run)
{
    public static IEnumerable<BenchmarkJob> All(CancellationToken cancellation)
    {
        BenchmarkJob Analysis(string name, RocData data, Statistic statistic, IntervalMethod method) =>
            new(name, (count, device) =>
            {
                var options = new IntervalOptions { Methods = [method], Resamples = count };
                RocResult result = Roc.Analyze(data, statistic, options, new() { Device = device }, cancellation);
                return [.. result.Intervals.SelectMany(row => new[] { row.Lower!.Value, row.Upper!.Value })];
            });

        BenchmarkJob Simulation(string name, Statistic statistic, IntervalOptions options) => new(name, (count, device) =>
        {
            var scenario = new Scenario(statistic, new(MarkerLaws.Binormal(0.9)), 50, 50) { Runs = count, Options = options };
            CoverageRow row = Roc.Simulate([scenario], new() { Device = device }, cancellation).Rows[0];
            return [row.Coverage!.Value, row.MeanLength!.Value];
        });

        RocData large = Binormal(50_000, 1);
        yield return Analysis("AUC, 1000+1000", Binormal(1000, 1), new Auc(), Percentile);
        yield return Analysis("AUC, 50,000+50,000", large, new Auc(), Percentile);
        yield return Analysis("partial AUC, 50,000+50,000", large, new PartialAuc(0, 0.2), Percentile);
        yield return Analysis("curve band, 50,000+50,000", large, new Curve(), Band);
        yield return Analysis("cut-off, 50,000+50,000", large, new Threshold(), Wilson);
        yield return Analysis("two paired AUCs, 50,000+50,000", Binormal(50_000, 2), new Comparison(), Bootstrap);
        yield return Analysis(
            "AUC in 2000 clusters of 50",
            Binormal(50_000, 1).SetClusters([.. Enumerable.Range(0, 100_000).Select(row => $"{row % 2000}")]), new Auc(),
            Percentile);
        yield return Analysis(
            "HBELIII, normal model, 1000+1000", Binormal(1000, 1), new PartialAuc(0, 0.4) { Model = CaseModel.Normal }, Hbel3);
        yield return Simulation("simulated exact BTII, 50+50", new Sensitivity(0.9), new());
        yield return Simulation("simulated AUC, B = 500, 50+50", new Auc(), new() { Methods = [Percentile], Resamples = 500 });
    }

    private static RocData Binormal(int each, int markers)
    {
        var noise = new Normal(0, 1, new Random(1));
        var data = new RocData([.. Enumerable.Range(0, 2 * each).Select(row => row < each)]);
        for (int marker = 0; marker < markers; marker++)
        {
            data.AddMarker($"m{marker}", [.. Enumerable.Range(0, 2 * each).Select(row => noise.Sample() + (row < each ? 1 : 0))]);
        }

        return data;
    }
}
