using System.Reflection;
using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.RadixSortOperations;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuRoc;

/// <summary>A device that ILGPU drives. It lives as long as the process, so that its kernels are compiled once.</summary>
internal sealed class IlgpuDevice(string id, Context context, ILGPU.Runtime.Device description) : Device
{
    /// <summary>Below this many keys, the trip to the device costs more than the host's sort.</summary>
    private const int LargeSort = 1 << 20;

    private readonly Dictionary<Type, Delegate> launchers = [];
    private Accelerator? accelerator;

    public override string Id => id;

    public string Name => description.Name.Trim();

    public override bool HasFloat64 => description is not CLDevice openCl || openCl.HasExtension("cl_khr_fp64");

    public override int Parallelism => IsGpu ? description.MaxNumThreads : Launch.MaxLanes;

    public bool IsGpu => description is CudaDevice or CLDevice { DeviceType: CLDeviceType.CL_DEVICE_TYPE_GPU };

    /// <summary>Why <c>auto</c> never takes this device, or null if it may.</summary>
    public string? PassedOver { get; } = description switch
    {
        CudaDevice => null,
        CLDevice { Capabilities.GenericAddressSpace: false } => "it reports no generic address space, so it is used only by name",
        CLDevice { DeviceType: CLDeviceType.CL_DEVICE_TYPE_GPU } => null,
        CLDevice => "it is not a GPU, so it is used only by name",
        _ => "it is an emulator, slower than cpu, so it is used only by name",
    };

    /// <summary>What a self-check's verdict holds for.</summary>
    public string Identity => description switch
    {
        CudaDevice cuda => $"{Name} {cuda.Architecture} {cuda.DriverVersion}",
        CLDevice openCl => $"{Name} {openCl.PlatformName} {openCl.PlatformVersion} {DriverOf(openCl)}",
        _ => $"{Name} {Environment.Version}",
    };

    /// <summary>Held while the accelerator is in use; ILGPU's default stream is not for several threads.</summary>
    public Lock Gate { get; } = new();

    public Workspace OpenUnchecked(long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget) =>
        new IlgpuWorkspace(this, words, steps, largest, scratchBudget);

    public override void Sort(long[] keys, int[]? subjects)
    {
        // ILGPU's sort needs warp shuffles, which OpenCL has only as an extension.
        if (description is CudaDevice && keys.Length >= LargeSort)
        {
            SortOnDevice(keys, subjects);
        }
        else
        {
            base.Sort(keys, subjects);
        }
    }

    /// <summary>ILGPU.Algorithms' radix sort. Checking its result costs little, so every result is checked.</summary>
    public void SortOnDevice(long[] keys, int[]? subjects)
    {
        long[] sorted = new long[keys.Length];
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        Use("sorting", accelerator =>
        {
            using var deviceKeys = accelerator.Allocate1D<long>(keys.Length);
            using var deviceOrder = accelerator.Allocate1D<int>(keys.Length);
            Send<long>(keys, deviceKeys.View, 0);
            Send<int>(order, deviceOrder.View, 0);
            using var temporary = accelerator.Allocate1D<int>(
                accelerator.ComputeRadixSortPairsTempStorageSize<long, int, AscendingInt64>(keys.Length));
            Backend.WithCleanCache(
                context, accelerator.CreateRadixSortPairs<long, Stride1D.Dense, int, Stride1D.Dense, AscendingInt64>)(
                accelerator.DefaultStream, deviceKeys.View, deviceOrder.View, temporary.View);
            Fetch<long>(deviceKeys.View, 0, sorted);
            Fetch<int>(deviceOrder.View, 0, order);
        });
        for (int i = 0; i < keys.Length; i++)
        {
            // The sort is stable, so (key, origin) rises strictly, which also shows that no key is lost or repeated.
            bool rises = i == 0 || sorted[i - 1] < sorted[i] || (sorted[i - 1] == sorted[i] && order[i - 1] < order[i]);
            if (!rises || (uint)order[i] >= (uint)keys.Length || keys[order[i]] != sorted[i])
            {
                throw new DeviceException($"{id} ({Name}) sorted the scores wrongly.");
            }
        }

        sorted.CopyTo(keys, 0);
        subjects?.Select((_, place) => subjects[order[place]]).ToArray().CopyTo(subjects, 0);
    }

    /// <summary>
    /// Copies to the device. All copies go through here or <see cref="Fetch"/>: ILGPU takes the raw address of what it is
    /// given, so that must be pinned until the copy has finished.
    /// </summary>
    public unsafe void Send<T>(ReadOnlySpan<T> values, ArrayView<T> target, long start) where T : unmanaged
    {
        fixed (T* pinned = values)
        {
            Copy("receiving data", pinned, values.Length, (first, count) =>
                target.SubView(start, count).CopyFromCPU(ref *(T*)first, count));
        }
    }

    public unsafe void Fetch<T>(ArrayView<T> source, long start, Span<T> values) where T : unmanaged
    {
        fixed (T* pinned = values)
        {
            Copy("returning results", pinned, values.Length, (first, count) =>
                source.SubView(start, count).CopyToCPU(ref *(T*)first, count));
        }
    }

    /// <summary>Launches a kernel, within <see cref="Use"/>.</summary>
    public void Start<TKernel>(MemoryBuffer1D<long, Stride1D.Dense> arena, TKernel kernel, Work first, int threads)
        where TKernel : struct, ILaneKernel
    {
        if (!launchers.TryGetValue(typeof(TKernel), out Delegate? launcher))
        {
            launchers[typeof(TKernel)] = launcher = Backend.WithCleanCache(
                context,
                () => accelerator!.LoadAutoGroupedStreamKernel<Index1D, ArrayView<long>, TKernel, Work>(DeviceEntry.Run));
        }

        ((Action<Index1D, ArrayView<long>, TKernel, Work>)launcher)(threads, arena.View, kernel, first);
    }

    /// <summary>Does something with the accelerator, and turns ILGPU's many kinds of failure into one.</summary>
    public void Use(string doing, Action<Accelerator> action)
    {
        lock (Gate)
        {
            try
            {
                action(accelerator ??= Create());
            }
            catch (Exception error) when (error is not (DeviceException or OperationCanceledException))
            {
                throw new DeviceException($"{id} ({Name}) failed while {doing}: {error.GetBaseException().Message}", error);
            }
        }
    }

    protected override Workspace Allocate(long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget)
    {
        SelfCheck.Require(this, steps);
        return OpenUnchecked(words, steps, largest, scratchBudget);
    }

    private unsafe void Copy(string doing, void* pinned, int count, Action<nint, int> copy)
    {
        if (count > 0)
        {
            Use(doing, _ => copy((nint)pinned, count));
        }
    }

    private static string DriverOf(CLDevice device) =>
        CLAPI.CurrentAPI.GetDeviceInfo(device.DeviceId, CLDeviceInfoType.CL_DRIVER_VERSION);

    private Accelerator Create()
    {
        // ILGPU refuses a device without generic addresses, but these kernels inline every pointer, so they need none.
        if (description is CLDevice { Capabilities: { GenericAddressSpace: false } capabilities })
        {
            typeof(CLCapabilityContext)
                .GetProperty(nameof(capabilities.GenericAddressSpace), BindingFlags.Public | BindingFlags.Instance)!
                .SetValue(capabilities, true);
        }

        return description.CreateAccelerator(context);
    }
}
