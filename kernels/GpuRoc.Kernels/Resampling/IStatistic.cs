namespace GpuRoc.Kernels;

/// <summary>Numbers computed from a resample. The same code gives the estimate and its bootstrap replicates.</summary>
internal interface IStatistic
{
    /// <summary>How many numbers it gives.</summary>
    int Outputs { get; }

    int ScratchRows { get; }

    void Evaluate<TMemory, TReal>(TMemory m, Resample resample, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>;
}
