using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>Finds the units of linked samples, and lists which of them fall in each marker's cells.</summary>
internal static class Linking
{
    /// <summary>Gathers the subjects of a class that no marker tells apart.</summary>
    /// <param name="markers">Each marker's subjects in sorted order, and its cells.</param>
    /// <returns>Each subject's unit, and the subjects before each unit. Units are in the order of their first subjects.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int[] OfSubject, int[] Starts) JointCells(IEnumerable<(int[] Subjects, Partition Cells)> markers, int count)
    {
        int[] units = new int[count];
        int known = 1;
        foreach ((int[] subjects, Partition cells) in markers)
        {
            // Each unit so far is split by the cells. A part numbered before this cell began belongs to an earlier cell.
            int[] parts = new int[known];
            known = 1;
            for (int cell = 0; cell < cells.Count; cell++)
            {
                int first = known;
                foreach (int subject in subjects.AsSpan(cells.Starts[cell]..cells.Starts[cell + 1]))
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
            int number = numbers[unit] > 0 ? numbers[unit] : numbers[unit] = ++known;
            starts[number]++;
            unit = number - 1;
        }

        for (int unit = 1; unit < starts.Length; unit++)
        {
            starts[unit] += starts[unit - 1];
        }

        return (units, starts);
    }

    /// <summary>One class of one marker, in the form of <see cref="Links.Lists"/>.</summary>
    /// <param name="subjects">The subject at each sorted place.</param>
    /// <param name="cells">The marker's cells.</param>
    /// <param name="ofSubject">Each subject's unit, counted from <paramref name="first"/>.</param>
    /// <param name="first">The number of the first unit.</param>
    /// <param name="units">How many units there are.</param>
    /// <param name="clusters">Whether drawing a unit draws all its subjects, or else one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] List(int[] subjects, Partition cells, ReadOnlySpan<int> ofSubject, int first, int units, bool clusters)
    {
        List<int> list = [0];
        int[] copiesAt = new int[units];
        for (int cell = 0; cell < cells.Count; cell++)
        {
            int start = list.Count;
            foreach (int subject in subjects.AsSpan(cells.Starts[cell]..cells.Starts[cell + 1]))
            {
                int unit = ofSubject[subject];
                if (copiesAt[unit] < start)
                {
                    list.AddRange((ReadOnlySpan<int>)[first + unit, cell, 1]);
                    copiesAt[unit] = list.Count - 1;
                }
                else if (clusters)
                {
                    list[copiesAt[unit]]++;
                }
            }
        }

        list[0] = list.Count / Links.Fields;
        return [.. list];
    }
}
