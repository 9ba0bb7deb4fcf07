using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>The rows of a group that count: those with a weight and with their scores.</summary>
/// <param name="Controls">The controls; with several classes or labels, all rows.</param>
/// <param name="Dropped">How many were left out for a missing score.</param>
internal sealed record CompleteRows(int[] Cases, int[] Controls, int Dropped)
{
    /// <param name="needsAll">Whether a row needs every marker's score. Otherwise one is enough.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CompleteRows Of(RocData data, RowGroup group, IReadOnlyList<Marker> markers, bool needsAll = true)
    {
        int[] Room(int subjects) =>
            GC.AllocateUninitializedArray<int>(Math.Min(subjects, group.Rows?.Length ?? data.IsCase.Length));
        int[][] rows = [Room(group.Controls), Room(group.Cases)];
        Marker[] gappy = [.. markers.Where(marker => marker.HasGaps)];
        (bool[] isCase, int[]? counts, double[]? weights, int[]? chosen) =
            (data.IsCase, data.Weights, data.SamplingWeights, group.Rows);
        int cases = 0, controls = 0, dropped = 0, tooMany = needsAll ? 1 : markers.Count;
        for (int i = 0, count = chosen?.Length ?? isCase.Length; i < count; i++)
        {
            int row = chosen?[i] ?? i, positive = isCase[row] ? 1 : 0, gaps = 0;
            foreach (Marker marker in gappy)
            {
                // Where a label is unknown, its score is not needed.
                gaps += double.IsNaN(marker.Scores[row]) && (data.Labels is null || data.Labels[marker.Part!][row].HasValue)
                    ? 1 : 0;
            }

            // The classes come in no order, so a branch on them would be mispredicted half the time.
            bool sampled = weights is null || weights[row] > 0;
            dropped += gaps >= tooMany && sampled ? 1 : 0;
            if (gaps < tooMany && sampled && (counts is null || counts[row] > 0))
            {
                rows[positive][controls + ((cases - controls) & -positive)] = row;
                cases += positive;
                controls += 1 - positive;
            }
        }

        static int[] First(int[] all, int count) => count == all.Length ? all : all[..count];
        return new(First(rows[1], cases), First(rows[0], controls), dropped);
    }

    /// <summary>Each row as often as its count says.</summary>
    public static int[] WrittenOut(int[] rows, int[] counts)
    {
        (int[] copies, int at) = (new int[rows.Sum(row => counts[row])], 0);
        foreach (int row in rows)
        {
            copies.AsSpan(at, counts[row]).Fill(row);
            at += counts[row];
        }

        return copies;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long[] KeysOf(double[] scores, int[] rows, int sign)
    {
        long[] keys = GC.AllocateUninitializedArray<long>(rows.Length);
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = sign * Key.Of(scores[rows[i]]);
        }

        return keys;
    }

    /// <summary>Numbers subjects by their scores, so that the order of the rows cannot change a resample.</summary>
    /// <param name="then">What else tells two rows apart.</param>
    public static void OrderByScores(IReadOnlyList<Marker> markers, int[] rows, Comparison<int>? then = null)
    {
        long[] keys = KeysOf(markers[0].Scores, rows, markers[0].Sign);
        RadixSort.Sort(keys, rows);
        int Compare(int a, int b)
        {
            int order = 0;
            for (int marker = 0; order == 0 && marker < markers.Count; marker++)
            {
                order = markers[marker].Scores[a].CompareTo(markers[marker].Scores[b]) * markers[marker].Sign;
            }

            return order == 0 && then is not null ? then(a, b) : order;
        }

        Comparison<int> byAll = Compare;
        for (int start = 0, end = 1; start < rows.Length; start = end++)
        {
            while (end < rows.Length && keys[end] == keys[start])
            {
                end++;
            }

            rows.AsSpan(start..end).Sort(byAll);
        }
    }
}
