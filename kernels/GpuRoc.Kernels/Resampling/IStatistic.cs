namespace GpuRoc.Kernels;

/// <summary>Numbers computed from a resample. The same code gives the estimate and its bootstrap replicates.</summary>
internal interface IStatistic
{
    int Outputs { get; }

    int ScratchRows { get; }

    /// <summary>The rounds in which a device's team evaluates one resample.</summary>
    int Rounds { get; }

    /// <summary>Evaluates a vector of resamples on one thread.</summary>
    void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>;

    /// <summary>The rows of scratch that a team needs for each stretch of so many cells.</summary>
    int PartRows(int cells);

    Crew Members(int round, Team team);

    /// <summary>The formulas of <see cref="Evaluate"/> on one member's stretch.</summary>
    void Map<TMemory>(TMemory m, Resample resample, int round, Team team) where TMemory : struct, IMemory;

    void Join<TMemory>(TMemory m, Resample resample, int round, Team team, Column<double> output) where TMemory : struct, IMemory;
}
