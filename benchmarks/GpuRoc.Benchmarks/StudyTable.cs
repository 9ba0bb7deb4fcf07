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
            return () => Clock.Once(() => _ = Shell.Run([Shell.Command, "simulate", study, .. words])!.Length);
        }

        const string Exact = "runs = 500000\n", Drawn = "runs = 100000\nresamples = 500\nauc = 0.76";
        Times[] times = Clock.ByTurns(
        [
            Simulation("binormal", $"{Exact}auc = 0.76"),
            Simulation("file", $"{Exact}population = '{new Sample(500_000).ToFile()}'\nlabel = 'label'"),
            Simulation("drawn", Drawn),
            Simulation("drawn", Drawn, "--per-run", Path.Combine(Shell.Folder, "runs.parquet")),
        ]);
        Console.WriteLine($"{Shell.Machine}\n\n| work | plain | with | its time | ratio |\n| --- | ---: | --- | ---: | ---: |");
        Console.WriteLine(
            $"| exact BTII, 500,000 runs | {times[0]} | a file of 1,000,000 rows | {times[1]} | {times[1].Over(times[0])} |");
        Console.WriteLine(
            $"| BTII, B = 500, 100,000 runs | {times[2]} | `--per-run` to Parquet | {times[3]} | {times[3].Over(times[2])} |");
    }
}
