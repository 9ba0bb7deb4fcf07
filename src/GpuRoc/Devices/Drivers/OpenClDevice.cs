using System.Runtime.InteropServices;
using ILGPU.Runtime.OpenCL;
using static GpuRoc.OpenClDriver;
using static ILGPU.Runtime.OpenCL.CLDeviceInfoType;

namespace GpuRoc;

/// <summary>An AMD or Intel GPU, or anything else that OpenCL drives.</summary>
internal sealed unsafe class OpenClDevice : IlgpuDevice
{
    private const int MostFound = 64, NvidiaVendor = 0x10DE;

    /// <summary>OpenCL does not say how many threads a compute unit holds. Most GPUs' hold this many or more.</summary>
    private const int ThreadsPerUnit = 1024;

    private readonly Dictionary<string, (nint Kernel, nint Group)> kernels = [];
    private readonly nint device;
    private nint context, queue;

    private OpenClDevice(nint device, int ordinal) : base(Text.Of($"opencl:{ordinal}"))
    {
        this.device = device;
        Name = AsText(Info(CL_DEVICE_NAME));
        string version = AsText(Info(CL_DEVICE_VERSION));
        Identity = $"{Name} {version} {AsText(Info(CL_DRIVER_VERSION))}";
        HasFloat64 = AsText(Info(CL_DEVICE_EXTENSIONS)).Split(' ').Contains("cl_khr_fp64");
        LargestArena = BitConverter.ToInt64(Info(CL_DEVICE_MAX_MEM_ALLOC_SIZE));
        IsGpu = (BitConverter.ToInt64(Info(CL_DEVICE_TYPE)) & ~1L) == (long)CLDeviceType.CL_DEVICE_TYPE_GPU;
        Parallelism = IsGpu ? BitConverter.ToInt32(Info(CL_DEVICE_MAX_COMPUTE_UNITS)) * ThreadsPerUnit : Launch.MaxLanes;
        CacheBytes = BitConverter.ToInt64(Info(CL_DEVICE_GLOBAL_MEM_CACHE_SIZE));
        SharedBytes = (int)Math.Min(BitConverter.ToInt64(Info(CL_DEVICE_LOCAL_MEM_SIZE)), MostSharedBytes);
        (IsIntegrated, IsNvidia) = (SharesHostMemory(), BitConverter.ToInt32(Info(CL_DEVICE_VENDOR_ID)) == NvidiaVendor);
        PassedOver = IsGpu ? ObjectionTo(version) : "it is not a GPU, so it is used only by name";
    }

    public bool IsGpu { get; }

    public override bool HasFloat64 { get; }

    public override int Parallelism { get; }

    public override long CacheBytes { get; }

    public override int SharedBytes { get; }

    public override long LargestArena { get; }

    public static IlgpuDevice[] Find()
    {
        nint[] platforms = new nint[MostFound], devices = new nint[MostFound];
        if (!DriverLibrary.IsInstalled(DriverLibrary.OpenCl) || clGetPlatformIDs(MostFound, platforms, out int count) != 0)
        {
            return [];
        }

        nint[] On(nint platform) =>
            clGetDeviceIDs(platform, uint.MaxValue, MostFound, devices, out int found) == 0 ? [.. devices.Take(found)] : [];
        return [.. platforms.Take(count).SelectMany(On).Select((device, ordinal) => new OpenClDevice(device, ordinal))];
    }

    /// <summary>Why a GPU that reports this version cannot build the kernels, or null if it can.</summary>
    public static string? ObjectionTo(string version) =>
        version.Split(' ') is ["OpenCL", "1.0" or "1.1", ..] ? "it lacks OpenCL 1.2" : null;

    public override IDeviceArena Reserve(long words)
    {
        int status;
        if (queue == 0)
        {
            context = clCreateContext(0, 1, device, 0, 0, out status);
            Check(status);
            queue = clCreateCommandQueue(context, device, 0, out status);
            Check(status);
        }

        nint buffer = clCreateBuffer(context, (long)CLBufferFlags.CL_MEM_READ_WRITE, (nint)(words * sizeof(long)), 0, out status);
        Check(status);
        return new Arena(this, buffer, words);
    }

    private byte[] Info(CLDeviceInfoType what) =>
        Ask((room, value, out size) => clGetDeviceInfo(device, what, room, value, out size));

    /// <summary>OpenCL 2.0 deprecated the question, so a driver may refuse it.</summary>
    private bool SharesHostMemory()
    {
        const CLDeviceInfoType HostUnifiedMemory = (CLDeviceInfoType)0x1035;
        int shares = 0;
        return clGetDeviceInfo(device, HostUnifiedMemory, sizeof(int), (byte*)&shares, out _) == 0 && shares != 0;
    }

    private (nint Kernel, nint Group) KernelOf(Step step) => kernels.TryGetValue(step.Name, out var known)
        ? known
        : kernels[step.Name] = new OpenClProgram(context, device, Identity).Build(step);

    private sealed class Arena(OpenClDevice owner, nint buffer, long size) : IDeviceArena
    {
        public void Send(long word, long* words, int count) => Check(
            clEnqueueWriteBuffer(owner.queue, buffer, 1, (nint)word * sizeof(long), (nint)count * sizeof(long), words, 0, 0, 0));

        public void Fetch(long word, long* words, int count) => Check(
            clEnqueueReadBuffer(owner.queue, buffer, 1, (nint)word * sizeof(long), (nint)count * sizeof(long), words, 0, 0, 0));

        /// <summary>The arguments are those of <see cref="DeviceEntry"/>, after the buffer that its view looks into.</summary>
        public void Start(Formation formation, Work first, int items)
        {
            (nint kernel, nint group) = owner.KernelOf(formation.Step);
            int index = 0;
            void Pass<T>(params ReadOnlySpan<T> value) where T : unmanaged =>
                Check(clSetKernelArg(kernel, index++, value.Length * sizeof(T), MemoryMarshal.AsBytes(value)));
            Pass(buffer);
            Pass(0L, size);
            Pass(formation.Dealing(items));
            Pass(first);
            Pass(formation.Step.Arguments);
            if (formation.SharedWords > 0)
            {
                Check(clSetKernelArg(kernel, index, formation.SharedWords * sizeof(long), default));
            }

            // Only a plain kernel can do with a smaller group.
            group = formation.Step.Form == Form.Plain ? Math.Min(group, formation.Threads) : formation.Threads;
            nint threads = (((nint)formation.Groups(items) * formation.Threads) + group - 1) / group * group;
            Check(clEnqueueNDRangeKernel(owner.queue, kernel, 1, 0, threads, group, 0, 0, 0));
        }

        public void Wait() => Check(clFinish(owner.queue));

        public void Dispose() => _ = clReleaseMemObject(buffer);
    }
}
