namespace GpuRoc.Kernels;

/// <summary>Work that one thread does for one item. The kernel's fields say where its data lie.</summary>
internal interface IKernel
{
    Demand Demand { get; }

    int Items(Launch launch);

    void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory;
}
