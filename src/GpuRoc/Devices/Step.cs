using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using ILGPU;

namespace GpuRoc;

/// <summary>Who does an item on a device, and where its scratch lies. Each is a <see cref="DeviceEntry"/>.</summary>
internal enum Form
{
    Plain,
    OnChip,
    OffChip,
}

/// <summary>A kernel with its arguments, ready to run on any device.</summary>
internal abstract class Step
{
    private static readonly ConcurrentDictionary<Type, int> UsersTypes = new();
    private static int usersTypes;

    /// <summary>The kernel's type, without the wrappers that devices need.</summary>
    public abstract Type Kernel { get; }

    public string Name => (Kernel.IsGenericType ? $"{Kernel.Name[..^2]}<{NameOf(Kernel.GenericTypeArguments[0])}>" : Kernel.Name)
        + (Form == Form.OffChip ? "OffChip" : "");

    /// <summary>The user's own statistic that it holds, if any.</summary>
    public Type? UsersType => UsersTypeIn(Kernel);

    public abstract bool Vectorised { get; }

    public abstract Demand Demand { get; }

    /// <summary>See <see cref="ITeamwork.Span"/>.</summary>
    public int Span { get; private init; }

    public Form Form { get; private set; }

    /// <summary>The same for scratch that does not fit in shared memory.</summary>
    public Step OffChip => Form != Form.OnChip ? this : field ??= Copy(Form.OffChip);

    /// <summary>The kernels that a device may be given for it.</summary>
    public Step[] Forms => Form == Form.OnChip && Demand.Bytes > 0 ? [this, OffChip] : [this];

    /// <summary>The kernel's fields, which a device lays out as the host does.</summary>
    public abstract ReadOnlySpan<byte> Arguments { get; }

    /// <summary>The method that ILGPU compiles.</summary>
    public abstract MethodInfo Entry { get; }

    public static Step Of<TKernel>(TKernel kernel) where TKernel : struct, IKernel =>
        new PlainStep<TKernel>(kernel) { Span = SpanOf(kernel), Form = kernel is ITeamwork ? Form.OnChip : Form.Plain };

    public static Step OfLanes<TKernel>(TKernel kernel) where TKernel : struct, ILaneKernel =>
        new LaneStep<TKernel>(kernel) { Span = SpanOf(kernel), Form = kernel is ITeamwork ? Form.OnChip : Form.Plain };

    public abstract int Items(Launch launch, int width);

    /// <summary>Runs the items from the first one up to <paramref name="end"/> on this thread.</summary>
    public abstract void RunHere(HostMemory memory, Work first, int end, int width);

    public abstract void Emulate(Emulator.Arena arena, Formation formation, Work first, int items);

    private static int SpanOf<TKernel>(TKernel kernel) => kernel is ITeamwork ? ((ITeamwork)kernel).Span : 0;

    private static Type? UsersTypeIn(Type type) => type.Assembly != typeof(Launch).Assembly ? type
        : type.GenericTypeArguments.Select(UsersTypeIn).FirstOrDefault(found => found is not null);

    /// <summary>Users' types may share a name, so they go by a number, which holds only in this process.</summary>
    private static string NameOf(Type argument) => UsersTypeIn(argument) is { } users
        ? $"UsersStatistic{UsersTypes.GetOrAdd(users, _ => Interlocked.Increment(ref usersTypes))}"
        : argument.IsGenericType ? NameOf(argument.GenericTypeArguments[0]) : argument.Name;

    private static byte[] BytesOf<TKernel>(TKernel kernel) where TKernel : struct =>
        MemoryMarshal.AsBytes(new ReadOnlySpan<TKernel>(in kernel)).ToArray();

    private Action<ArrayView<long>, Dealing, Work, TKernel> EntryOf<TKernel>() where TKernel : struct, ILaneKernel => Form switch
    {
        Form.Plain => DeviceEntry.Plain,
        Form.OnChip => DeviceEntry.OnChip,
        _ => DeviceEntry.OffChip,
    };

    private Step Copy(Form form)
    {
        var copy = (Step)MemberwiseClone();
        copy.Form = form;
        return copy;
    }

    private sealed class PlainStep<TKernel>(TKernel kernel) : Step where TKernel : struct, IKernel
    {
        public override Type Kernel => typeof(TKernel);

        public override bool Vectorised => false;

        public override Demand Demand => kernel.Demand;

        public override MethodInfo Entry => EntryOf<OneLane<TKernel>>().Method;

        public override ReadOnlySpan<byte> Arguments => BytesOf(kernel);

        public override int Items(Launch launch, int width) => kernel.Items(launch);

        public override void RunHere(HostMemory memory, Work first, int end, int width)
        {
            TKernel local = kernel;
            for (int item = first.Item; item < end; item++)
            {
                local.Run(memory, new Work(first.Launch, item, first.Ints, first.Reals));
            }
        }

        public override void Emulate(Emulator.Arena arena, Formation formation, Work first, int items) =>
            arena.Start(EntryOf<OneLane<TKernel>>(), new(kernel), formation, first, items);
    }

    private sealed class LaneStep<TKernel>(TKernel kernel) : Step where TKernel : struct, ILaneKernel
    {
        public override Type Kernel => typeof(TKernel);

        public override bool Vectorised => true;

        public override Demand Demand => kernel.Demand;

        public override MethodInfo Entry => EntryOf<TKernel>().Method;

        public override ReadOnlySpan<byte> Arguments => BytesOf(kernel);

        public override int Items(Launch launch, int width) => kernel.Items(launch, width);

        /// <summary>Compiled by its profile, it would take in the whole kernel and run out of room to inline the lanes.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void RunHere(HostMemory memory, Work first, int end, int width)
        {
            TKernel local = kernel;
            for (int item = first.Item; item < end; item++)
            {
                var work = new Work(first.Launch, item, first.Ints, first.Reals);
                if (width == 1)
                {
                    local.Run<HostMemory, Int1, Real1>(memory, work);
                }
                else if (Avx512F.IsSupported && width == Int512.Count)
                {
                    local.Run<HostMemory, Int512, Real512>(memory, work);
                }
                else
                {
                    local.Run<HostMemory, IntVector, RealVector>(memory, work);
                }
            }
        }

        public override void Emulate(Emulator.Arena arena, Formation formation, Work first, int items) =>
            arena.Start(EntryOf<TKernel>(), kernel, formation, first, items);
    }
}
