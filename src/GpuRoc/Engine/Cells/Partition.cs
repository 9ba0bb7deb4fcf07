using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>One class of one marker, cut into cells of neighbours. No tie is ever split.</summary>
/// <param name="Starts">Each cell's first place, and then the end.</param>
internal sealed record Partition(int[] Starts, SortedScores Scores)
{
    public int Count => Starts.Length - 1;

    /// <summary>The subjects before each cell, and then all.</summary>
    public int[] Totals { get; } = Scores.Totals is { } totals ? Array.ConvertAll(Starts, place => totals[place]) : Starts;

    /// <summary>Scores below the low key make one cell, and so do those from the high key on.</summary>
    /// <param name="runs">The ranks at which subjects are merged if none of the other class comes between them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Partition Of(SortedScores scores, SortedScores others, long low, long high, Range runs)
    {
        (long[] keys, long[] other) = (scores.Keys, others.Keys);
        int place = SortedScores.CountBelow(keys, low), end = SortedScores.CountBelow(keys, high);
        int firstRun = runs.Start.GetOffset(scores.Size), runsEnd = scores.PlaceOf(runs.End.GetOffset(scores.Size));
        runsEnd = Math.Min(runsEnd < keys.Length ? SortedScores.CountBelow(keys, keys[runsEnd]) : runsEnd, end);
        List<int> starts = place > 0 ? [0] : [];
        for (int next = 0; place < end;)
        {
            starts.Add(place);
            long key = keys[place];
            if (scores.Before(place) >= firstRun && place < runsEnd)
            {
                next = SortedScores.CountBelow(other, key, next);
                long limit = next < other.Length ? Math.Max(other[next], key + 1) : long.MaxValue;
                place = Math.Min(SortedScores.CountBelow(keys, limit, place + 1), runsEnd);
            }
            else
            {
                place = SortedScores.CountBelow(keys, key + 1, place + 1);
            }
        }

        if (end < keys.Length)
        {
            starts.Add(end);
        }

        starts.Add(keys.Length);
        return new([.. starts], scores);
    }

    /// <summary>The lowest score in a cell, which stands for them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long KeyOf(int cell) => cell < Count ? Scores.Keys[Starts[cell]] : long.MaxValue;

    /// <summary>
    /// Whether exactly one of the other class's cells lies between each two of these, and none is tied with any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool AlternatesWith(Partition other)
    {
        int next = other.KeyOf(0) < KeyOf(0) ? 1 : 0, cell = 0;
        while (cell < Count && KeyOf(cell) < other.KeyOf(next) && (cell + 1 == Count || other.KeyOf(next) < KeyOf(cell + 1)))
        {
            (cell, next) = (cell + 1, next + 1);
        }

        return cell == Count;
    }

    /// <summary>How many cells start below a key.</summary>
    public int CountBelow(long key) =>
        Array.BinarySearch(Starts, SortedScores.CountBelow(Scores.Keys, key)) is var found && found >= 0 ? found : ~found;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteKeys(Span<long> keys)
    {
        for (int cell = 0; cell < Count; cell++)
        {
            keys[cell] = KeyOf(cell);
        }
    }

    /// <summary>For each cell, the other class's cells below it, and with ties those that are no higher.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WritePlacements(Partition other, bool ties, Span<int> placements)
    {
        (int[] starts, long[] keys, int[] otherStarts, long[] otherKeys) = (Starts, Scores.Keys, other.Starts, other.Scores.Keys);
        for (int cell = 0, below = 0; cell < starts.Length - 1; cell++)
        {
            long limit = keys[starts[cell]] + (ties ? 1 : 0);
            while (below < otherStarts.Length - 1 && otherKeys[otherStarts[below]] < limit)
            {
                below++;
            }

            placements[cell] = below;
        }
    }
}
