namespace GpuRoc;

/// <summary>Something that runs kernels.</summary>
internal abstract class Device
{
    public abstract string Id { get; }

    public abstract bool HasFloat64 { get; }

    /// <summary>How many replicates or runs keep it busy.</summary>
    public abstract int Parallelism { get; }

    /// <summary>Makes an arena of the given size, with scratch after it for the steps at their largest launch.</summary>
    /// <exception cref="DeviceException">The device cannot run these steps.</exception>
    public Workspace Open(long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget)
    {
        if (!HasFloat64 && steps.FirstOrDefault(step => step.Demand.Float64) is { } needy)
        {
            throw new DeviceException($"{Id} has no double precision, which {needy.Name} needs.");
        }

        return Allocate(words, steps, largest, scratchBudget);
    }

    /// <summary>Sorts keys, and the subjects with them if there are any.</summary>
    public virtual void Sort(long[] keys, int[]? subjects) => RadixSort.Sort(keys, subjects);

    protected abstract Workspace Allocate(long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget);
}

/// <summary>An arena on a device.</summary>
internal abstract class Workspace : IDisposable
{
    public abstract void Run(IEnumerable<Step> steps, Launch launch);

    public abstract void Write(long word, ReadOnlySpan<long> words);

    /// <summary>Words of the arena, valid until the next call.</summary>
    public abstract ReadOnlySpan<long> Read(long word, int count);

    public abstract void Dispose();

    /// <summary>Copies the start of another arena with the same layout.</summary>
    public void CopyFrom(Workspace source, long words)
    {
        const int Chunk = 1 << 22;
        for (long word = 0; word < words; word += Chunk)
        {
            Write(word, source.Read(word, (int)Math.Min(Chunk, words - word)));
        }
    }
}

/// <summary>Scratch for a block of lanes, laid out [row][lane]: 32-bit rows first, then 64-bit ones.</summary>
internal readonly record struct Scratch(Demand Demand, int Lanes)
{
    public long Words => IntWords + Layout.WordsFor((long)Demand.WideRows * Lanes * sizeof(long));

    private long IntWords => Layout.WordsFor((long)Demand.IntRows * Lanes * sizeof(int));

    /// <summary>The budget in words, held to what 32-bit offsets leave beyond the largest layout.</summary>
    public static long Allowance(long budget) => Math.Min(budget, 1L << 30) / sizeof(long);

    public Work At(long word, Launch launch, int item) =>
        new(launch, item, new(checked((int)(2 * word)), Lanes), new(checked((int)(word + IntWords)), Lanes));
}
