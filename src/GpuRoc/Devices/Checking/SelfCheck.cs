using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>
/// Runs kernels on a device and on the CPU from the same memory, and compares all that they wrote. Drivers and ILGPU have
/// miscompiled loops silently, so no kernel is trusted on a device before it has passed there.
/// </summary>
internal static class SelfCheck
{
    private const double Tolerance = 1e-10;

    /// <summary>The names of the kernels that a device would launch for some steps, and that have not yet passed there.</summary>
    public static HashSet<string> Unchecked(IlgpuDevice device, IReadOnlyList<Step> steps) =>
        [.. steps.Select(step => Formation.For(step, device).Step).Where(form => !Verdicts.HasPassed(device, form))
            .Select(form => form.Name)];

    /// <summary>Throws unless every one of the steps' kernels has passed on the device, now or in an earlier process.</summary>
    public static void Require(IlgpuDevice device, IReadOnlyList<Step> steps, Func<IEnumerable<CheckJob>> jobs)
    {
        HashSet<string> wanted = Unchecked(device, steps);
        IReadOnlyList<KernelCheck> checks = wanted.Count > 0 ? Run(device, jobs(), wanted.Contains, default) : [];
        if (checks.FirstOrDefault(check => check.Failure is not null) is { } failed)
        {
            throw failed.Error ?? new($"{device.Id} ({device.Name}) failed its self-check in {failed.Kernel}: {failed.Failure}");
        }

        if (wanted.Except(checks.Select(check => check.Kernel)).FirstOrDefault() is { } unknown)
        {
            throw new InvalidOperationException($"No check runs {unknown}.");
        }
    }

    /// <summary>Checks the wanted kernels that the device can run. The CPU is checked against itself without vectors.</summary>
    public static IReadOnlyList<KernelCheck> Run(
        Device device, IEnumerable<CheckJob> jobs, Func<string, bool> wanted, CancellationToken cancellation)
    {
        var checks = new SortedDictionary<string, KernelCheck>(StringComparer.Ordinal);
        List<Step> all = [];
        foreach (CheckJob check in jobs)
        {
            Step[] steps =
            [
                .. from step in check.Steps
                   where device.HasFloat64 || !step.Demand.Float64
                   from form in device is IlgpuDevice card ? Formation.For(step, card).Step.Forms : [step]
                   where wanted(form.Name)
                   select form,
            ];
            if (steps.Length > 0)
            {
                Run(device, check, steps, checks, cancellation);
                all.AddRange(steps);
            }
        }

        if (device is IlgpuDevice accelerator)
        {
            foreach (Step form in all.DistinctBy(form => form.Name))
            {
                Verdicts.Record(accelerator, form, checks[form.Name].Failure is null);
            }
        }

        return [.. checks.Values];
    }

    private static void Run(
        Device device, CheckJob check, Step[] steps, SortedDictionary<string, KernelCheck> checks, CancellationToken cancellation)
    {
        int words = (int)check.Layout.Words;
        using HostWorkspace reference = check.Open(new CpuDevice(1, widest: 1));
        using Workspace tested = device.Open(words, steps, check.Launch, CheckJob.ScratchBudget, checks: null);
        foreach (Step step in check.Steps)
        {
            cancellation.ThrowIfCancellationRequested();
            long[] before = reference.Read(0, words).ToArray();
            reference.Run([step], check.Launch);
            foreach (Step form in step.Forms.Intersect(steps).Where(form => checks.GetValueOrDefault(form.Name)?.Failure is null))
            {
                try
                {
                    tested.Write(0, before);
                    tested.Run([form], check.Launch);
                    checks[form.Name] = new(form.Name, Difference(check.Layout, reference.Read(0, words), tested.Read(0, words)));
                }
                catch (DeviceException error)
                {
                    checks[form.Name] = new(form.Name, error.Message) { Error = error };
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
                // A user's statistic may give NaN, whose bits differ between devices.
                if (expected[word] == found[word]
                    || (region.Content == Content.Reals && double.IsNaN(expectedReals[word]) && double.IsNaN(foundReals[word])))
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
