using System.Collections.Concurrent;

namespace GpuRoc;

/// <summary>Remembers which kernels passed the self-check, by device and driver.</summary>
internal static class Verdicts
{
    private static readonly ConcurrentDictionary<(string Device, string Kernel), bool> InThisProcess = new();

    public static bool HasPassed(IlgpuDevice device, Step step) =>
        InThisProcess.GetOrAdd((device.Identity, step.Name), _ => KernelCache.Read(NameOf(device), step) is not null);

    public static void Record(IlgpuDevice device, Step step, bool passed)
    {
        InThisProcess[(device.Identity, step.Name)] = passed;
        if (passed)
        {
            KernelCache.Write(NameOf(device), step, []);
        }
        else
        {
            KernelCache.Remove(NameOf(device), step);
        }
    }

    private static string NameOf(IlgpuDevice device) => $"passed {device.Identity}";
}
