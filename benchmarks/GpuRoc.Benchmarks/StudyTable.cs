namespace GpuRoc.Benchmarks;

/// <summary>
/// What a population from a file costs, and what writing each run's intervals does. Times are of whole processes.
/// </summary>
internal static class StudyTable
{
    public static void Print()
    {
        static Func<double> Simulation(string name, string keys, params string[] words)
        {
            string study = Path.Combine(Shell.Folder, $"{name}.toml");
            File.WriteAllText(study, $"sizes = [[50, 50]]\n{keys}\n");
            string[] line = [Shell.Command, "simulate", study, .. words];
            return () => Clock.Once(() => _ = Shell.Run(line)!.Length);
        }

        static Func<double> Run(string name, string keys)
        {
            int many = keys.Contains("precision", StringComparison.Ordinal) ? 100_000 : 1_000_000;
            const int Few = 10_000;
            Func<double> first = Simulation(name, keys, "--runs", $"{Few}"), all = Simulation(name, keys, "--runs", $"{many}");
            return () => (all() - first()) / (many - Few);
        }

        const string Btii = "statistic = 'sensitivity'\nspecificity = 0.9\n";
        const string Drawn = Btii + "runs = 100000\nresamples = 500\nauc = 0.76";
        string rows = $"population = '{new Sample(500_000).ToFile()}'\nlabel = 'label'";
        string clusters = $"population = '{ClusteredFile()}'\nlabel = 'label'\ncluster = 'cluster'\nmarker = 'score'";
        (string Work, Func<double> Plain, string With, Func<double> Other)[] pairs =
        [
            ("exact BTII, a run", Run("binormal", Btii + "auc = 0.76"), "a file of 1,000,000 rows", Run("file", Btii + rows)),
            ("AUC of clusters, a run", Run("clustered", "statistic = 'auc'\nauc = 0.76\ncluster_size = 2"),
                "a file of 1,000,000 rows in clusters of 1 to 7", Run("clusters", $"statistic = 'auc'\n{clusters}")),
            ("average precision, a run", Run("precision", "statistic = 'precision'\nauc = 0.76"), "a file of 1,000,000 rows",
                Run("rows", $"statistic = 'precision'\n{rows}")),
            ("BTII, B = 500, 100,000 runs", Simulation("drawn", Drawn), "`--per-run` to Parquet",
                Simulation("drawn", Drawn, "--per-run", Path.Combine(Shell.Folder, "runs.parquet"))),
        ];
        Console.WriteLine($"{Shell.Machine}\n\n| work | plain | with | its time | ratio |\n| --- | ---: | --- | ---: | ---: |");
        foreach ((string work, Func<double> plain, string with, Func<double> other) in pairs)
        {
            Times[] times = Clock.ByTurns([plain, other]);
            Console.WriteLine($"| {work} | {times[0]} | {with} | {times[1]} | {times[1].Over(times[0])} |");
        }
    }

    private static string ClusteredFile()
    {
        (var random, string path, int cluster, int left) = (new Random(1), Path.Combine(Shell.Folder, "clusters.csv"), 0, 0);
        File.WriteAllLines(path, Enumerable.Range(0, 1_000_000).Select(_ =>
        {
            (cluster, left) = left > 0 ? (cluster, left - 1) : (cluster + 1, random.Next(7));
            int label = random.Next(2);
            return FormattableString.Invariant($"{label},{cluster},{random.NextDouble() + (0.3 * label):F6}");
        }).Prepend("label,cluster,score"));
        return path;
    }
}
