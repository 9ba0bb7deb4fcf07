namespace GpuRoc;

/// <summary>An arena in a device's memory. A launch whose items' scratch does not fit takes them in turns.</summary>
internal sealed unsafe class IlgpuWorkspace : Workspace
{
    /// <summary>The padding is what aligning the two kinds of scratch can add, in words.</summary>
    private const int Warp = 32, Padding = 16;

    private readonly IlgpuDevice device;
    private readonly long scratchStart, allowance;
    private readonly IDeviceArena arena;
    private long[] landing = [];

    public IlgpuWorkspace(IlgpuDevice device, long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget)
    {
        (this.device, scratchStart) = (device, words);
        allowance = Scratch.Allowance(Math.Min(scratchBudget, device.LargestArena - (words * sizeof(long))));
        long total = Math.Max(words + steps.Select(step => ScratchFor(step, largest).Words).DefaultIfEmpty().Max(), 1);
        arena = device.Use(Text.Of($"reserving {(total >> 17) + 1} MB of memory"), () => device.Reserve(total));
    }

    public override void Run(IEnumerable<Step> steps, Launch launch)
    {
        foreach (Step step in steps)
        {
            Scratch scratch = ScratchFor(step, launch);
            for (int first = 0, items = step.Items(launch, 1); first < items; first += scratch.Lanes)
            {
                device.Use($"running {step.Name}", () =>
                {
                    foreach (Phase phase in step.Phases)
                    {
                        arena.Start(phase, scratch.At(scratchStart, launch, first), Math.Min(scratch.Lanes, items - first));
                    }

                    arena.Wait();
                });
            }
        }
    }

    /// <summary>A driver takes a raw address, so what lies there is pinned until the copy has finished.</summary>
    public override void Write(long word, ReadOnlySpan<long> words)
    {
        fixed (long* pinned = words)
        {
            Copy("receiving data", arena.Send, word, pinned, words.Length);
        }
    }

    public override ReadOnlySpan<long> Read(long word, int count)
    {
        landing = landing.Length >= count ? landing : new long[count];
        fixed (long* pinned = landing)
        {
            Copy("returning results", arena.Fetch, word, pinned, count);
        }

        return landing.AsSpan(0, count);
    }

    public override void Dispose() => device.Use("freeing memory", arena.Dispose);

    private void Copy(string doing, Transfer transfer, long word, long* pinned, int count)
    {
        if (count > 0)
        {
            device.Use(doing, () => transfer(word, pinned, count));
        }
    }

    /// <summary>Scratch for as many items at once as fit. Whole warps of them keep its rows aligned.</summary>
    private Scratch ScratchFor(Step step, Launch launch)
    {
        Demand demand = step.DeviceDemand;
        long wordsEach = demand.WideRows + ((demand.IntRows + 1) / 2), items = Math.Max(step.Items(launch, 1), 1);
        long lanes = (items + Warp - 1) / Warp * Warp;
        long fitting = wordsEach == 0 ? lanes : Math.Clamp((allowance - Padding) / wordsEach, 1, device.MostItems);
        return new(demand, (int)Math.Min(lanes, fitting < 8 * Warp ? fitting : fitting / Warp * Warp));
    }

    private delegate void Transfer(long word, long* words, int count);
}
