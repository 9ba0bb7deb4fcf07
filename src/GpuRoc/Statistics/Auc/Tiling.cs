namespace GpuRoc;

/// <summary>Where a sample is cut into <see cref="Tiles"/>.</summary>
internal sealed record Tiling(List<int> CaseStarts, List<int> ControlStarts, List<int> Tied)
{
    public static Tiling Whole(Shape shape) => new([0, shape.Cases], [0, shape.Controls], [0]);

    /// <summary>A tile ends just before the first score that would overfill it. If that is its first, it is one tie.</summary>
    public static Tiling Cut(long[] cases, long[] controls)
    {
        var tiling = new Tiling([0], [0], []);
        for (int i = 0, j = 0; i < cases.Length || j < controls.Length;)
        {
            long limit = Math.Min(KeyAt(cases, i + Tiles.Capacity), KeyAt(controls, j + Tiles.Capacity));
            bool tied = limit == Math.Min(KeyAt(cases, i), KeyAt(controls, j));
            limit += tied ? 1 : 0;
            (i, j) = (SortedScores.CountBelow(cases, limit), SortedScores.CountBelow(controls, limit));
            tiling.CaseStarts.Add(i);
            tiling.ControlStarts.Add(j);
            tiling.Tied.Add(tied ? 1 : 0);
        }

        return tiling;
    }

    public Tiles In(Layout layout, int capacity) => new(
        Tied.Count,
        layout.Constant<int>([.. CaseStarts, .. ControlStarts], CaseStarts.Count),
        layout.Constant<int>([.. Tied]),
        layout.Replicates<int>(Tied.Count > 1 ? 2 * Tied.Count : 0, capacity));

    private static long KeyAt(long[] keys, int place) => place < keys.Length ? keys[place] : long.MaxValue;
}
