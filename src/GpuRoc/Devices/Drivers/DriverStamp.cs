using System.ComponentModel;
using System.Diagnostics;

namespace GpuRoc;

/// <summary>
/// Tells one release of NVIDIA's driver from another by the files that were loaded. The driver itself reports only the version
/// of CUDA, which many releases share, and NVML is slow to start and missing from some containers.
/// </summary>
internal static class DriverStamp
{
    /// <summary>If the files cannot be seen, the stamp holds for this process alone.</summary>
    public static string OfCuda()
    {
        try
        {
            using var process = Process.GetCurrentProcess();
            string[] files =
            [
                .. from module in process.Modules.Cast<ProcessModule>()
                   where module.ModuleName.StartsWith("libcuda.so", StringComparison.Ordinal)
                       || module.ModuleName.StartsWith("nvcuda", StringComparison.OrdinalIgnoreCase)
                   let file = new FileInfo(module.FileName)
                   select Text.Of($"{file.Name} {file.Length} {file.LastWriteTimeUtc:s}"),
            ];
            return files.Length > 0 ? string.Join(' ', files.Order(StringComparer.Ordinal)) : Unique();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception)
        {
            return Unique();
        }
    }

    private static string Unique() => Guid.NewGuid().ToString();
}
