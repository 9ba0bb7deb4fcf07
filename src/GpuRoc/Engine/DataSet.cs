using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>
/// The rows of one group that are complete on some markers, sorted once. Directions are applied, and for a mirrored statistic
/// the classes are swapped.
/// </summary>
/// <param name="Scores">For each marker, the cases and then the controls, after any mirroring.</param>
/// <param name="Cases">The real cases.</param>
/// <param name="Controls">The real controls.</param>
/// <param name="Dropped">Rows with a missing score.</param>
internal sealed record DataSet(
    string? Group, IReadOnlyList<Marker> Markers, Shape Shape, SortedScores[][] Scores, int Cases, int Controls, int Dropped)
{
    public bool IsWeighted => Scores[0][0].Totals is not null;

    public bool IsEmpty => Cases == 0 || Controls == 0;

    public string Shortage =>
        $"has no {(Cases == 0 ? "cases" : "controls")} with {(Markers.Count == 1 ? "a score" : "a score on every marker")}";

    /// <summary>How a sentence about the data set starts.</summary>
    public string Title => Markers.Count == 1 ? TitleOf(0)
        : (Markers.Any(marker => marker.Part is not null) ? "The reader study" : "The comparison") + InGroup;

    /// <summary>What its markers are.</summary>
    public string Noun { get; init; } = "marker";

    private string InGroup => Group is null ? "" : $" in the group '{Group}'";

    /// <param name="sorter">The device that sorts.</param>
    /// <param name="threads">The threads that share the sorting.</param>
    /// <param name="budget">The bytes that the device may reserve.</param>
    public static DataSet Gather(
        RocData data, RowGroup group, IReadOnlyList<Marker> markers, Settings settings, Device sorter, int threads = 1,
        long budget = long.MaxValue)
    {
        (int[] cases, int[] controls, int dropped) = CompleteRows(data, group, markers);
        int[]? weights = data.Weights;
        int SizeOf(int[] some) => weights is null ? some.Length : some.Sum(row => weights[row]);
        (int ill, int well) = (SizeOf(cases), SizeOf(controls));
        if (weights is not null && !KeepsWeights(ill, well, cases.Length + controls.Length))
        {
            (cases, controls, weights) = (WrittenOut(cases, weights, ill), WrittenOut(controls, weights, well), null);
        }

        foreach (Marker marker in markers)
        {
            settings.Statistic.Validate(marker, cases, controls);
        }

        int mirror = settings.Statistic.Mirrored ? -1 : 1;
        int[][] rows = mirror < 0 ? [controls, cases] : [cases, controls];
        Clustering? clusters = data.Clusters is null ? null : Clustering.Arrange(rows[0], rows[1], data.Clusters, weights);
        int Sign(Marker marker) => marker.LowerIsPositive ? -mirror : mirror;
        var shape = new Shape(mirror < 0 ? well : ill, mirror < 0 ? ill : well, markers.Count, true, clusters, Sign(markers[0]));
        if (clusters is null && shape.Linked && settings.Drawn > 0)
        {
            Loop.For(2, threads, index => OrderByScores(markers, rows[index]));
        }

        SortedScores[][] scores = [.. markers.Select(_ => new SortedScores[2])];
        void SortOne(int task)
        {
            Marker marker = markers[task / 2];
            long[] keys = KeysOf(marker.Scores, rows[task % 2], Sign(marker));
            int[]? subjects = shape.Linked || weights is not null ? Enumerable.Range(0, keys.Length).ToArray() : null;
            sorter.Sort(keys, subjects, budget);
            scores[task / 2][task % 2] = new(keys, shape.Linked ? subjects : null, TotalsOf(subjects, rows[task % 2], weights));
        }

        Loop.For(2 * markers.Count, threads, SortOne);

        // A quantile or a model sees the scale, and would find a difference between a logit and its probability.
        for (int marker = 1; !settings.Statistic.IsRankBased && marker < markers.Count; marker++)
        {
            SortedScores[] own = scores[marker];
            scores[marker] = Array.Find(scores[..marker], earlier => SortedScores.RankAlike(earlier, own)) ?? own;
        }

        return new(group.Name, markers, shape, scores, ill, well, dropped);
    }

    /// <summary>The name of its marker, if it has only one.</summary>
    public string? OnlyMarker => Markers.Count == 1 ? Markers[0].Name : null;

    public RocWarning Warning(Caution caution) => new(caution.Kind, $"{Title} {caution.Predicate}", OnlyMarker, Group);

    public string TitleOf(int marker) => $"The {Noun} '{Markers[marker].Name}'{InGroup}";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Cases, int[] Controls, int Dropped) CompleteRows(
        RocData data, RowGroup group, IReadOnlyList<Marker> markers)
    {
        int[] Room(int subjects) =>
            GC.AllocateUninitializedArray<int>(Math.Min(subjects, group.Rows?.Length ?? data.IsCase.Length));
        int[][] rows = [Room(group.Controls), Room(group.Cases)];
        double[][] gappy = [.. markers.Where(marker => marker.HasGaps).Select(marker => marker.Scores)];
        (bool[] isCase, int[]? weights, int[]? chosen) = (data.IsCase, data.Weights, group.Rows);
        int cases = 0, controls = 0, dropped = 0;
        for (int i = 0, count = chosen?.Length ?? isCase.Length; i < count; i++)
        {
            int row = chosen?[i] ?? i, positive = isCase[row] ? 1 : 0;
            bool missing = false;
            foreach (double[] scores in gappy)
            {
                missing |= double.IsNaN(scores[row]);
            }

            // The classes come in no order, so a branch on them would be mispredicted half the time.
            dropped += missing ? 1 : 0;
            if (!missing && (weights is null || weights[row] > 0))
            {
                rows[positive][controls + ((cases - controls) & -positive)] = row;
                cases += positive;
                controls += 1 - positive;
            }
        }

        return dropped == 0 && weights is null ? (rows[1], rows[0], 0) : (rows[1][..cases], rows[0][..controls], dropped);
    }

    /// <summary>
    /// Weighted rows stay as they are, unless copies cost next to nothing: in a sample small enough to share a batch, or where
    /// the rows would hardly be fewer than the subjects.
    /// </summary>
    private static bool KeepsWeights(int cases, int controls, int rows) =>
        Math.Max(cases, controls) > Tiles.Capacity && cases + controls >= (long)CellPlan.LeastLinkedMean * rows;

    public static int[] WrittenOut(int[] rows, int[] weights, int subjects)
    {
        (int[] copies, int at) = (new int[subjects], 0);
        foreach (int row in rows)
        {
            copies.AsSpan(at, weights[row]).Fill(row);
            at += weights[row];
        }

        return copies;
    }

    private static int[]? TotalsOf(int[]? sorted, int[] rows, int[]? weights)
    {
        int total = 0;
        return weights is null ? null : [0, .. sorted!.Select(subject => total += weights[rows[subject]])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] KeysOf(double[] scores, int[] rows, int sign)
    {
        long[] keys = GC.AllocateUninitializedArray<long>(rows.Length);
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = sign * Key.Of(scores[rows[i]]);
        }

        return keys;
    }

    /// <summary>Numbers subjects by their scores, so that the order of the rows cannot change a resample.</summary>
    public static void OrderByScores(IReadOnlyList<Marker> markers, int[] rows)
    {
        long[] keys = KeysOf(markers[0].Scores, rows, markers[0].LowerIsPositive ? -1 : 1);
        RadixSort.Sort(keys, rows);
        Comparison<int> byAll = (a, b) => Compare(markers, a, b);
        for (int start = 0, end = 1; start < rows.Length; start = end++)
        {
            while (end < rows.Length && keys[end] == keys[start])
            {
                end++;
            }

            rows.AsSpan(start..end).Sort(byAll);
        }
    }

    private static int Compare(IReadOnlyList<Marker> markers, int a, int b)
    {
        int order = 0;
        for (int marker = 0; order == 0 && marker < markers.Count; marker++)
        {
            order = markers[marker].Scores[a].CompareTo(markers[marker].Scores[b]) * (markers[marker].LowerIsPositive ? -1 : 1);
        }

        return order;
    }
}
