namespace GpuRoc.Kernels;

/// <summary>
/// A strided array in a team's scratch. A GPU keeps that in shared memory where it fits, so it is no place in the arena.
/// </summary>
internal readonly struct Local<T>(int start, int step)
{
    public readonly int Start = start;
    public readonly int Step = step;

    /// <summary>The same column from a later row on.</summary>
    [MethodImpl(AggressiveInlining)]
    public Local<T> From(int row) => new(Start + (row * Step), Step);

    /// <summary>The column of a neighbouring lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public Local<T> Lane(int lane) => new(Start + lane, Step);
}
