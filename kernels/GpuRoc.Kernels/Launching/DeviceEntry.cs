using ILGPU;

namespace GpuRoc.Kernels;

internal static class DeviceEntry
{
    /// <summary>Where every ILGPU thread starts. Scratch is laid out [row][thread], so neighbours' accesses coalesce.</summary>
    public static void Run<TKernel>(Index1D thread, ArrayView<long> arena, TKernel kernel, Work first)
        where TKernel : struct, ILaneKernel
    {
        var work = new Work(first.Launch, first.Item + thread.X, first.Ints.Lane(thread.X), first.Reals.Lane(thread.X));
        kernel.Run<DeviceMemory, Int1, Real1>(new DeviceMemory(arena), work);
    }
}
