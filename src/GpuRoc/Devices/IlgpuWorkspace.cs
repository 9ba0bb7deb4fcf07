namespace GpuRoc;

/// <summary>An arena in a device's memory. A launch whose items' scratch does not fit takes them in turns.</summary>
internal sealed unsafe class IlgpuWorkspace : Workspace
{
    /// <summary>The padding is what aligning the two kinds of scratch can add, in words.</summary>
    private const int Warp = 32, Padding = 16;

    /// <summary>A launch of teams has at most so many rows for each thread that the device holds: a part of a second.</summary>
    private const long MostRows = 1 << 16;

    private readonly IlgpuDevice device;
    private readonly long scratchStart, allowance;
    private readonly IDeviceArena arena;
    private long[] landing = [];

    public IlgpuWorkspace(IlgpuDevice device, long words, IReadOnlyList<Step> steps, Launch largest, long scratchBudget)
    {
        (this.device, scratchStart) = (device, words);
        allowance = Scratch.Allowance(Math.Min(scratchBudget, device.LargestArena - (words * sizeof(long))));
        long total = Math.Max(words + steps.Select(step => Plan(step, largest).Words).DefaultIfEmpty().Max(), 1);
        arena = device.Use(Text.Of($"reserving {(total >> 17) + 1} MB of memory"), () => device.Reserve(total));
    }

    /// <summary>
    /// Launches are queued, so that the device never waits for the host between them. Only a step in turns is waited for at
    /// each, since a watchdog may time all that is queued.
    /// </summary>
    public override void Run(IEnumerable<Step> steps, Launch launch)
    {
        string? doing = null;
        foreach (Step step in steps)
        {
            Turn turn = Plan(step, launch);
            doing = doing is null ? $"running {turn.Formation.Step.Name}" : "running its kernels";
            for (int first = 0; first < turn.Items; first += turn.Each)
            {
                device.Use($"running {turn.Formation.Step.Name}", () =>
                {
                    arena.Start(
                        turn.Formation, turn.Scratch.At(turn.Start, turn.Launch, first), Math.Min(turn.Each, turn.Items - first));
                    if (turn.Each < turn.Items)
                    {
                        arena.Wait();
                    }
                });
            }
        }

        device.Use(doing ?? "waiting", arena.Wait);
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

    /// <summary>As many items at once as their scratch and a watchdog allow.</summary>
    private Turn Plan(Step step, Launch launch)
    {
        var formation = Formation.For(step, device, allowance - Padding);
        launch = step.Form == Form.Plain ? launch : launch with { Replicates = Layout.Padded(launch.Replicates) };
        int items = step.Items(launch, 1);
        long rows = MostRows * device.MostItems / 2;
        int brief = formation.Groups((int)Math.Clamp(rows / Math.Max(step.Span, 1), 1, Math.Max(items, 1)));
        if (formation.Step.Form == Form.OnChip)
        {
            return new(formation, launch, items, brief * formation.Teams, formation.GroupScratch, formation.BoardWords, 0);
        }

        if (formation.Step.Form == Form.OffChip)
        {
            long each = formation.GroupScratch.Words;
            int groups = (int)Math.Clamp(allowance / Math.Max(each, 1), 1, Math.Min(brief, formation.Groups(device.MostItems)));
            groups = device.Cached(groups, each * sizeof(long), formation.Threads);
            return new(formation, launch, items, groups * formation.Teams, formation.GroupScratch, scratchStart, groups * each);
        }

        // Whole warps of items keep the rows aligned.
        long wordsEach = (step.Demand.Bytes + 7) / 8, lanes = (Math.Max(items, 1L) + Warp - 1) / Warp * Warp;
        long fitting = wordsEach == 0 ? lanes : Math.Clamp((allowance - Padding) / wordsEach, 1, device.MostItems);
        var scratch = new Scratch(step.Demand, (int)Math.Min(lanes, fitting < 8 * Warp ? fitting : fitting / Warp * Warp));
        return new(formation, launch, items, scratch.Lanes, scratch, scratchStart, scratch.Words);
    }

    /// <param name="Each">The items of one launch.</param>
    /// <param name="Start">The word at which the scratch starts, in the arena or in shared memory.</param>
    /// <param name="Words">What it takes of the arena.</param>
    private sealed record Turn(Formation Formation, Launch Launch, int Items, int Each, Scratch Scratch, long Start, long Words);

    private delegate void Transfer(long word, long* words, int count);
}
