namespace GpuRoc.Kernels;

/// <summary>Numbers computed from a resample. The same code gives the estimate and its bootstrap replicates.</summary>
internal interface IStatistic
{
    int Outputs { get; }

    int ScratchRows { get; }

    /// <summary>Whether a data set can have several markers. If not, a GPU is spared the registers of a loop over them.</summary>
    bool CanBeCompared { get; }

    /// <summary>Evaluates a vector of resamples on one thread, or one resample by a team.</summary>
    void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Local<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>;
}
