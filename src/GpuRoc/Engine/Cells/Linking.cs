using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>Finds the units of linked samples, and lists which of them fall in each marker's cells.</summary>
internal static class Linking
{
    /// <summary>Gathers the subjects of a class that no marker tells apart.</summary>
    /// <returns>Each subject's unit, and the subjects before each unit. Units are in the order of their first subjects.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int[] OfSubject, int[] Starts) JointCells(Partition[] markers)
    {
        SortedScores any = markers[0].Scores;
        int[] units = new int[any.Keys.Length];
        int known = 1;
        foreach (Partition cells in markers)
        {
            // Each unit so far is split by the cells. A part numbered before this cell began belongs to an earlier cell.
            int[] parts = new int[known];
            known = 1;
            for (int cell = 0; cell < cells.Count; cell++)
            {
                int first = known;
                foreach (int subject in cells.Scores.Subjects.AsSpan(cells.Starts[cell]..cells.Starts[cell + 1]))
                {
                    ref int part = ref parts[units[subject]];
                    units[subject] = part >= first ? part : part = known++;
                }
            }
        }

        int[] numbers = new int[known], starts = new int[known];
        known = 0;
        foreach (ref int unit in units.AsSpan())
        {
            unit = (numbers[unit] > 0 ? numbers[unit] : numbers[unit] = ++known) - 1;
        }

        for (int place = 0; place < units.Length; place++)
        {
            starts[units[any.Subjects![place]] + 1] += any.WeightAt(place);
        }

        for (int unit = 1; unit < starts.Length; unit++)
        {
            starts[unit] += starts[unit - 1];
        }

        return (units, starts);
    }

    /// <summary>One class of one marker, in the form of <see cref="Links.Lists"/>.</summary>
    /// <param name="ofSubject">Each subject's unit, counted from <paramref name="first"/>.</param>
    /// <param name="clusters">Whether drawing a unit draws all its subjects, or else one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] List(Partition cells, ReadOnlySpan<int> ofSubject, int first, int units, bool clusters)
    {
        List<int> list = [0];
        int[] subjects = cells.Scores.Subjects!, copiesAt = new int[units];
        for (int cell = 0; cell < cells.Count; cell++)
        {
            int start = list.Count;
            for (int place = cells.Starts[cell], end = cells.Starts[cell + 1]; place < end; place++)
            {
                int unit = ofSubject[subjects[place]];
                if (copiesAt[unit] < start)
                {
                    list.AddRange((ReadOnlySpan<int>)[first + unit, cell, clusters ? cells.Scores.WeightAt(place) : 1]);
                    copiesAt[unit] = list.Count - 1;
                }
                else if (clusters)
                {
                    list[copiesAt[unit]] += cells.Scores.WeightAt(place);
                }
            }
        }

        list[0] = list.Count / Links.Fields;
        return [.. list];
    }
}
