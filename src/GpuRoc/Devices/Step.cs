using System.Reflection;
using System.Runtime.Intrinsics.X86;
using ILGPU;
using ILGPU.Runtime;

namespace GpuRoc;

/// <summary>A kernel with its arguments, ready to run on any device.</summary>
internal abstract class Step
{
    /// <summary>The kernel's type, without the wrapper that plain kernels get.</summary>
    public abstract Type Kernel { get; }

    public string Name => Kernel.IsGenericType ? $"{Kernel.Name[..^2]}<{Kernel.GenericTypeArguments[0].Name}>" : Kernel.Name;

    public abstract bool Vectorised { get; }

    public abstract Demand Demand { get; }

    /// <summary>The method that ILGPU compiles.</summary>
    public abstract MethodInfo Entry { get; }

    public static Step Of<TKernel>(TKernel kernel) where TKernel : struct, IKernel => new PlainStep<TKernel>(kernel);

    public static Step OfLanes<TKernel>(TKernel kernel) where TKernel : struct, ILaneKernel => new LaneStep<TKernel>(kernel);

    public abstract int Items(Launch launch, int width);

    /// <summary>Runs the items from the first one up to <paramref name="end"/> on this thread.</summary>
    public abstract void RunHere(HostMemory memory, Work first, int end, int width);

    public abstract void RunOn(IlgpuDevice device, MemoryBuffer1D<long, Stride1D.Dense> arena, Work first, int threads);

    private static MethodInfo EntryOf<TKernel>() where TKernel : struct, ILaneKernel =>
        new Action<Index1D, ArrayView<long>, TKernel, Work>(DeviceEntry.Run).Method;

    private sealed class PlainStep<TKernel>(TKernel kernel) : Step where TKernel : struct, IKernel
    {
        public override Type Kernel => typeof(TKernel);

        public override bool Vectorised => false;

        public override Demand Demand => kernel.Demand;

        public override MethodInfo Entry => EntryOf<OneLane<TKernel>>();

        public override int Items(Launch launch, int width) => kernel.Items(launch);

        public override void RunHere(HostMemory memory, Work first, int end, int width)
        {
            TKernel own = kernel;
            for (int item = first.Item; item < end; item++)
            {
                own.Run(memory, new Work(first.Launch, item, first.Ints, first.Reals));
            }
        }

        public override void RunOn(IlgpuDevice device, MemoryBuffer1D<long, Stride1D.Dense> arena, Work first, int threads) =>
            device.Start(arena, new OneLane<TKernel>(kernel), first, threads);
    }

    private sealed class LaneStep<TKernel>(TKernel kernel) : Step where TKernel : struct, ILaneKernel
    {
        public override Type Kernel => typeof(TKernel);

        public override bool Vectorised => true;

        public override Demand Demand => kernel.Demand;

        public override MethodInfo Entry => EntryOf<TKernel>();

        public override int Items(Launch launch, int width) => kernel.Items(launch, width);

        public override void RunHere(HostMemory memory, Work first, int end, int width)
        {
            TKernel own = kernel;
            for (int item = first.Item; item < end; item++)
            {
                var work = new Work(first.Launch, item, first.Ints, first.Reals);
                if (width == 1)
                {
                    own.Run<HostMemory, Int1, Real1>(memory, work);
                }
                else if (Avx512F.IsSupported && width == Int512.Count)
                {
                    own.Run<HostMemory, Int512, Real512>(memory, work);
                }
                else
                {
                    own.Run<HostMemory, IntVector, RealVector>(memory, work);
                }
            }
        }

        public override void RunOn(IlgpuDevice device, MemoryBuffer1D<long, Stride1D.Dense> arena, Work first, int threads) =>
            device.Start(arena, kernel, first, threads);
    }
}
