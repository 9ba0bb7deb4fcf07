namespace GpuRoc;

/// <summary>One call into the library: its devices, its progress, and where its finished work is kept.</summary>
internal sealed class Session
{
    /// <summary>Beyond this many subjects, a GPU thread's pass over a data set is too long, so the host makes those.</summary>
    public const int MostSubjectsForAThread = 20_000;

    /// <summary>Work of fewer nanoseconds than this is done before a second thread could start.</summary>
    private const double WorthThreads = 2e5;

    private readonly RunOptions run;
    private readonly double cost;
    private double done, pace;
    private int launches;

    /// <param name="cost">The whole job's cost, in nanoseconds of one core.</param>
    public Session(RunOptions? options, double cost, CancellationToken cancellation)
    {
        (run, this.cost, Cancellation) = (options ?? new(), cost, cancellation);
        Require.Between(run.Threads ?? 1, 1, 4096, "threads");
        Require.That(run.MemoryBudget >= 1 << 20, "memory", "The memory budget must be at least 1 MiB.");
        cancellation.ThrowIfCancellationRequested();
        Cpu = run.StandIn as CpuDevice ?? new(cost < WorthThreads ? 1 : run.Threads ?? Environment.ProcessorCount);
        bool helped = run.Device == DeviceChoice.Auto && run.StandIn is not CpuDevice;
        Devices = run.StandIn is { } standIn && !helped ? [standIn] : DeviceChoice.Resolve(run.Device, Cpu);
        Helper = helped ? new(run.StandIn is { } gpu ? [gpu] : DeviceChoice.Gpus(), run.AwaitsGpu) : null;
    }

    public CpuDevice Cpu { get; }

    /// <summary>The devices that must do the work.</summary>
    public IReadOnlyList<Device> Devices { get; }

    public GpuHelper? Helper { get; }

    public string DeviceNames =>
        string.Join(',', Devices.Select(device => device.Id).Prepend(Helper?.Contributor).Where(name => name is not null));

    /// <summary>The cost of the rest, with what is kept or left to other shards.</summary>
    public double CostLeft => cost - done;

    public bool KeepsReplicates => run.KeepReplicates;

    public bool KeepsWork => run.Store is not null;

    /// <summary>Whether any piece so far was stored by an earlier release, whose result must hold to the last digit.</summary>
    public bool HasEarlierStream => run.Store?.Streams.Any(stream => stream < Roc.StreamVersion) == true;

    public IReplicateSpool? Spool => run.Spool;

    public long Budget => run.MemoryBudget;

    public Func<IEnumerable<CheckJob>>? Checks => run.Checks;

    /// <summary>
    /// The bytes that a launch of an analysis may take for its replicates. The rest is better spent on scratch.
    /// </summary>
    public long BatchBudget => Devices.Min(device => BatchBudgetOn(device) / (device is CpuDevice ? 1 : 8));

    public CancellationToken Cancellation { get; }

    /// <summary>Says so, if a named device left some of its work to the CPU.</summary>
    public RocWarning? Caveat { get; set; }

    public RocWarning[] Warnings => (Helper?.Warning ?? Caveat) is { } warning ? [warning] : [];

    /// <summary>Whether some work was left to other shards, so that there is no result.</summary>
    public bool Partial { get; set; }

    public IStageStore? NextStage(int pieces) => run.Store?.NextStage(pieces);

    public void Advance(double nanoseconds)
    {
        Cancellation.ThrowIfCancellationRequested();
        done += nanoseconds;
        run.Progress?.Report(Math.Min(done / cost, 1));
    }

    public void Finish() => run.Progress?.Report(1);

    /// <summary>The time that the first device would need for some cost, at its measured pace; 0 until that is known.</summary>
    public double SecondsFor(double nanoseconds) => launches > 1 ? nanoseconds / pace : 0;

    /// <summary>Notes the cost that a launch got through in a second. The first also waits for the JIT.</summary>
    public void Measure(double costPerSecond) =>
        (pace, launches) = (Math.Max(costPerSecond, pace / 2), launches + 1);

    /// <summary>The bytes that one launch's data may take. A CPU gains nothing from batches that outgrow its cache.</summary>
    public long BatchBudgetOn(Device device) =>
        Math.Min(Budget / 2, device is CpuDevice ? Cpu.Threads * (8L << 20) : Math.Min(device.LargestArena / 2, 1L << 30));

    public void ForEach(int count, Action<int> body) => Loop.For(count, Cpu.Threads, body, Cancellation);
}
