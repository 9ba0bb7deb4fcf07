namespace GpuRoc.Kernels;

/// <summary>A strided array inside the arena. Offsets count elements of <typeparamref name="T"/>.</summary>
internal readonly struct Column<T>(int start, int step)
{
    public readonly int Start = start;
    public readonly int Step = step;

    /// <summary>The same, where the rows are known to be neighbours. That saves a multiplication in a hot loop.</summary>
    public Column<T> Dense
    {
        [MethodImpl(AggressiveInlining)]
        get => new(Start, 1);
    }

    /// <summary>The same as scratch. That holds only in a kernel without teams, whose scratch lies in the arena.</summary>
    public Local<T> AsLocal
    {
        [MethodImpl(AggressiveInlining)]
        get => new(Start, Step);
    }

    /// <summary>The same column from a later row on.</summary>
    [MethodImpl(AggressiveInlining)]
    public Column<T> From(int row) => new(Start + (row * Step), Step);

    /// <summary>The column of a neighbouring lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public Column<T> Lane(int lane) => new(Start + lane, Step);
}
