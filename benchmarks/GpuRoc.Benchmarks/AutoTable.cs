namespace GpuRoc.Benchmarks;

/// <summary>
/// Whether <c>auto</c> loses to <c>cpu</c> beside a bad GPU: the tests' CUDA driver, which is hundreds of times slower and takes
/// its time from the same cores. Each time is a whole process.
/// </summary>
internal static class AutoTable
{
    public static void Print()
    {
        string driver = Path.Combine(Shell.Folder, "driver"), cache = Path.Combine(Shell.Folder, "cache");
        string study = Path.Combine(Shell.Folder, "auto.toml"), data = new Sample(1000).ToFile();
        Shell.Run(["sh", Repository.PathOf("tests/CudaDriver/build"), driver]);
        File.WriteAllText(study, "statistic = 'sensitivity'\nspecificity = 0.9\nauc = 0.9\nsizes = [[50, 50]]\nruns = 4000000\n");
        string[] Bootstrap(int resamples) =>
            ["auc", data, "--label", "label", "--method", "percentile", "--resamples", $"{resamples}"];

        string command = Shell.Command;
        void Run(string[] job, string device) =>
            Shell.Run([command, .. job, "--device", device], $"LD_LIBRARY_PATH={driver}", $"GPUROC_CACHE={cache}");

        void Row(string name, string[] job, string device, double most, bool cold = false)
        {
            double Seconds(string on)
            {
                if (cold)
                {
                    Directory.CreateDirectory(cache).Delete(recursive: true);
                }

                return Clock.Once(() => Run(job, on));
            }

            Times[] times = Clock.ByTurns([() => Seconds("cpu"), () => Seconds(device)]);
            Console.WriteLine(
                $"| {name} | {times[0]} | `{device}` | {times[1]} | {times[1].Median / times[0].Median:0.00} | {most} |");
        }

        Console.WriteLine($"{Shell.Machine}\n\n| work | `cpu` | against | its time | ratio | at most |");
        Console.WriteLine("| --- | ---: | --- | ---: | ---: | ---: |");
        Run(["devices", "--check"], "cuda,opencl");
        Row("AUC bootstrap, B = 25,000,000", Bootstrap(25_000_000), "auto", 1.1);
        Row("exact BTII, 4,000,000 runs", ["simulate", study], "auto", 1.1);
        Row("the start of a second run", Bootstrap(16), "cuda", 3);
        Row("the same", Bootstrap(16), "opencl", 3);
        Row("AUC bootstrap, B = 120,000,000, no kernel kept", Bootstrap(120_000_000), "auto", 1.1, cold: true);
    }
}
