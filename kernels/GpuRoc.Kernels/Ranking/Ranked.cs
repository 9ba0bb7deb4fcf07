namespace GpuRoc.Kernels;

/// <summary>One class of one marker, sorted by score.</summary>
/// <param name="Count">The number of subjects.</param>
/// <param name="Keys">The sorted scores.</param>
/// <param name="Below">For each subject, how many of the other class score lower.</param>
/// <param name="AtOrBelow">For each subject, how many of the other class score no higher.</param>
internal readonly record struct Ranked(int Count, Column<long> Keys, Column<int> Below, Column<int> AtOrBelow)
{
    [MethodImpl(AggressiveInlining)]
    public double Score<TMemory>(TMemory m, int i) where TMemory : struct, IMemory => Key.Score(m[Keys, i]);

    /// <summary>The first place, from low to high, whose key is not below the given one.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Search<TMemory>(TMemory m, long key, int low, int high) where TMemory : struct, IMemory
    {
        while (low < high)
        {
            int middle = (low + high) >> 1;
            if (m[Keys, middle] < key)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>How many subjects score below a cut-off.</summary>
    public int CountBelow<TMemory>(TMemory m, double cutoff) where TMemory : struct, IMemory =>
        Search(m, Key.Of(cutoff), 0, Count);

    /// <summary>The first place with the same score as place i.</summary>
    [MethodImpl(AggressiveInlining)]
    public int TieStart<TMemory>(TMemory m, int i) where TMemory : struct, IMemory =>
        i > 0 && m[Keys, i - 1] == m[Keys, i] ? Search(m, m[Keys, i], 0, i) : i;

    /// <summary>The place after the last with the same score as place i.</summary>
    [MethodImpl(AggressiveInlining)]
    public int TieEnd<TMemory>(TMemory m, int i) where TMemory : struct, IMemory =>
        i + 1 < Count && m[Keys, i + 1] == m[Keys, i] ? Search(m, m[Keys, i] + 1, i + 1, Count) : i + 1;

    /// <summary>The type 7 quantile of the scores.</summary>
    public double Quantile<TMemory>(TMemory m, double p) where TMemory : struct, IMemory
    {
        var position = QuantilePosition.Type7(Count, p);
        return position.Between(Score(m, position.Rank - 1), Score(m, position.NextRank - 1));
    }

    /// <param name="others">The size of the other class.</param>
    [MethodImpl(AggressiveInlining)]
    public Standing Standing<TMemory>(TMemory m, int i, int others) where TMemory : struct, IMemory =>
        new(1 - ((double)m[AtOrBelow, i] / others), 1 - ((double)m[Below, i] / others));

    /// <summary>Twice the subject's placement among the other class, counting ties as halves.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Placement<TMemory>(TMemory m, int i) where TMemory : struct, IMemory => m[Below, i] + m[AtOrBelow, i];
}
