using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>
/// One marker's independent subjects of equal weight, merged into rows with counts. A measure of ranks cannot tell apart the
/// subjects of a class in one tie, nor the controls between two neighbouring cases.
/// </summary>
internal sealed class MergedRows : RowSet
{
    private readonly DataSet data;
    private readonly int[] entries;

    public MergedRows(DataSet data, RowPlan plan)
    {
        (this.data, (entries, int[] counts, int ofCases)) = (data, Merge(data.Scores[0][0], data.Scores[0][1]));
        int[] starts = plan.FixesClasses ? [0, ofCases, counts.Length] : [0, counts.Length];
        Design = new([.. Enumerable.Range(0, counts.Length)], starts, false, counts) { ByClass = plan.FixesClasses };
        Averages = [.. plan.Averages(data.Markers, _ => 0)];
        Sizes = [[new ClassSize().Add(1, data.Cases, 0, false), new ClassSize().Add(1, data.Controls, 0, false)]];
        (Sizes[0][0].Entries, Sizes[0][1].Entries) = (ofCases, counts.Length - ofCases);
    }

    public static bool Suit(RocData data, Marker[] markers, Settings settings) =>
        data is { HasTwoClasses: true, IsSurvey: false, Clusters: null } && markers.Length == 1
        && settings is { Traits.Scope: not Scope.Groups, Plan: { TakesCounts: true, Measure.ReadsScores: false } }
        && settings.Plan.Averages(markers, _ => 0).Count() == 1;

    public override RowLists In(Layout layout) => Lists(
        layout, [ListIn(layout, Design.Units, rows => entries.AsSpan(..rows.Length).CopyTo(rows)), 0, 0], layout.Repeated(1.0));

    /// <summary>Cuts the list into tiles of whole ties. Each is a list whose rows are its own units, the cases first.</summary>
    /// <param name="length">The entries of a tile, unless the next belongs to its last tie.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (RowLists Lists, StratumPlan[][] Tiles) InTiles(Layout layout, int length)
    {
        (List<int[]> lists, List<StratumPlan[]> tiles, int[] counts) = ([], [], Design.Counts!);
        for (int start = 0, end, firstCase = 0, firstControl = Sizes[0][0].Entries; start < counts.Length; start = end)
        {
            end = Math.Min(start + length, counts.Length);
            end += (entries[end - 1] & Entry.EndsTie) == 0 ? 1 : 0;
            int[] list = [end - start, .. entries.AsSpan(start..end)];
            int controls = 0;
            foreach (int entry in list.AsSpan(1))
            {
                controls += Entry.Class(entry);
            }

            int cases = end - start - controls;
            foreach (ref int entry in list.AsSpan(1))
            {
                entry -= Entry.Of(Entry.Class(entry) == 0 ? firstCase : firstControl - cases, 0);
            }

            lists.Add(list);
            tiles.Add(
                [StratumPlan.OfCounts(0, counts.AsSpan(firstCase, cases)),
                    StratumPlan.OfCounts(cases, counts.AsSpan(firstControl, controls))]);
            (firstCase, firstControl) = (firstCase + cases, firstControl + controls);
        }

        var ones = Grid<double>.Shared(layout.Repeated(1.0));
        var units = Grid<int>.Shared(layout.Holding(Design.UnitOf[..Math.Min(length + 1, counts.Length)]));
        return (new(1, layout.Constant<int>([1, 0, 0]), layout.Constants([.. lists]), ones, ones, units), [.. tiles]);
    }

    public override IEnumerable<Cut> Cuts(HostMemory m, RowSamples samples) => data.Cuts();

    /// <summary>The rows of cases are numbered first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Entries, int[] Counts, int OfCases) Merge(SortedScores cases, SortedScores controls)
    {
        int ties = 0;
        for (int end = cases.Keys.Length; end > 0; end = cases.StartOf(cases.Keys[end - 1], end))
        {
            ties++;
        }

        // Each tie of cases has at most a run of controls above it, and some within it.
        int most = ties + Math.Min(controls.Keys.Length, (2 * ties) + 1), length = 0, row = ties, j = controls.Keys.Length;
        (int[] entries, int[] counts) = (GC.AllocateUninitializedArray<int>(most), GC.AllocateUninitializedArray<int>(most));
        for (int tie = 0, i = cases.Keys.Length; tie <= ties; tie++)
        {
            long key = i > 0 ? cases.Keys[i - 1] : long.MinValue;
            int above = j;
            while (above > 0 && controls.Keys[above - 1] > key)
            {
                above--;
            }

            if (above < j)
            {
                (entries[length++], counts[row]) =
                    (Entry.Of(row, 1) | Entry.EndsTie, controls.Before(j) - controls.Before(above));
                row++;
            }

            if (i > 0)
            {
                int start = cases.StartOf(key, i);
                (entries[length++], counts[tie]) = (Entry.Of(tie, 0), cases.Before(i) - cases.Before(start));
                (i, j) = (start, controls.StartOf(key, above));
                if (j < above)
                {
                    (entries[length++], counts[row]) = (Entry.Of(row, 1), controls.Before(above) - controls.Before(j));
                    row++;
                }

                entries[length - 1] |= Entry.EndsTie;
            }
        }

        return (entries, counts[..length], ties);
    }
}
