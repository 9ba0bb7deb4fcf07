using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuRoc;

/// <summary>One of ILGPU's back ends. Each is set up on first use, since that alone takes a third of a second.</summary>
internal sealed class Backend
{
    private static readonly Lock Compiling = new();

    private readonly Lazy<(IReadOnlyList<IlgpuDevice> Devices, string Absence)> found;

    private Backend(string name, AcceleratorType type, string absence, Action<Context.Builder> enable)
    {
        Name = name;
        found = new(() =>
        {
            try
            {
                Context context = CreateContext(enable);

                // A context that finds no device adds the emulator, which must not pass for a GPU.
                IEnumerable<IlgpuDevice> devices = context.Devices.Where(device => device.AcceleratorType == type)
                    .Select((device, i) => new IlgpuDevice(type == AcceleratorType.CPU ? name : $"{name}:{i}", context, device));
                return ([.. devices], absence);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                return ([], error.GetBaseException().Message);
            }
        });
    }

    public static Backend Cuda { get; } = new(
        "cuda", AcceleratorType.Cuda, "no NVIDIA driver or device was found", builder => builder.Cuda());

    public static Backend OpenCl { get; } = new(
        "opencl", AcceleratorType.OpenCL, "no OpenCL driver or device was found", builder => builder.OpenCL(_ => true));

    public static Backend Emulator { get; } = new(
        "ilgpu-cpu",
        AcceleratorType.CPU,
        "it did not start",
        builder => builder.CPU(new CPUDevice(2, 1, Math.Max(Environment.ProcessorCount / 2, 1))));

    public static IReadOnlyList<Backend> All => [Cuda, OpenCl, Emulator];

    public string Name { get; }

    public IReadOnlyList<IlgpuDevice> Devices => found.Value.Devices;

    /// <summary>Why there are no devices, if there are none.</summary>
    public string Absence => found.Value.Absence;

    /// <summary>
    /// Compiles a kernel from a clean slate. ILGPU confuses structs that flatten to the same fields but nest differently, and
    /// its casts between them force both into local memory. So a kernel must not see the structs of earlier ones.
    /// </summary>
    public static T WithCleanCache<T>(Context context, Func<T> compile)
    {
        lock (Compiling)
        {
            context.ClearCache(ClearCacheMode.Default);
            return compile();
        }
    }

    /// <summary>A context with the settings that every kernel is compiled under.</summary>
    public static Context CreateContext(Action<Context.Builder> enable) => Context.Create(builder =>
    {
        builder.Optimize(OptimizationLevel.O2).Inlining(InliningMode.Aggressive).EnableAlgorithms();
        enable(builder);
    });
}
