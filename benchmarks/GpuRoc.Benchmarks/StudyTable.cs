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
            File.WriteAllText(study, $"statistic = 'sensitivity'\nspecificity = 0.9\nsizes = [[50, 50]]\n{keys}\n");
            string[] line = [Shell.Command, "simulate", study, .. words];
            return () => Clock.Once(() => _ = Shell.Run(line)!.Length);
        }

        static Func<double> Run(string name, string keys)
        {
            const int Few = 10_000, Many = 400_000;
            Func<double> few = Simulation(name, keys, "--runs", $"{Few}"), many = Simulation(name, keys, "--runs", $"{Many}");
            return () => (many() - few()) / (Many - Few);
        }

        const string Drawn = "runs = 100000\nresamples = 500\nauc = 0.76";
        Times[] times = Clock.ByTurns(
        [
            Run("binormal", "auc = 0.76"),
            Run("file", $"population = '{new Sample(500_000).ToFile()}'\nlabel = 'label'"),
            Simulation("drawn", Drawn),
            Simulation("drawn", Drawn, "--per-run", Path.Combine(Shell.Folder, "runs.parquet")),
        ]);
        Console.WriteLine($"{Shell.Machine}\n\n| work | plain | with | its time | ratio |\n| --- | ---: | --- | ---: | ---: |");
        Console.WriteLine(
            $"| exact BTII, a run | {times[0]} | a file of 1,000,000 rows | {times[1]} | {times[1].Over(times[0])} |");
        Console.WriteLine(
            $"| BTII, B = 500, 100,000 runs | {times[2]} | `--per-run` to Parquet | {times[3]} | {times[3].Over(times[2])} |");
    }
}
