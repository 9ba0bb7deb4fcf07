using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>The scores of one class in order. Its places and ranks are those of <see cref="Ranked"/>.</summary>
/// <param name="Subjects">Who has each, if subjects must be recognised.</param>
/// <param name="Totals">If the places are weighted rows, the subjects before each, and then all.</param>
internal sealed record SortedScores(long[] Keys, int[]? Subjects, int[]? Totals = null)
{
    /// <summary>The number of subjects.</summary>
    public int Size => Before(Keys.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Before(int place) => Totals?[place] ?? place;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WeightAt(int place) => Totals is null ? 1 : Totals[place + 1] - Totals[place];

    public int PlaceOf(int rank) => Totals is null ? rank : Array.BinarySearch(Totals, rank) is var at && at >= 0 ? at : ~at - 1;

    /// <summary>Where a key's places start, if they end at a given one; that place if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(long key, int end)
    {
        while (end > 0 && Keys[end - 1] == key)
        {
            end--;
        }

        return end;
    }

    public long KeyAt(int rank) => Keys[PlaceOf(rank)];

    /// <summary>
    /// How many of some sorted keys lie below a limit, given that the first few do. It is quick if few more do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBelow(long[] keys, long limit, int known = 0)
    {
        int low = known, high = known;
        for (int stride = 1; high < keys.Length && keys[high] < limit; stride += stride)
        {
            (low, high) = (high + 1, high + stride);
        }

        for (high = Math.Min(high, keys.Length); low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = keys[middle] < limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Whether two paired markers, each given as its cases and its controls, order and tie all subjects alike.</summary>
    public static bool RankAlike(SortedScores[] first, SortedScores[] second)
    {
        // The extremes tell nearly all markers apart without a pass over the subjects.
        static bool MayMatch(SortedScores a, SortedScores b) => a.Keys.Length < 2 || a.Keys[^1] == a.Keys[^2]
            || a.Subjects![^1] == b.Subjects![^1];
        return MayMatch(first[0], second[0]) && MayMatch(first[1], second[1])
            && Ranks(first).AsSpan().SequenceEqual(Ranks(second));
    }

    /// <summary>For each case and then each control, how many subjects score lower.</summary>
    private static int[] Ranks(SortedScores[] classes)
    {
        (long[] cases, long[] controls) = (classes[0].Keys, classes[1].Keys);
        int[] ranks = new int[cases.Length + controls.Length];
        for (int kind = 0; kind < 2; kind++)
        {
            (long[] keys, int[]? subjects, _) = classes[kind];
            for (int place = 0; place < keys.Length; place++)
            {
                ranks[(kind * cases.Length) + subjects![place]] =
                    CountBelow(cases, keys[place]) + CountBelow(controls, keys[place]);
            }
        }

        return ranks;
    }
}
