namespace GpuRoc;

/// <summary>Where and how work runs. None of these settings changes a result.</summary>
public sealed record RunOptions
{
    /// <summary>
    /// <c>auto</c> (the default), <c>cpu</c>, <c>cuda[:i]</c>, <c>opencl[:i]</c>, <c>ilgpu-cpu</c>, <c>cuda:all</c>,
    /// <c>opencl:all</c>, or a comma list of devices that share the work.
    /// </summary>
    public string Device { get; init; } = "auto";

    /// <summary>The number of CPU threads. The default is one for each processor that the process may use.</summary>
    public int? Threads { get; init; }

    /// <summary>The bytes of working memory that batches are sized to, beyond the data. The default is 768 MiB.</summary>
    public long MemoryBudget { get; init; } = 768L << 20;

    /// <summary>Receives the finished share of the work, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Whether an analysis returns its bootstrap replicates. Some method must then draw them.</summary>
    public bool KeepReplicates { get; init; }

    /// <summary>Takes those replicates, so that the result need not hold them.</summary>
    internal IReplicateSpool? Spool { get; init; }

    /// <summary>Keeps finished work, and says which work belongs to this process.</summary>
    internal IWorkStore? Store { get; init; }

    /// <summary>Jobs that run every kernel, which a device must pass before it is trusted with one.</summary>
    internal Func<IEnumerable<CheckJob>>? Checks { get; init; }

    /// <summary>A device to use in place of the one that <see cref="Device"/> would find.</summary>
    internal Device? StandIn { get; init; }

    /// <summary>
    /// Whether, under <c>auto</c>, the CPU takes only what a GPU leaves. It makes a failure's handling repeatable.
    /// </summary>
    internal bool AwaitsGpu { get; init; }
}
