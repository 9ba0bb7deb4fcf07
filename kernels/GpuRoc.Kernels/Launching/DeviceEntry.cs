using ILGPU;

namespace GpuRoc.Kernels;

internal static class DeviceEntry
{
    /// <summary>
    /// Where every device thread starts. Neighbouring threads have neighbouring items, and scratch is laid out [row][item], so
    /// their accesses coalesce.
    /// </summary>
    public static void Run<TKernel>(Index1D thread, ArrayView<long> arena, int items, Work first, TKernel kernel)
        where TKernel : struct, ILaneKernel
    {
        int member = thread.X / items, lane = thread.X - (member * items);
        var work = new Work(first.Launch, first.Item + lane, first.Ints.Lane(lane), first.Reals.Lane(lane), member);
        kernel.Run<DeviceMemory, Int1, Real1>(new DeviceMemory(arena), work);
    }
}
