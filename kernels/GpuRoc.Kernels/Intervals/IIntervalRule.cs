namespace GpuRoc.Kernels;

/// <summary>A statistic's interval formulas. Analyses run them on the host, and simulations on the device.</summary>
internal interface IIntervalRule
{
    /// <summary>Intervals for each method and level.</summary>
    int Outputs { get; }

    int ScratchRows { get; }

    void Write<TMemory>(TMemory m, int dataSet, Slot slot, Column<double> scratch) where TMemory : struct, IMemory;
}
