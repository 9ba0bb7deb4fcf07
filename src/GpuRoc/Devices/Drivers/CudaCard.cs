using System.Runtime.InteropServices;
using static GpuRoc.CudaDriver;

namespace GpuRoc;

/// <summary>An NVIDIA GPU. Its driver keeps what it assembles from a PTX text, so that is not kept here.</summary>
internal sealed unsafe class CudaCard : IlgpuDevice
{
    /// <summary>A thread that waits for the card sleeps, and leaves its core to the CPU's share of the work.</summary>
    private const int BlockingSync = 4;

    private readonly Dictionary<string, nint> functions = [];
    private readonly int device;
    private nint context;

    private CudaCard(int ordinal, string driver) : base(Text.Of($"cuda:{ordinal}"))
    {
        Check(cuDeviceGet(out device, ordinal));
        byte* name = stackalloc byte[256];
        Check(cuDeviceGetName(name, 256, device));
        int major = Property(CudaProperty.MajorCapability);
        Name = Marshal.PtrToStringUTF8((nint)name)!.Trim();
        Identity = Text.Of($"{Name} {major}.{Property(CudaProperty.MinorCapability)} {driver}");
        Parallelism = Property(CudaProperty.Multiprocessors) * Property(CudaProperty.ThreadsPerMultiprocessor);
        CacheBytes = Property(CudaProperty.L2Bytes);
        SharedBytes = Math.Min(Property(CudaProperty.SharedBytesPerGroup), MostSharedBytes);
        (IsIntegrated, IsNvidia) = (Property(CudaProperty.Integrated) != 0, true);
        PassedOver = major < Compiler.OldestCard ? Text.Of($"its compute capability is under {Compiler.OldestCard}.0") : null;
    }

    public override bool HasFloat64 => true;

    public override int Parallelism { get; }

    public override long CacheBytes { get; }

    public override int SharedBytes { get; }

    /// <summary>What is free now, less some for the kernels' code and for other programs.</summary>
    public override long LargestArena => Use("starting", () =>
    {
        Bind();
        Check(cuMemGetInfo(out long free, out _));
        return free - (free / 8);
    });

    public static IlgpuDevice[] Find()
    {
        if (!DriverLibrary.IsInstalled(DriverLibrary.Cuda) || cuInit(0) is var status && status == NoDevice)
        {
            return [];
        }

        Check(status);
        Check(cuDeviceGetCount(out int count));
        Check(cuDriverGetVersion(out int version));
        string driver = Text.Of($"{version} {DriverStamp.OfCuda()}");
        return [.. Enumerable.Range(0, count).Select(ordinal => new CudaCard(ordinal, driver))];
    }

    public override IDeviceArena Reserve(long words)
    {
        Bind();
        Check(cuMemAlloc(out long* start, words * sizeof(long)));
        return new Arena(this, start, words);
    }

    /// <summary>The thread may be a caller's, which uses CUDA for work of its own.</summary>
    protected override T Enter<T>(Func<T> call)
    {
        bool known = cuCtxGetCurrent(out nint callers) == 0;
        try
        {
            return call();
        }
        finally
        {
            _ = known ? cuCtxSetCurrent(callers) : 0;
        }
    }

    private int Property(CudaProperty property)
    {
        Check(cuDeviceGetAttribute(out int value, property, device));
        return value;
    }

    /// <summary>A context belongs to a thread, and another card may have been used on this one.</summary>
    private void Bind() => Check(cuCtxSetCurrent(context != 0 ? context : context = RetainPrimaryContext()));

    /// <summary>Other libraries in the process share it, so its flags belong to whoever starts it.</summary>
    private nint RetainPrimaryContext()
    {
        Check(cuDevicePrimaryCtxGetState(device, out _, out int active));

        // Should the driver refuse, a wait only costs more of a core.
        _ = active == 0 ? cuDevicePrimaryCtxSetFlags(device, BlockingSync) : 0;
        Check(cuDevicePrimaryCtxRetain(out nint primary, device));
        return primary;
    }

    private static nint Load(string ptx, string entry)
    {
        const int ErrorLog = 5, ErrorLogSize = 6, Room = 4096;
        byte* log = stackalloc byte[Room];
        log[0] = 0;
        int* options = stackalloc[] { ErrorLog, ErrorLogSize };
        nint* values = stackalloc[] { (nint)log, Room };
        int status = cuModuleLoadDataEx(out nint module, ptx, 2, options, values);
        Check(status, Marshal.PtrToStringUTF8((nint)log)!.Trim());
        Check(cuModuleGetFunction(out nint function, module, entry));
        return function;
    }

    private nint FunctionOf(Step step) => functions.TryGetValue(step.Name, out nint known)
        ? known
        : functions[step.Name] = Load(KernelCode.Ptx(step), KernelCode.EntryOf(step));

    /// <summary>The parameters of <see cref="DeviceEntry"/> that come before the kernel, as ILGPU lays them out.</summary>
    private readonly record struct Header(nint Arena, long Words, Dealing Dealing, Work First);

    private sealed class Arena(CudaCard card, long* start, long size) : IDeviceArena
    {
        public void Send(long word, long* words, int count) => Copy(start + word, words, count);

        public void Fetch(long word, long* words, int count) => Copy(words, start + word, count);

        public void Start(Formation formation, Work first, int items)
        {
            const int Buffer = 1, BufferSize = 2, End = 0;
            card.Bind();
            var header = new Header((nint)start, size, formation.Dealing(items), first);
            byte[] parameters = [.. new ReadOnlySpan<byte>(&header, sizeof(Header)), .. formation.Step.Arguments];
            long length = parameters.Length;
            fixed (byte* pinned = parameters)
            {
                nint* extra = stackalloc[] { Buffer, (nint)pinned, BufferSize, (nint)(&length), End };
                Check(cuLaunchKernel(
                    card.FunctionOf(formation.Step), formation.Groups(items), 1, 1, formation.Threads, 1, 1,
                    formation.SharedWords * sizeof(long), 0, 0, extra));
            }
        }

        public void Wait()
        {
            card.Bind();
            Check(cuCtxSynchronize());
        }

        /// <summary>After a failed launch every call fails, and that has been reported.</summary>
        public void Dispose() => _ = cuCtxSetCurrent(card.context) == 0 ? cuMemFree(start) : 0;

        private void Copy(long* to, long* from, int count)
        {
            card.Bind();
            Check(cuMemcpyAsync(to, from, (long)count * sizeof(long), 0));
            Wait();
        }
    }
}
