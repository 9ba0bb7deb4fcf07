using System.Diagnostics;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Benchmarks;

/// <summary>Time and peak memory of each job at some size and at ten times that, each in a fresh process.</summary>
internal static class ScaleTable
{
    private static readonly Dictionary<string, (int Size, Func<int, Action> Prepare)> Jobs = new(CommandScale.Jobs)
    {
        ["rows: AUC bootstrap, B = 1000"] = (1_000_000, rows => Analysis(new(rows / 2), new Auc(), Percentile, 1000)),
        ["rows: AUC, default interval"] = (1_000_000, rows => Analysis(new(rows / 2), new Auc(), Arcsinh)),
        ["rows: average precision, default interval"] = (1_000_000, rows => Analysis(new(rows / 2), new Precision(), Calibrated)),
        ["rows: BTII, B = 1000"] = (1_000_000, rows => Analysis(new(rows / 2), new Sensitivity(0.9), Btii, 1000)),
        ["rows: partial AUC, HBELII, B = 1000"] =
            (1_000_000, rows => Analysis(new(rows / 2), new PartialAuc(0, 0.2), Hbel2, 1000)),
        ["rows: DeLong comparison of 2 markers"] = (1_000_000, rows => Analysis(new(rows / 2, 2), new Comparison(), Arcsinh)),
        ["rows: max-t bootstrap of 2 AUCs, B = 64"] =
            (1_000_000, rows => Analysis(new(rows / 2, 2), new Comparison(), Bootstrap, 64)),
        ["resamples: AUC percentile, 50+50"] = (10_000_000, resamples => Analysis(new(50), new Auc(), Percentile, resamples)),
        ["resamples: partial AUC percentile, 50+50"] =
            (10_000_000, resamples => Analysis(new(50), new PartialAuc(0, 0.2), Percentile, resamples)),
        ["markers: AUC, 100+100"] = (2000, markers => Analysis(new(100, markers), new Auc(), Arcsinh)),
        ["markers: all pairs, correlation-aware, 100+100"] =
            (2, markers => Analysis(new(100, markers), new Comparison(), Arcsinh)),
        ["classes: macro AUC, 50,000 rows"] = (100, Classes),
        ["runs: exact BTII, 50+50"] = (100_000, runs => () =>
            Roc.Simulate([new(new Sensitivity(0.9), new(MarkerLaws.Binormal(0.9)), 50, 50) { Runs = runs }])),
    };

    public static void Print(string[] filters)
    {
        Console.WriteLine($"{Shell.Machine}\n");
        Console.WriteLine("| what grows | size | time | peak memory | ten times the size: time | peak memory |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: |");
        foreach ((string name, (int size, _)) in Jobs.Where(job => filters.Length == 0 || filters.Any(job.Key.Contains)))
        {
            string Cells(int at) => Shell.Again(["--scale", name, $"{at}"]) is [double seconds, double bytes]
                ? $"{Clock.Show(seconds)} | {bytes / 1e6:N0} MB"
                : "";
            Console.WriteLine($"| {name} | {size:N0} | {Cells(size)} | {Cells(10 * size)} |");
        }
    }

    /// <summary>Prints the seconds of one cold call, and the process's peak memory with the data.</summary>
    public static void Measure(string name, int size)
    {
        double seconds = Clock.Once(Jobs[name].Prepare(size));
        Console.WriteLine($"{seconds} {Process.GetCurrentProcess().PeakWorkingSet64}");
    }

    private static Action Classes(int count)
    {
        RocData data = new ClassSample(50_000, count).ToData();
        return () => Roc.Analyze(data, new Multiclass());
    }

    private static Action Analysis(Sample sample, Statistic statistic, IntervalMethod method, int? resamples = null)
    {
        RocData data = sample.ToData();
        return () => Roc.Analyze(data, statistic, new() { Methods = [method], Resamples = resamples });
    }
}
