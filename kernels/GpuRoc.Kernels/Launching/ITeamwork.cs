namespace GpuRoc.Kernels;

/// <summary>
/// A kernel whose item is too much for one GPU thread. A device runs it as phases instead. In each, an item has a team of
/// threads, which share its scratch. A phase ends before the next begins, so no kernel needs a barrier.
/// </summary>
internal interface ITeamwork
{
    /// <summary>What an item's team needs, in place of the kernel's own demand.</summary>
    Demand TeamDemand { get; }

    void Plan(IPhases phases);
}

/// <summary>The work of one <see cref="Work.Member"/> of a team.</summary>
internal interface IPhase
{
    bool Float64 { get; }

    void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory;
}

/// <summary>Two phases: members map the parts of some work, and then fewer join what those found.</summary>
internal interface IRound
{
    bool Float64 { get; }

    void Map<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory;

    void Join<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory;
}

/// <summary>The members of a round's two phases.</summary>
internal readonly record struct Crew(int Mapping, int Joining = 1);

internal interface IPhases
{
    /// <summary>Adds a phase with some threads for each item. With none, it is left out.</summary>
    void Add<TPhase>(TPhase phase, int members) where TPhase : struct, IPhase;

    void Add<TRound>(TRound round, Crew crew) where TRound : struct, IRound;
}

/// <summary>One of a round's phases. Both are one kernel, which is compiled once.</summary>
internal readonly record struct Half<TRound>(TRound Round, Flag Joins) : IPhase where TRound : struct, IRound
{
    public bool Float64 => Round.Float64;

    public void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        if (Joins)
        {
            Round.Join(m, work);
        }
        else
        {
            Round.Map(m, work);
        }
    }
}

/// <summary>Lets devices launch phases the same way as kernels.</summary>
internal readonly struct Member<TPhase>(TPhase phase) : IKernel where TPhase : struct, IPhase
{
    private readonly TPhase phase = phase;

    public Demand Demand => new(phase.Float64);

    public int Items(Launch launch) => 1;

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory => phase.Share(m, work);
}
