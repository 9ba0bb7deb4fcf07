using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;

namespace GpuRoc;

/// <summary>Remembers which kernels passed the self-check, by device, driver and build, as empty files in a cache.</summary>
internal static class Verdicts
{
    private static readonly ConcurrentDictionary<string, bool> InThisProcess = new();

    private static string Folder => Environment.GetEnvironmentVariable("GPUROC_CACHE") is { Length: > 0 } folder
        ? folder
        : Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "gpuroc");

    public static bool HasPassed(IlgpuDevice device, string kernel) =>
        InThisProcess.GetOrAdd(PathOf(device, kernel), File.Exists);

    public static void Record(IlgpuDevice device, string kernel, bool passed)
    {
        string path = PathOf(device, kernel);
        InThisProcess[path] = passed;
        try
        {
            Directory.CreateDirectory(Folder);
            if (passed)
            {
                File.WriteAllBytes(path, []);
            }
            else
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without a writable folder, the next process only repeats the check.
        }
    }

    private static string PathOf(IlgpuDevice device, string kernel)
    {
        Guid kernels = typeof(Launch).Module.ModuleVersionId, compiler = typeof(ILGPU.Context).Module.ModuleVersionId;
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{device.Identity}\n{kernels}\n{compiler}\n{kernel}"));
        return Path.Combine(Folder, Convert.ToHexStringLower(hash, 0, 16) + ".passed");
    }
}
