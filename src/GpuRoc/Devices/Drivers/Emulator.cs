using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;

namespace GpuRoc;

/// <summary>ILGPU's emulator, which runs the GPU form of the kernels as .NET code, so that a debugger can follow them.</summary>
internal sealed unsafe class Emulator : IlgpuDevice
{
    private readonly Dictionary<Delegate, Delegate> launchers = [];
    private Accelerator? accelerator;

    private Emulator() : base("ilgpu-cpu") => (Name, Identity, PassedOver) =
        ("CPUAccelerator", $"emulator {Environment.Version}", "it is an emulator, slower than cpu, so it is used only by name");

    public override bool HasFloat64 => true;

    public override int Parallelism => Launch.MaxLanes;

    /// <summary>Its barriers are the system's, which are far too slow for teams.</summary>
    public override int LargestGroup => 1;

    public static IlgpuDevice[] Find() => [new Emulator()];

    public override IDeviceArena Reserve(long words)
    {
        var description = new CPUDevice(2, 1, Math.Max(Environment.ProcessorCount / 2, 1));
        accelerator ??= description.CreateAccelerator(Compiler.CreateContext(builder => builder.CPU(description)));
        return new Arena(this, accelerator.Allocate1D<long>(words));
    }

    internal sealed class Arena(Emulator owner, MemoryBuffer1D<long, Stride1D.Dense> buffer) : IDeviceArena
    {
        public void Send(long word, long* words, int count) =>
            buffer.View.BaseView.SubView(word, count).CopyFromCPU(ref *words, count);

        public void Fetch(long word, long* words, int count) =>
            buffer.View.BaseView.SubView(word, count).CopyToCPU(ref *words, count);

        public void Start(Formation formation, Work first, int items)
        {
            // ILGPU launches it from an assembly of its own, which sees only the public types of a user's.
            if (formation.Step.UsersType is { IsVisible: false } hidden)
            {
                throw new DeviceException($"The statistic {hidden.Name} must be public to run on ilgpu-cpu.");
            }

            formation.Step.Emulate(this, formation, first, items);
        }

        public void Start<TKernel>(
            Action<ArrayView<long>, Dealing, Work, TKernel> entry, TKernel kernel, Formation formation, Work first, int items)
            where TKernel : struct, ILaneKernel
        {
            if (!owner.launchers.TryGetValue(entry, out Delegate? launcher))
            {
                owner.launchers[entry] = launcher = owner.accelerator!.LoadStreamKernel(entry);
            }

            ((Action<KernelConfig, ArrayView<long>, Dealing, Work, TKernel>)launcher)(
                (formation.Groups(items), formation.Threads), buffer.View, formation.Dealing(items), first, kernel);
        }

        public void Wait() => owner.accelerator!.Synchronize();

        public void Dispose() => buffer.Dispose();
    }
}
