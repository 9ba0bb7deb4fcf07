using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using ILGPU;

namespace GpuRoc;

/// <summary>One launch of a step on a device, with some threads for each item.</summary>
internal sealed record Phase(Step Step, int Members);

/// <summary>A kernel with its arguments, ready to run on any device.</summary>
internal abstract class Step
{
    private static readonly ConcurrentDictionary<Type, int> UsersTypes = new();
    private static int usersTypes;

    /// <summary>The kernel's type, without the wrappers that devices need.</summary>
    public abstract Type Kernel { get; }

    public string Name => Kernel.IsGenericType ? $"{Kernel.Name[..^2]}<{NameOf(Kernel.GenericTypeArguments[0])}>" : Kernel.Name;

    /// <summary>The user's own statistic that it holds, if any.</summary>
    public Type? UsersType => UsersTypeIn(Kernel);

    public abstract bool Vectorised { get; }

    public abstract Demand Demand { get; }

    public Demand DeviceDemand => Teamwork?.TeamDemand ?? Demand;

    /// <summary>What a device launches for it.</summary>
    public IReadOnlyList<Phase> Phases => field ??= Teamwork is { } team ? PhaseList.Of(team) : [new(this, 1)];

    /// <summary>The kernel's fields, which a device lays out as the host does.</summary>
    public abstract ReadOnlySpan<byte> Arguments { get; }

    /// <summary>The method that ILGPU compiles.</summary>
    public abstract MethodInfo Entry { get; }

    private protected abstract ITeamwork? Teamwork { get; }

    public static Step Of<TKernel>(TKernel kernel) where TKernel : struct, IKernel =>
        new PlainStep<TKernel>(kernel, typeof(TKernel));

    public static Step OfLanes<TKernel>(TKernel kernel) where TKernel : struct, ILaneKernel => new LaneStep<TKernel>(kernel);

    public abstract int Items(Launch launch, int width);

    /// <summary>The threads that its widest phase offers a device.</summary>
    public long Threads(Launch launch) => (long)Items(launch, 1) * Phases.Max(phase => phase.Members);

    /// <summary>Runs the items from the first one up to <paramref name="end"/> on this thread.</summary>
    public abstract void RunHere(HostMemory memory, Work first, int end, int width);

    public abstract void Emulate(Emulator.Arena arena, int threads, Work first, int items);

    private static Type? UsersTypeIn(Type type) => type.Assembly != typeof(Launch).Assembly ? type
        : type.GenericTypeArguments.Select(UsersTypeIn).FirstOrDefault(found => found is not null);

    /// <summary>Users' types may share a name, so they go by a number, which holds only in this process.</summary>
    private static string NameOf(Type argument) => UsersTypeIn(argument) is { } users
        ? $"UsersStatistic{UsersTypes.GetOrAdd(users, _ => Interlocked.Increment(ref usersTypes))}"
        : (argument.IsGenericType ? argument.GenericTypeArguments[0] : argument).Name;

    private static MethodInfo EntryOf<TKernel>() where TKernel : struct, ILaneKernel =>
        new Action<Index1D, ArrayView<long>, int, Work, TKernel>(DeviceEntry.Run).Method;

    private static byte[] BytesOf<TKernel>(TKernel kernel) where TKernel : struct =>
        MemoryMarshal.AsBytes(new ReadOnlySpan<TKernel>(in kernel)).ToArray();

    private sealed class PhaseList : List<Phase>, IPhases
    {
        public static PhaseList Of(ITeamwork team)
        {
            PhaseList phases = [];
            team.Plan(phases);
            phases.RemoveAll(phase => phase.Members == 0);
            return phases;
        }

        public void Add<TPhase>(TPhase phase, int members) where TPhase : struct, IPhase =>
            Add(new Phase(new PlainStep<Member<TPhase>>(new(phase), typeof(TPhase)), members));

        public void Add<TRound>(TRound round, Crew crew) where TRound : struct, IRound
        {
            Add(new Phase(new PlainStep<Member<Half<TRound>>>(new(new(round, false)), typeof(TRound)), crew.Mapping));
            Add(new Phase(new PlainStep<Member<Half<TRound>>>(new(new(round, true)), typeof(TRound)), crew.Joining));
        }
    }

    private sealed class PlainStep<TKernel>(TKernel kernel, Type type) : Step where TKernel : struct, IKernel
    {
        public override Type Kernel => type;

        public override bool Vectorised => false;

        public override Demand Demand => kernel.Demand;

        public override MethodInfo Entry => EntryOf<OneLane<TKernel>>();

        public override ReadOnlySpan<byte> Arguments => BytesOf(kernel);

        private protected override ITeamwork? Teamwork => kernel as ITeamwork;

        public override int Items(Launch launch, int width) => kernel.Items(launch);

        public override void RunHere(HostMemory memory, Work first, int end, int width)
        {
            TKernel own = kernel;
            for (int item = first.Item; item < end; item++)
            {
                own.Run(memory, new Work(first.Launch, item, first.Ints, first.Reals));
            }
        }

        public override void Emulate(Emulator.Arena arena, int threads, Work first, int items) =>
            arena.Start(new OneLane<TKernel>(kernel), threads, first, items);
    }

    private sealed class LaneStep<TKernel>(TKernel kernel) : Step where TKernel : struct, ILaneKernel
    {
        public override Type Kernel => typeof(TKernel);

        public override bool Vectorised => true;

        public override Demand Demand => kernel.Demand;

        public override MethodInfo Entry => EntryOf<TKernel>();

        public override ReadOnlySpan<byte> Arguments => BytesOf(kernel);

        private protected override ITeamwork? Teamwork => kernel as ITeamwork;

        public override int Items(Launch launch, int width) => kernel.Items(launch, width);

        /// <summary>Compiled by its profile, it would take in the whole kernel and run out of room to inline the lanes.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

        public override void Emulate(Emulator.Arena arena, int threads, Work first, int items) =>
            arena.Start(kernel, threads, first, items);
    }
}
