namespace GpuRoc;

/// <summary>
/// The prepared sample behind one result: the rows that count, sorted once. Directions are applied, and for a mirrored statistic
/// the classes are swapped.
/// </summary>
/// <param name="Scores">
/// For each marker, the cases and then the controls; none if the rows have sampling weights or lists.
/// </param>
/// <param name="Cases">The real cases.</param>
/// <param name="Controls">The real controls.</param>
/// <param name="Dropped">Rows with a missing score.</param>
internal sealed record DataSet(
    string? Group, IReadOnlyList<Marker> Markers, Shape Shape, SortedScores[][] Scores, int Cases, int Controls, int Dropped)
{
    /// <summary>The same as weighted rows, for the general path.</summary>
    public RowSet? Rows { get; init; }

    public bool IsWeighted => Scores[0][0].Totals is not null;

    public bool IsEmpty => Cases == 0 || Controls == 0;

    public string Shortage =>
        $"has no {(Cases == 0 ? "cases" : "controls")} with {(Markers.Count == 1 ? "a score" : "a score on every marker")}";

    /// <summary>How a sentence about the data set starts.</summary>
    public string Title => Markers.Count == 1 ? $"The {Noun} '{Markers[0].Name}'{InGroup}"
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
        (int[] cases, int[] controls, int dropped) = CompleteRows.Of(data, group, markers);
        int[]? weights = data.Weights;
        int SizeOf(int[] some) => weights is null ? some.Length : some.Sum(row => weights[row]);
        (int ill, int well) = (SizeOf(cases), SizeOf(controls));
        if (weights is not null && !KeepsWeights(ill, well, cases.Length + controls.Length))
        {
            (cases, controls, weights) =
                (CompleteRows.WrittenOut(cases, weights), CompleteRows.WrittenOut(controls, weights), null);
        }

        foreach (Marker marker in markers)
        {
            settings.Statistic.Validate(marker, cases, controls);
        }

        int mirror = settings.Traits.Mirrored ? -1 : 1;
        int[][] rows = mirror < 0 ? [controls, cases] : [cases, controls];
        Clustering? clusters = data.Clusters is null ? null : Clustering.Arrange(rows[0], rows[1], data.Clusters, weights);
        var shape = new Shape(
            mirror < 0 ? well : ill, mirror < 0 ? ill : well, markers.Count, true, clusters, mirror * markers[0].Sign);
        if (clusters is null && shape.Linked && settings.Drawn > 0)
        {
            Loop.For(2, threads, kind => CompleteRows.OrderByScores(markers, rows[kind]));
        }

        SortedScores[][] scores = [.. markers.Select(_ => new SortedScores[2])];
        void SortOne(int task)
        {
            Marker marker = markers[task / 2];
            long[] keys = CompleteRows.KeysOf(marker.Scores, rows[task % 2], mirror * marker.Sign);
            int[]? subjects = shape.Linked || weights is not null ? Enumerable.Range(0, keys.Length).ToArray() : null;
            sorter.Sort(keys, subjects, budget);
            scores[task / 2][task % 2] = new(keys, shape.Linked ? subjects : null, TotalsOf(subjects, rows[task % 2], weights));
        }

        Loop.For(2 * markers.Count, threads, SortOne);

        // A quantile or a model sees the scale, and would find a difference between a logit and its probability.
        for (int marker = 1; !settings.Traits.IsRankBased && marker < markers.Count; marker++)
        {
            SortedScores[] own = scores[marker];
            scores[marker] = Array.Find(scores[..marker], earlier => SortedScores.RankAlike(earlier, own)) ?? own;
        }

        return new(group.Name, markers, shape, scores, ill, well, dropped);
    }

    /// <summary>The name of its marker, if it has only one.</summary>
    public string? OnlyMarker => Markers.Count == 1 ? Markers[0].Name : null;

    public RocWarning Warning(Caution caution) => new(caution.Kind, $"{Title} {caution.Predicate}", OnlyMarker, Group);

    /// <summary>The first marker's distinct scores, the most suspect first.</summary>
    public IEnumerable<Cut> Cuts()
    {
        (SortedScores cases, SortedScores controls) = (Scores[0][0], Scores[0][1]);
        for (int i = cases.Keys.Length, j = controls.Keys.Length; i + j > 0;)
        {
            long key = Math.Max(i > 0 ? cases.Keys[i - 1] : long.MinValue, j > 0 ? controls.Keys[j - 1] : long.MinValue);
            (i, j) = (cases.StartOf(key, i), controls.StartOf(key, j));
            yield return new(Key.Score(Shape.Sign * key), cases.Size - cases.Before(i), controls.Size - controls.Before(j));
        }
    }

    /// <summary>
    /// Weighted rows stay as they are, unless copies cost next to nothing: in a sample small enough to share a batch, or where
    /// the rows would hardly be fewer than the subjects.
    /// </summary>
    private static bool KeepsWeights(int cases, int controls, int rows) =>
        Math.Max(cases, controls) > Tiles.Capacity && cases + controls >= (long)CellPlan.LeastLinkedMean * rows;

    private static int[]? TotalsOf(int[]? sorted, int[] rows, int[]? weights)
    {
        int total = 0;
        return weights is null ? null : [0, .. sorted!.Select(subject => total += weights[rows[subject]])];
    }
}

/// <summary>A score as a cut-off, with the weights of the cases and of the controls that test positive at it.</summary>
internal readonly record struct Cut(double Score, double Cases, double Controls);
