using static GpuRoc.IntervalMethod;

namespace GpuRoc.Benchmarks;

/// <summary>
/// What a calibrated interval costs, beside a plain bootstrap of the same statistic with the default resamples.
/// </summary>
internal static class CalibratedTable
{
    private static readonly int[] Sizes = [50, 1000, 20_000];

    private static readonly Dictionary<string, (Statistic Statistic, IntervalMethod Bootstrap, bool Clustered)> Jobs = new()
    {
        ["AUC"] = (new Auc(), Percentile, false),
        ["AUC, 20 clusters"] = (new Auc(), Percentile, true),
        ["partial AUC"] = (new PartialAuc(0, 0.2), Percentile, false),
        ["sensitivity"] = (new Sensitivity(0.9), Percentile, false),
        ["curve, against BTII"] = (new Curve(), Btii, false),
        ["cut-off"] = (new Threshold(), Percentile, false),
        ["two AUCs, against max-t"] = (new Comparison(), Bootstrap, false),
        ["two partial AUCs, against max-t"] = (new Comparison { Of = new PartialAuc(0, 0.2) }, Bootstrap, false),
    };

    public static void Print()
    {
        Console.WriteLine($"{Shell.Machine}\n\n| statistic |{string.Concat(Sizes.Select(each => $" {each:N0}+{each:N0} |"))}");
        Console.WriteLine($"| --- |{string.Concat(Sizes.Select(_ => " ---: |"))}");
        foreach ((string name, (Statistic statistic, IntervalMethod bootstrap, bool clustered)) in Jobs)
        {
            Console.Write($"| {name} |");
            foreach (int each in Sizes)
            {
                RocData data = new Sample(each, statistic is Comparison ? 2 : 1).ToData();
                data = clustered ? data.SetClusters([.. Enumerable.Range(0, 2 * each).Select(row => $"{row % 20}")]) : data;
                double Seconds(IntervalMethod method) =>
                    Clock.Best(() => Roc.Analyze(data, statistic, new() { Methods = [method] }, new() { Device = "cpu" }))
                        .Seconds;
                Console.Write($" {Seconds(Calibrated) / Seconds(bootstrap):G2}× |");
            }

            Console.WriteLine();
        }
    }
}
