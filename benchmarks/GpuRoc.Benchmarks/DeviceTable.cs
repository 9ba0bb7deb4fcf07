using static GpuRoc.IntervalMethod;

namespace GpuRoc.Benchmarks;

/// <summary>Each shape of job on each device, beside <c>cpu</c>. This is how the owner of a GPU measures it.</summary>
internal static class DeviceTable
{
    private static readonly Dictionary<string, Func<Func<RunOptions, double?[]>>> Jobs = new()
    {
        ["AUC bootstrap, 50+50, B = 2,000,000"] = () => Analysis(new Sample(50).ToData(), new Auc(), Percentile, 2_000_000),
        ["AUC bootstrap, 1000+1000, B = 100,000"] = () => Analysis(new Sample(1000).ToData(), new Auc(), Percentile, 100_000),
        ["AUC bootstrap, 500,000+500,000, B = 256"] = () => Analysis(new Sample(500_000).ToData(), new Auc(), Percentile, 256),
        ["AUC bootstrap, 2000 markers, 100+100, B = 500"] = () =>
            Analysis(new Sample(100, 2000).ToData(), new Auc(), Percentile, 500),
        ["HBELIII on the DMD data, B = 200,000"] = () =>
            Analysis(Sample.Dmd, new PartialAuc(0, 0.4) { Model = CaseModel.Normal, Power = -0.56 }, Hbel3, 200_000),
        ["BTII simulation, 50+50, B = 500, 30,000 runs"] = () => run =>
        {
            var scenario = new Scenario(new Sensitivity(0.9), new(MarkerLaws.Binormal(0.9)), 50, 50);
            return [Roc.Simulate([scenario with { Runs = 30_000, Options = new() { Resamples = 500 } }], run).Rows[0].Coverage];
        },
    };

    /// <summary>Returns 1 if a device's answer differs from the CPU's.</summary>
    public static int Print(string[] named)
    {
        DeviceInfo[] found = [.. Roc.Devices().Where(device => device is { Available: true, Id: not ("cpu" or "ilgpu-cpu") })];
        string[] devices = named.Length > 0 ? named : [.. found.Select(device => device.Id)];
        Console.WriteLine($"{Shell.Machine}\n{string.Concat(found.Select(device => $"{device.Id}: {device.Name}\n"))}");
        Console.WriteLine($"| work | cpu |{string.Concat(devices.Select(device => $" {device} | speed against cpu |"))}");
        Console.WriteLine($"| --- | ---: |{string.Concat(devices.Select(_ => " ---: | ---: |"))}");
        bool allAgree = true;
        foreach ((string name, Func<Func<RunOptions, double?[]>> prepare) in Jobs)
        {
            Func<RunOptions, double?[]> job = prepare();
            (double cpu, double?[] expected) = Clock.Best(() => job(new() { Device = "cpu" }));
            Console.Write($"| {name} | {Clock.Show(cpu)} |");
            foreach (string device in devices)
            {
                (double seconds, double?[] answer) = Clock.Best(() => job(new() { Device = device }));
                bool agrees = expected.Zip(answer).All(pair => Math.Abs((pair.First - pair.Second) ?? 1) <= 1e-10);
                Console.Write($" {Clock.Show(seconds)} | {cpu / seconds:0.00}×{(agrees ? "" : ", ANSWERS DIFFER")} |");
                allAgree &= agrees;
            }

            Console.WriteLine();
        }

        return allAgree ? 0 : 1;
    }

    private static Func<RunOptions, double?[]> Analysis(RocData data, Statistic statistic, IntervalMethod method, int resamples)
    {
        var options = new IntervalOptions { Methods = [method], Resamples = resamples };
        return run => [.. Roc.Analyze(data, statistic, options, run).Intervals.SelectMany(row => new[] { row.Lower, row.Upper })];
    }
}
