namespace GpuRoc;

/// <summary>
/// Keeps finished work, so that a job can be resumed, sharded and merged. A job is a fixed sequence of stages, and a stage
/// is a fixed number of pieces of equal cost. Neither depends on the device, the threads or the memory budget.
/// </summary>
internal interface IWorkStore
{
    /// <summary>The versions of the random stream that drew the pieces read or written so far, in rising order.</summary>
    IReadOnlyCollection<int> Streams => [];

    /// <summary>Starts the job's next stage. Calls on a store and its stages never overlap.</summary>
    IStageStore NextStage(int pieces);
}

/// <summary>The pieces of one stage, visited in rising order.</summary>
internal interface IStageStore
{
    /// <summary>Whether the piece is kept, so that <see cref="Read"/> will return it.</summary>
    bool Holds(int piece);

    long[] Read(int piece);

    /// <summary>
    /// Whether this process should compute a piece that is not kept. If it skips any, the job still visits every stage, and
    /// then returns a result without rows.
    /// </summary>
    bool Owns(int piece);

    void Write(int piece, ReadOnlySpan<long> words);
}
