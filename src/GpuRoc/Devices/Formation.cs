using System.Numerics;

namespace GpuRoc;

/// <summary>How a device's threads are arranged for a step. All of a GPU's tuning is here.</summary>
/// <param name="Step">The form of the step that is launched.</param>
/// <param name="Members">The threads that share an item.</param>
/// <param name="Teams">The items of a group. Both are powers of 2.</param>
internal sealed record Formation(Step Step, int Members, int Teams)
{
    /// <summary>Any kernel can have a group this large, whatever its registers.</summary>
    public const int LargestGroup = 256;

    private const int Warp = 32;

    /// <summary>A plain group is small, so that a kernel with many registers still fills a multiprocessor.</summary>
    private const int PlainGroup = 128;

    /// <summary>With so many bytes or rows for each thread, a multiprocessor's shared memory holds several hundred.</summary>
    private const int EachThread = 256;

    public int Threads => Members * Teams;

    /// <summary>The words of shared memory that a group takes.</summary>
    public int SharedWords =>
        Step.Form == Form.Plain ? 0 : (int)(BoardWords + (Step.Form == Form.OnChip ? GroupScratch.Words : 0));

    /// <summary>One group's scratch, if it has teams.</summary>
    public Scratch GroupScratch => new(Step.Demand, Teams);

    public long BoardWords => Layout.WordsFor(DeviceMemory.BoardWords(Threads) * sizeof(long));

    /// <summary>The threads that share an item, if memory is no limit.</summary>
    public static int MembersFor(Step step) => step.Span == 0 ? 1
        : (int)Math.Clamp(
            BitOperations.RoundUpToPowerOf2((ulong)Math.Max(step.Demand.Bytes, step.Span) / EachThread), 2, LargestGroup);

    /// <param name="allowance">The words of the arena that scratch may take.</param>
    public static Formation For(Step step, IlgpuDevice device, long allowance = int.MaxValue)
    {
        int largest = device.LargestGroup, members = Math.Min(MembersFor(step), largest);
        if (step.Form == Form.Plain)
        {
            return new(step, 1, Math.Min(PlainGroup, largest));
        }

        // A group of replicates must not reach past their padding.
        int TeamsIn(int threads) =>
            Math.Clamp(Math.Min(threads, largest) / members, 1, step.Span == 0 ? threads : Launch.MaxLanes);
        for (int threads = 2 * Warp; step.Form == Form.OnChip && threads >= Warp; threads /= 2)
        {
            if (new Formation(step, members, TeamsIn(threads)) is var chip && chip.SharedWords * 8L <= device.SharedBytes)
            {
                return chip;
            }
        }

        // In the arena, eight teams side by side fill a sector. Teams grow only if too few would fit to fill the card.
        long fitting = Math.Max(allowance * sizeof(long) / Math.Max(step.Demand.Bytes, 1), 1);
        members = Math.Min(members, Math.Max((int)BitOperations.RoundUpToPowerOf2((uint)(device.Parallelism / fitting)), Warp));
        return new(step.OffChip, members, Math.Min(TeamsIn(LargestGroup), 1 << BitOperations.Log2((ulong)fitting)));
    }

    public int Groups(int items) => ((items - 1) / Teams) + 1;

    public Dealing Dealing(int items) =>
        new(items, int.Log2(Teams), int.Log2(Members), Step.Form == Form.OffChip ? GroupScratch.Words : 0);
}
