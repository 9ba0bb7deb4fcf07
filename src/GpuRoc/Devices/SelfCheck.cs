using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>
/// Runs kernels on a device and on the CPU from the same memory, and compares all that they wrote. Drivers and ILGPU have
/// miscompiled loops silently, so no kernel is trusted on a device before it has passed there.
/// </summary>
internal static class SelfCheck
{
    private const double Tolerance = 1e-10;

    /// <summary>Jobs that between them run every kernel. They come from above, since a device knows no statistic.</summary>
    public static Func<IEnumerable<CheckJob>> Jobs { get; set; } = null!;

    /// <summary>Throws unless every one of the steps' kernels has passed on the device, now or in an earlier process.</summary>
    public static void Require(IlgpuDevice device, IReadOnlyList<Step> steps)
    {
        HashSet<string> wanted = [.. steps.Select(step => step.Name)];
        wanted.RemoveWhere(kernel => Verdicts.HasPassed(device, kernel));
        if (wanted.Count > 0
            && Run(device, wanted.Contains, default).FirstOrDefault(check => check.Failure is not null) is { } failed)
        {
            throw new DeviceException($"{device.Id} ({device.Name}) failed its self-check in {failed.Kernel}: {failed.Failure}");
        }
    }

    /// <summary>Checks the wanted kernels that the device can run. The CPU is checked against itself without vectors.</summary>
    public static IReadOnlyList<KernelCheck> Run(Device device, Func<string, bool> wanted, CancellationToken cancellation)
    {
        var failures = new SortedDictionary<string, string?>(StringComparer.Ordinal);
        foreach (CheckJob check in Jobs())
        {
            Step[] steps = [.. check.Steps.Where(step => (device.HasFloat64 || !step.Demand.Float64) && wanted(step.Name))];
            if (steps.Length > 0)
            {
                Run(device, check, steps, failures, cancellation);
            }
        }

        foreach ((string kernel, string? failure) in failures)
        {
            if (device is IlgpuDevice accelerator)
            {
                Verdicts.Record(accelerator, kernel, failure is null);
            }
        }

        return [.. failures.Select(entry => new KernelCheck(entry.Key, entry.Value))];
    }

    private static void Run(
        Device device, CheckJob check, Step[] steps, SortedDictionary<string, string?> failures, CancellationToken cancellation)
    {
        int words = (int)check.Layout.Words;
        using HostWorkspace reference = check.Open(new CpuDevice(1, widest: 1));
        using Workspace tested = device is IlgpuDevice accelerator
            ? accelerator.OpenUnchecked(words, steps, check.Launch, CheckJob.ScratchBudget)
            : device.Open(words, steps, check.Launch, CheckJob.ScratchBudget);
        foreach (Step step in check.Steps)
        {
            cancellation.ThrowIfCancellationRequested();
            long[] before = reference.Read(0, words).ToArray();
            reference.Run([step], check.Launch);
            if (steps.Contains(step) && failures.GetValueOrDefault(step.Name) is null)
            {
                try
                {
                    tested.Write(0, before);
                    tested.Run([step], check.Launch);
                    failures[step.Name] = Difference(check.Layout, reference.Read(0, words), tested.Read(0, words));
                }
                catch (DeviceException error)
                {
                    failures[step.Name] = error.Message;
                }
            }
        }
    }

    private static string? Difference(Layout layout, ReadOnlySpan<long> expected, ReadOnlySpan<long> found)
    {
        ReadOnlySpan<double> expectedReals = MemoryMarshal.Cast<long, double>(expected);
        ReadOnlySpan<double> foundReals = MemoryMarshal.Cast<long, double>(found);
        foreach (Region region in layout.Regions.Where(region => region.Content != Content.Unordered))
        {
            for (int word = (int)region.Start; word < region.End; word++)
            {
                if (expected[word] == found[word])
                {
                    continue;
                }

                if (region.Content == Content.Integers)
                {
                    return $"it gave 0x{found[word]:x16} where the CPU gave 0x{expected[word]:x16}.";
                }

                bool keys = region.Content == Content.Keys;
                double a = keys ? Key.Score(expected[word]) : expectedReals[word];
                double b = keys ? Key.Score(found[word]) : foundReals[word];
                if (!double.IsFinite(a) || !(Math.Abs(a - b) <= Tolerance * Math.Max(Math.Abs(a), 1)))
                {
                    return FormattableString.Invariant($"it gave {b} where the CPU gave {a}.");
                }
            }
        }

        return null;
    }
}
