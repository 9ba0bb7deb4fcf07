using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>The calls of NVIDIA's driver that GpuRoc makes. Each returns 0 or an error's code.</summary>
internal static unsafe partial class CudaDriver
{
    public const int NoDevice = 100;

    /// <summary>The toolkit's stub gives this for every call, even the one that would explain it.</summary>
    private const int StubLibrary = 34;

    private const string StubAdvice = "the CUDA toolkit's stub library was loaded in place of a driver; "
        + "install NVIDIA's driver, or take the stubs folder off the library path";

    public static void Check(int code, string log = "")
    {
        if (code != 0)
        {
            string? reason = code == StubLibrary ? StubAdvice
                : cuGetErrorString(code, out nint text) == 0 ? Marshal.PtrToStringUTF8(text) : "an unknown error";
            throw new DriverException($"{reason} (CUDA error {Text.Of($"{code}")}){(log.Length > 0 ? $": {log}" : "")}");
        }
    }

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuInit(int flags);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuDriverGetVersion(out int version);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuDeviceGetCount(out int count);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuDeviceGet(out int device, int ordinal);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuDeviceGetName(byte* name, int room, int device);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuDeviceGetAttribute(out int value, CudaProperty property, int device);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuDevicePrimaryCtxGetState(int device, out int flags, out int active);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuDevicePrimaryCtxSetFlags(int device, int flags);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuDevicePrimaryCtxRetain(out nint context, int device);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuCtxGetCurrent(out nint context);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuCtxSetCurrent(nint context);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuCtxSynchronize();

    [LibraryImport(DriverLibrary.Cuda, EntryPoint = "cuMemGetInfo_v2")]
    public static partial int cuMemGetInfo(out long free, out long total);

    [LibraryImport(DriverLibrary.Cuda, EntryPoint = "cuMemAlloc_v2")]
    public static partial int cuMemAlloc(out long* address, long bytes);

    [LibraryImport(DriverLibrary.Cuda, EntryPoint = "cuMemFree_v2")]
    public static partial int cuMemFree(long* address);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuMemcpyAsync(long* to, long* from, long bytes, nint stream);

    [LibraryImport(DriverLibrary.Cuda, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int cuModuleLoadDataEx(out nint module, string ptx, int count, int* options, nint* values);

    [LibraryImport(DriverLibrary.Cuda, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int cuModuleGetFunction(out nint function, nint module, string name);

    [LibraryImport(DriverLibrary.Cuda)]
    public static partial int cuLaunchKernel(
        nint function, int gridX, int gridY, int gridZ, int groupX, int groupY, int groupZ, int sharedBytes, nint stream,
        nint parameters, nint* extra);

    [LibraryImport(DriverLibrary.Cuda)]
    private static partial int cuGetErrorString(int code, out nint text);
}

internal enum CudaProperty
{
    SharedBytesPerGroup = 8,
    Multiprocessors = 16,
    Integrated = 18,
    L2Bytes = 38,
    ThreadsPerMultiprocessor = 39,
    MajorCapability = 75,
    MinorCapability = 76,
}
