using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>Finds a driver's library. Containers and plain installs have only its numbered name.</summary>
internal static class DriverLibrary
{
    public const string Cuda = "cuda", OpenCl = "OpenCL";

    static DriverLibrary() =>
        NativeLibrary.SetDllImportResolver(
            typeof(DriverLibrary).Assembly, (name, _, _) => name is Cuda or OpenCl ? Load(name) : 0);

    public static bool IsInstalled(string name) => Load(name) != 0;

    private static nint Load(string name)
    {
        // The CUDA toolkit has a stub by the plain name, and OpenCL's debuggers take the plain name over.
        string[] files = OperatingSystem.IsWindows() ? [name == Cuda ? "nvcuda.dll" : "OpenCL.dll"]
            : name == Cuda ? ["libcuda.so.1", "libcuda.so"]
            : ["libOpenCL.so", "libOpenCL.so.1"];
        nint library = 0;
        return Array.Exists(files, file => NativeLibrary.TryLoad(file, out library)) ? library : 0;
    }
}

internal sealed class DriverException(string reason) : Exception(reason);
