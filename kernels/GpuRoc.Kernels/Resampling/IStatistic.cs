namespace GpuRoc.Kernels;

/// <summary>Numbers computed from a resample. The same code gives the estimate and its bootstrap replicates.</summary>
internal interface IStatistic
{
    /// <summary>How many numbers it gives.</summary>
    int Outputs { get; }

    int ScratchRows { get; }

    /// <summary>The phases in which a device's team evaluates one resample.</summary>
    int Phases { get; }

    /// <summary>Evaluates a vector of resamples on one thread.</summary>
    void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>;

    /// <summary>The rows of scratch that a team needs for each stretch of so many cells.</summary>
    int PartRows(int cells);

    int Members(int phase, Team team);

    /// <summary>One member's work in a phase: the formulas of <see cref="Evaluate"/> on a stretch, or the sum of those.</summary>
    void Share<TMemory>(TMemory m, Resample resample, int phase, Team team, int member, Column<double> output)
        where TMemory : struct, IMemory;
}
