using System.Collections.Concurrent;

namespace GpuRoc;

/// <summary>Remembers which kernels passed the self-check, by device and driver.</summary>
internal static class Verdicts
{
    private static readonly ConcurrentDictionary<string, bool> InThisProcess = new();

    public static bool HasPassed(IlgpuDevice device, string kernel) =>
        InThisProcess.GetOrAdd(NameOf(device, kernel), name => KernelCache.Read(name) is not null);

    public static void Record(IlgpuDevice device, string kernel, bool passed)
    {
        string name = NameOf(device, kernel);
        InThisProcess[name] = passed;
        if (passed)
        {
            KernelCache.Write(name, []);
        }
        else
        {
            KernelCache.Remove(name);
        }
    }

    private static string NameOf(IlgpuDevice device, string kernel) => $"passed {device.Identity} {kernel}";
}
