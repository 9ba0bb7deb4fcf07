using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GpuRoc.Cli.Commands;

/// <summary>Times each shape of job on each device, and holds its answers against the CPU's.</summary>
internal static class DeviceBenchmark
{
    /// <summary>A job grows until it takes this long, and twice as long as its set-up.</summary>
    private const double EnoughSeconds = 0.25;

    private const int Fewest = 32, Most = 1 << 22;

    /// <summary>Sets the named devices beside the CPU; by default, all but the emulator.</summary>
    public static Listing Run(string[]? named, CancellationToken cancellation)
    {
        DeviceInfo[] devices = [.. Roc.Devices().Where(device => device is { Available: true, Id: not "ilgpu-cpu" })];
        string[] others = [.. (named ?? devices.Select(device => device.Id)).Except(["cpu"])];
        List<Timing> timings = [];
        foreach (BenchmarkJob job in BenchmarkJob.All(cancellation))
        {
            Timing cpu = Time(job, "cpu", null);
            timings.AddRange([cpu, .. others.Select(device => Time(job, device, cpu))]);
        }

        Fields machine = new Fields().With("system", RuntimeInformation.OSDescription);
        foreach (DeviceInfo device in devices)
        {
            machine.With(device.Id, device.Name);
        }

        return new(
            new OutputTable("timings", timings.Count,
            [
                new("job", i => timings[i].Job), new("device", i => timings[i].Device), new("count", i => timings[i].Count),
                new("seconds_each", i => timings[i].Seconds), new("speed", i => timings[i].Speed),
                new("agrees", i => timings[i].Fault is null), new("note", i => timings[i].Fault),
            ]),
            new TextBlock("Time for a replicate or run, after set-up", timings.Count,
            [
                new("job", i => timings[i].Job, TextRole.Name), new("device", i => timings[i].Device, TextRole.Name),
                new("microseconds", i => Digits(1e6 * timings[i].Seconds)),
                new("speed against cpu", i => Digits(timings[i].Speed)),
                new("agrees", i => Names.YesOrNo(timings[i].Fault is null)), new("", i => timings[i].Fault, TextRole.Note),
            ]),
            machine,
            timings.Find(timing => timing.Fault is not null) is { } first
                ? $"The job '{first.Job}' failed on {first.Device}. {first.Fault}" : null);
    }

    private static string? Digits(double? value) =>
        value is { } number ? FormattableString.Invariant($"{double.Parse($"{number:G3}", null):0.#######}") : null;

    private static Timing Time(BenchmarkJob job, string device, Timing? cpu)
    {
        double[] answer = [];
        double Seconds(int count)
        {
            long start = Stopwatch.GetTimestamp();
            answer = job.Run(count, device);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        try
        {
            // The first call compiles and checks the kernels.
            Seconds(Fewest);
            double setUp = Seconds(Fewest);
            int count = 2 * Fewest;
            double total;
            while ((total = Seconds(count)) < Math.Max(EnoughSeconds, 2 * setUp) && count < Most)
            {
                count *= 2;
            }

            double each = (total - Math.Min(setUp, total / 2)) / (count - Fewest);
            bool agrees =
                cpu is null || job.Run(count, "cpu").Zip(answer).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-10);
            return new(
                job.Name, device, count, each, (cpu?.Seconds ?? each) / each, agrees ? null : "Its answer is not the CPU's.");
        }
        catch (DeviceException error)
        {
            return new(job.Name, device, null, null, null, error.Message);
        }
    }

    private sealed record Timing(string Job, string Device, int? Count, double? Seconds, double? Speed, string? Fault);
}
