namespace GpuRoc;

internal sealed unsafe class HostWorkspace : Workspace
{
    /// <summary>Room for a vector load that starts at the last element.</summary>
    private const int Padding = 8;

    private readonly CpuDevice device;
    private readonly long scratchStart, allowance;
    private readonly NativeBlock arena;

    public HostWorkspace(CpuDevice device, long words, IReadOnlyList<Step> steps, long scratchBudget)
    {
        (this.device, scratchStart, allowance) = (device, words, Scratch.Allowance(scratchBudget));
        long scratch = 0;
        foreach (Step step in steps)
        {
            Scratch slot = SlotFor(step);
            scratch = Math.Max(scratch, slot.Words * Workers(slot));
        }

        arena = new(words + scratch + Padding);
    }

    public HostMemory Memory => new(arena.Start);

    /// <summary>The first rows of a column whose rows are neighbours.</summary>
    public Span<T> Span<T>(Column<T> column, int rows) where T : unmanaged => new((T*)arena.Start + column.Start, rows);

    public override void Run(IEnumerable<Step> steps, Launch launch)
    {
        foreach (Step step in steps)
        {
            Scratch slot = SlotFor(step);
            int items = step.Items(launch, slot.Lanes), workers = Math.Min(Workers(slot), items);
            if (workers <= 1)
            {
                step.RunHere(Memory, slot.At(scratchStart, launch, 0), items, slot.Lanes);
            }
            else
            {
                Share(step, launch, slot, items, workers);
            }
        }
    }

    /// <summary>Gives some of the steps to a device. The arena's first words go with the work, whenever it moves.</summary>
    public void RunWith(Workspace other, long words, IEnumerable<Step> steps, IReadOnlyCollection<Step> given, Launch launch)
    {
        Workspace holder = this;
        void HandTo(Workspace next)
        {
            next.CopyFrom(holder, next == holder ? 0 : words);
            holder = next;
        }

        foreach (Step step in steps)
        {
            HandTo(given.Contains(step) ? other : this);
            holder.Run([step], launch);
        }

        HandTo(this);
    }

    public override void Write(long word, ReadOnlySpan<long> words) =>
        words.CopyTo(new Span<long>(arena.Start + word, words.Length));

    /// <summary>A GPU that warms up after the work is done finds the arena gone, and stops.</summary>
    public override ReadOnlySpan<long> Read(long word, int count) =>
        arena.Start is null ? throw new OperationCanceledException() : new(arena.Start + word, count);

    public override void Dispose()
    {
        lock (this)
        {
            arena.Dispose();
        }
    }

    /// <summary>Workers take small runs of items from a counter, so that none waits long for another.</summary>
    private void Share(Step step, Launch launch, Scratch slot, int items, int workers)
    {
        int chunk = Math.Max(items / (32 * workers), 1), taken = 0;
        Parallel.For(0, workers, worker =>
        {
            for (int first; (first = Interlocked.Add(ref taken, chunk) - chunk) < items;)
            {
                Work work = slot.At(scratchStart + (worker * slot.Words), launch, first);
                step.RunHere(Memory, work, Math.Min(first + chunk, items), slot.Lanes);
            }
        });
    }

    /// <summary>One worker's scratch, at the width that keeps most lanes busy in the budget; at a tie, most threads.</summary>
    private Scratch SlotFor(Step step)
    {
        var best = new Scratch(step.Demand, 1);
        foreach (int width in step.Vectorised ? device.Widths : [])
        {
            var slot = new Scratch(step.Demand, width);
            best = slot.Words <= allowance && width * Workers(slot) >= best.Lanes * Workers(best) && width > 1 ? slot : best;
        }

        return best;
    }

    private int Workers(Scratch slot) => (int)Math.Clamp(allowance / Math.Max(slot.Words, 1), 1, device.Threads);
}
