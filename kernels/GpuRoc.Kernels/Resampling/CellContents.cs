namespace GpuRoc.Kernels;

/// <summary>The subjects in cells, for the few steps that need their scores. The default is for cells of one subject.</summary>
/// <param name="Merged">Whether cells may hold more.</param>
/// <param name="Subjects">The samples before merging.</param>
/// <param name="Starts">For each series, the cases and then the controls: each cell's first place, and then the end.</param>
internal readonly record struct CellContents(Flag Merged, Samples Subjects, Grid<int> Starts, RandomKey Key)
{
    /// <summary>The sample that a resample came from, subject by subject.</summary>
    [MethodImpl(AggressiveInlining)]
    public Sample SampleOf<TMemory>(TMemory m, Resample resample) where TMemory : struct, IMemory =>
        Merged ? Subjects.Of(m, resample.Series) : resample.Sample;

    [MethodImpl(AggressiveInlining)]
    public CellStarts StartsOf(int series, int kind) => new(Starts[(2 * series) + kind], Merged ? 1 : 0);

    /// <summary>The lowest or highest score drawn from a cell that has draws.</summary>
    [MethodImpl(AggressiveInlining)]
    public double End<TMemory>(TMemory m, Resample resample, int kind, int cell, bool highest) where TMemory : struct, IMemory =>
        Merged ? DrawEnd(m, resample, kind, cell, highest) : resample.Sample.Class(kind).Score(m, cell);

    /// <summary>
    /// A cell's draws are uniform, so their extremes can be drawn when they are asked for: the greatest, and given that, the
    /// least. The stream is the cell's own, so that asking twice gives one answer.
    /// </summary>
    private double DrawEnd<TMemory>(TMemory m, Resample resample, int kind, int cell, bool highest)
        where TMemory : struct, IMemory
    {
        CellStarts starts = StartsOf(resample.Series, kind);
        int first = starts.Of(m, cell), end = starts.Of(m, cell + 1);
        if (end - first == 1)
        {
            return Subjects.Class(m, resample.Series, kind).Score(m, first);
        }

        Counts counts = kind == 0 ? resample.Cases : resample.Controls;
        int draws = counts.Before(m, cell + 1) - counts.Before(m, cell);
        int run = Key.RunOf(m, 0, resample.Series / Subjects.Markers);
        Xoshiro<Int1> bits = new StreamName<Int1>(Key, run, resample.Replicate, Purpose.CellEnds, kind).Open(cell);
        (int greatest, int least) = (bits.Next().Value, bits.Next().Value);
        double position = GreatestOf(draws, greatest);
        position *= highest || draws == 1 ? 1 : 1 - GreatestOf(draws - 1, least);

        // Read last, to spare registers.
        Ranked ranked = Subjects.Class(m, resample.Series, kind);
        int size = ranked.Between(m, first, end);
        return ranked.Score(m, ranked.PlaceOf(m, ranked.Before(m, first) + Math.Min((int)(position * size), size - 1)));
    }

    private static double GreatestOf(int uniforms, int bits) =>
        Scalar.Exp(Scalar.Log((bits + 2147483648.5) / 4294967296.0) / uniforms);
}

/// <summary>The first place of each cell of one class.</summary>
/// <param name="Merged">0 if each place is a cell. Its width keeps ILGPU from taking this struct for another.</param>
internal readonly record struct CellStarts(Column<int> Places, long Merged)
{
    [MethodImpl(AggressiveInlining)]
    public int Of<TMemory>(TMemory m, int cell) where TMemory : struct, IMemory => Merged > 0 ? m[Places, cell] : cell;
}
