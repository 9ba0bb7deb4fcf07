using System.Runtime.InteropServices;

namespace GpuRoc;

/// <summary>Uninitialised memory outside the managed heap. Pages that are never touched cost nothing.</summary>
internal sealed unsafe partial class NativeBlock : IDisposable
{
    private const int HugePage = 2 << 20;
    private const int UseHugePages = 14;

    public NativeBlock(long words)
    {
        var bytes = (nuint)(words * sizeof(long));
        bool large = bytes >= 2 * HugePage && OperatingSystem.IsLinux();
        Start = (long*)NativeMemory.AlignedAlloc(bytes, large ? HugePage : 64u);
        if (large)
        {
            // Faulting in small pages was a quarter of a large DeLong analysis. If the advice is refused, they still work.
            _ = Advise(Start, bytes, UseHugePages);
        }
    }

    public long* Start { get; private set; }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint bytes, int advice);
}
