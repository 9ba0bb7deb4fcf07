namespace GpuRoc.Kernels;

/// <summary>A kernel whose item is a set of neighbouring replicates: one on a GPU thread, a vector of them on the CPU.</summary>
internal interface ILaneKernel
{
    Demand Demand { get; }

    int Items(Launch launch, int width);

    void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>;
}

/// <summary>Lets devices launch plain kernels the same way as lane kernels.</summary>
internal readonly struct OneLane<TKernel>(TKernel kernel) : ILaneKernel where TKernel : struct, IKernel
{
    private readonly TKernel kernel = kernel;

    public Demand Demand => kernel.Demand;

    public int Items(Launch launch, int width) => kernel.Items(launch);

    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal> => kernel.Run(m, work);
}
