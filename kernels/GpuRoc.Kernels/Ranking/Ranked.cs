namespace GpuRoc.Kernels;

/// <summary>
/// One class of one marker, sorted by score. A place holds one subject, unless it is a row with a frequency weight. A rank counts
/// subjects, from 0.
/// </summary>
/// <param name="Count">The number of places.</param>
/// <param name="Below">For each place, how many places of the other class score lower.</param>
/// <param name="AtOrBelow">For each place, how many places of the other class score no higher.</param>
/// <param name="Weight">The sum of the weights. Its width keeps ILGPU from taking this struct for another.</param>
/// <param name="Totals">If there are weights, the subjects before each place, and then all.</param>
internal readonly record struct Ranked(
    int Count, Column<long> Keys, Column<int> Below, Column<int> AtOrBelow, long Weight, Column<int> Totals)
{
    /// <summary>The number of subjects.</summary>
    public int Size => (int)Weight;

    public bool IsWeighted { [MethodImpl(AggressiveInlining)] get => (int)Weight != Count; }

    /// <summary>The subjects before a place, which is the rank of its first.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Before<TMemory>(TMemory m, int place) where TMemory : struct, IMemory => IsWeighted ? m[Totals, place] : place;

    /// <summary>The subjects from one place up to another.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Between<TMemory>(TMemory m, int start, int end) where TMemory : struct, IMemory =>
        IsWeighted ? m[Totals, end] - m[Totals, start] : end - start;

    [MethodImpl(AggressiveInlining)]
    public int WeightAt<TMemory>(TMemory m, int place) where TMemory : struct, IMemory => Between(m, place, place + 1);

    [MethodImpl(AggressiveInlining)]
    public int PlaceOf<TMemory>(TMemory m, int rank) where TMemory : struct, IMemory
    {
        int place = IsWeighted ? 0 : rank;
        for (int span = IsWeighted ? Count : 1; span > 1; span -= span >> 1)
        {
            place += m[Totals, place + (span >> 1)] <= rank ? span >> 1 : 0;
        }

        return place;
    }

    /// <summary>The member's part of some places, moved so that it splits no tie.</summary>
    [MethodImpl(AggressiveInlining)]
    public Stretch TiesOf<TMemory>(TMemory m, Stretch all) where TMemory : struct, IMemory
    {
        (int start, int end) = Team.PartOf(m, all.Start, all.End);
        return !m.HasTeam ? all
            : new(start > all.Start ? TieEnd(m, start - 1) : start, end > all.Start ? TieEnd(m, end - 1) : end);
    }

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
        var position = QuantilePosition.Type7(Size, p);
        return position.Between(Score(m, PlaceOf(m, position.Rank - 1)), Score(m, PlaceOf(m, position.NextRank - 1)));
    }

    [MethodImpl(AggressiveInlining)]
    public Standing Standing<TMemory>(TMemory m, int i, Ranked other) where TMemory : struct, IMemory => new(
        1 - ((double)other.Before(m, m[AtOrBelow, i]) / other.Size), 1 - ((double)other.Before(m, m[Below, i]) / other.Size));

    /// <summary>Twice the placement of a place's subjects among the other class, counting ties as halves.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Placement<TMemory>(TMemory m, int i, Ranked other) where TMemory : struct, IMemory =>
        other.Before(m, m[Below, i]) + other.Before(m, m[AtOrBelow, i]);

    /// <summary>The subjects of the other class that are tied with a place.</summary>
    [MethodImpl(AggressiveInlining)]
    public int TiedWith<TMemory>(TMemory m, int i, Ranked other) where TMemory : struct, IMemory =>
        other.Between(m, m[Below, i], m[AtOrBelow, i]);
}
