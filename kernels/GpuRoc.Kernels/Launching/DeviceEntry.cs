using ILGPU;

namespace GpuRoc.Kernels;

/// <summary>How a launch's items are dealt to its groups.</summary>
/// <param name="TeamBits">A group has 2 to this power of items.</param>
/// <param name="MemberBits">The same for the threads of an item.</param>
/// <param name="Words">In the arena, the words from one group's scratch to the next's.</param>
internal readonly record struct Dealing(int Items, int TeamBits, int MemberBits, long Words);

/// <summary>
/// Where every device thread starts. Neighbouring threads have neighbouring items, and scratch is laid out [row][item], so
/// their accesses coalesce.
/// </summary>
internal static class DeviceEntry
{
    /// <summary>
    /// The most shared memory that a group takes, which is what every NVIDIA card gives without a special request. A driver is
    /// asked for only as much as each launch needs.
    /// </summary>
    public const int SharedWords = 6 << 10;

    /// <summary>A thread for each item, with its scratch in the arena.</summary>
    public static void Plain<TKernel>(ArrayView<long> arena, Dealing dealing, Work first, TKernel kernel)
        where TKernel : struct, ILaneKernel
    {
        int lane = Grid.GlobalIndex.X;
        if (lane < dealing.Items)
        {
            var work = new Work(first.Launch, first.Item + lane, first.Ints.Lane(lane), first.Reals.Lane(lane));
            kernel.Run<Alone<DeviceMemory>, Int1, Real1>(new(new(arena, arena, arena, 0, 0)), work);
        }
    }

    /// <summary>A team for each item, with its scratch in shared memory.</summary>
    public static void OnChip<TKernel>(ArrayView<long> arena, Dealing dealing, Work first, TKernel kernel)
        where TKernel : struct, ILaneKernel
    {
        ArrayView<long> shared = SharedMemory.Allocate<long>(SharedWords);
        InTeams(new(arena, shared, shared, dealing.TeamBits, dealing.MemberBits), dealing, first, kernel);
    }

    /// <summary>The same where the scratch is too large for that.</summary>
    public static void OffChip<TKernel>(ArrayView<long> arena, Dealing dealing, Work first, TKernel kernel)
        where TKernel : struct, ILaneKernel
    {
        ArrayView<long> board = SharedMemory.Allocate<long>(SharedWords);
        InTeams(new(arena, arena, board, dealing.TeamBits, dealing.MemberBits), dealing, first, kernel);
    }

    private static void InTeams<TKernel>(DeviceMemory m, Dealing dealing, Work first, TKernel kernel)
        where TKernel : struct, ILaneKernel
    {
        int item = (Grid.IdxX << dealing.TeamBits) + m.Team, word = Grid.IdxX * (int)dealing.Words;
        var work = new Work(
            first.Launch, first.Item + Math.Min(item, dealing.Items - 1), first.Ints.Lane((2 * word) + m.Team),
            first.Reals.Lane(word + m.Team), idle: item >= dealing.Items);
        kernel.Run<DeviceMemory, Int1, Real1>(m, work);
    }
}
