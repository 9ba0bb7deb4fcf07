namespace GpuRoc.Benchmarks;

/// <summary>What checkpoints cost, and how long a merge of many shards takes.</summary>
internal static class ClusterTable
{
    private const int Shards = 1000;
    private const int Pairs = 5;

    public static void Print()
    {
        string folder = Path.Combine(Shell.Folder, "checkpoint"), study = Path.Combine(Shell.Folder, "study.toml");
        File.WriteAllText(
            study,
            "statistic = 'sensitivity'\nspecificity = 0.9\nauc = 0.9\nsizes = [[50, 50]]\nresamples = 500\nruns = 500000\n");
        string[] Bootstrap(int each, int resamples) =>
            ["auc", new Sample(each).ToFile(), "--label", "label", "--method", "percentile", "--resamples", $"{resamples}"];
        var jobs = new Dictionary<string, string[]>
        {
            ["BTII simulation, 500,000 runs"] = ["simulate", study],
            ["AUC bootstrap, 1000+1000, B = 10,000,000"] = Bootstrap(1000, 10_000_000),
        };
        void Clear() => Directory.CreateDirectory(folder).Delete(recursive: true);
        Console.WriteLine($"{Shell.Machine}\n");
        Console.WriteLine($"| work | plain | with a checkpoint | cost | merge of {Shards} shards |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: |");
        foreach ((string name, string[] job) in jobs)
        {
            // The two are timed in turn, so that a drift in the machine's speed falls on both.
            double plain = double.MaxValue, kept = double.MaxValue;
            for (int pair = 0; pair < Pairs; pair++)
            {
                Clear();
                plain = Math.Min(plain, Clock.Once(() => Shell.Run([Shell.Command, .. job])));
                kept = Math.Min(kept, Clock.Once(() => Shell.Run([Shell.Command, .. job, "--checkpoint", folder])));
            }

            Clear();
            Parallel.For(0, Shards, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, shard =>
                Shell.Run([Shell.Command, .. job, "--checkpoint", folder, "--shard", $"{shard}/{Shards}"]));
            double merge = Clock.Best(() => Shell.Run([Shell.Command, "merge", folder])).Seconds;
            Console.WriteLine(
                $"| {name} | {Clock.Show(plain)} | {Clock.Show(kept)} | {(kept / plain) - 1:0.0%} | {Clock.Show(merge)} |");
        }

        Clear();
    }
}
