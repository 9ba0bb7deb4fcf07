namespace GpuRoc;

/// <summary>Something that runs kernels.</summary>
internal abstract class Device
{
    /// <summary>The seconds of one core that it takes to start a driver, load kernels and try a launch.</summary>
    public const double StartSeconds = 0.6;

    public const int MostSharedBytes = DeviceEntry.SharedWords * sizeof(long);

    public abstract string Id { get; }

    public abstract bool HasFloat64 { get; }

    /// <summary>How many replicates or runs keep it busy.</summary>
    public abstract int Parallelism { get; }

    /// <summary>More items at once than this would only take memory.</summary>
    public int MostItems => Math.Max(2 * Parallelism, 1 << 15);

    /// <summary>The most bytes that an arena can have.</summary>
    public virtual long LargestArena => long.MaxValue;

    /// <summary>The size of the cache in front of its memory, which on a card is the L2; 0 if that is not known.</summary>
    public virtual long CacheBytes => 0;

    /// <summary>The shared memory that one group of threads may use, at most <see cref="MostSharedBytes"/>.</summary>
    public virtual int SharedBytes => MostSharedBytes;

    /// <summary>
    /// How many items to take at once: as many as its cache holds, unless those would leave most of its threads idle.
    /// </summary>
    public int Cached(int items, long bytesEach, int threadsEach = 1)
    {
        const int LeastBusy = 16;
        long fitting = CacheBytes / Math.Max(bytesEach, 1);
        return fitting > 0 && fitting * threadsEach * LeastBusy >= Parallelism ? (int)Math.Min(items, fitting) : items;
    }

    /// <summary>The seconds of one core that it takes before it can run some steps.</summary>
    public virtual double WarmUpSeconds(IReadOnlyList<Step> steps) => StartSeconds;

    /// <summary>Makes an arena of the given size, with scratch after it for the steps at their largest launch.</summary>
    /// <param name="checks">
    /// Jobs with the steps' kernels, which an accelerator must pass first. Only those jobs go without.
    /// </param>
    /// <exception cref="DeviceException">The device cannot run these steps.</exception>
    public Workspace Open(
        long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget, Func<IEnumerable<CheckJob>>? checks)
    {
        if (!HasFloat64 && steps.FirstOrDefault(step => step.Demand.Float64) is { } needy)
        {
            throw new DeviceException($"{Id} has no double precision, which {needy.Name} needs.");
        }

        if (this is IlgpuDevice accelerator && checks is not null)
        {
            SelfCheck.Require(accelerator, steps, checks);
        }

        return Allocate(words, steps, largest, scratchBudget);
    }

    /// <summary>Sorts keys, and the subjects with them if there are any. It reserves no more bytes than the budget.</summary>
    public virtual void Sort(long[] keys, int[]? subjects, long budget) => RadixSort.Sort(keys, subjects);

    protected abstract Workspace Allocate(long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget);
}
