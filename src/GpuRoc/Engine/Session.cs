namespace GpuRoc;

/// <summary>One call into the library: its devices, its progress, and where its finished work is kept.</summary>
internal sealed class Session
{
    /// <summary>Beyond this many subjects, a thread's pass over a data set is too long, and too few fit in memory.</summary>
    public const int MostSubjectsForAThread = 20_000;

    /// <summary>Work of fewer nanoseconds than this is done before a second thread could start.</summary>
    private const double WorthThreads = 2e5;

    private readonly RunOptions run;
    private readonly double cost;
    private double done;

    /// <param name="cost">The whole job's cost, in nanoseconds of one core.</param>
    /// <param name="offered">The cost that a GPU would save the CPU; 0 if the job has too few threads for one.</param>
    public Session(RunOptions? options, double cost, double offered, CancellationToken cancellation)
    {
        (run, this.cost, Cancellation) = (options ?? new(), cost, cancellation);
        Require.Between(run.Threads ?? 1, 1, 4096, "threads");
        Require.That(run.MemoryBudget >= 1 << 20, "memory", "The memory budget must be at least 1 MiB.");
        cancellation.ThrowIfCancellationRequested();
        Cpu = run.StandIn as CpuDevice ?? new(cost < WorthThreads ? 1 : run.Threads ?? Environment.ProcessorCount);
        double cpuSeconds = offered * 1e-9 / Cpu.Threads;
        Devices = run.StandIn is { } standIn ? [standIn] : DeviceChoice.Resolve(run.Device, Cpu, cpuSeconds);
    }

    public CpuDevice Cpu { get; }

    public IReadOnlyList<Device> Devices { get; private set; }

    public string DeviceNames => string.Join(',', Devices.Select(device => device.Id));

    public long Budget => run.MemoryBudget;

    /// <summary>The bytes that one launch's data may take. A CPU gains nothing from batches that outgrow its cache.</summary>
    public long BatchBudget =>
        Math.Min(Budget / 2, Devices.All(device => device is CpuDevice) ? Cpu.Threads * (8L << 20) : 1L << 30);

    public CancellationToken Cancellation { get; }

    public List<RocWarning> Warnings { get; } = [];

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

    /// <summary>Does something on the devices. Under <c>auto</c>, a failure is reported and the CPU does it again.</summary>
    public void Attempt(Action work)
    {
        try
        {
            work();
        }
        catch (DeviceException error) when (run.Device == DeviceChoice.Auto && Devices[0] != Cpu)
        {
            Warnings.Add(new(WarningKind.Device, $"{error.Message} The CPU did the work instead."));
            Devices = [Cpu];
            work();
        }
    }

    public void ForEach(int count, Action<int> body) => Loop.For(count, Cpu.Threads, body, Cancellation);
}
