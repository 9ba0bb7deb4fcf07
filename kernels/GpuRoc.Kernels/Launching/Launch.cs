namespace GpuRoc.Kernels;

/// <summary>The part of a job that one pass over its kernels covers.</summary>
/// <param name="DataSets">Simulated runs, or markers that are analysed side by side.</param>
/// <param name="FirstRun">The number of the first run, which selects its random streams.</param>
/// <param name="RunStep">1 in a simulation; 0 in an analysis, where no marker may depend on its neighbours.</param>
/// <param name="Replicates">Bootstrap replicates for each data set.</param>
internal readonly record struct Launch(int DataSets, int FirstRun, int RunStep, int FirstReplicate, int Replicates)
{
    /// <summary>The widest vector of replicates. Rows of replicates are padded to a multiple of it.</summary>
    public const int MaxLanes = 16;

    [MethodImpl(AggressiveInlining)]
    public int Run(int dataSet) => FirstRun + (dataSet * RunStep);

    /// <summary>How many sets of <paramref name="width"/> lanes cover the replicates.</summary>
    [MethodImpl(AggressiveInlining)]
    public int LaneSets(int width) => (Replicates + width - 1) / width;
}
