namespace GpuRoc.Kernels;

/// <summary>One row in a sorted list.</summary>
internal static class Entry
{
    public const int EndsTie = 1;

    /// <param name="index">0 for a case and 1 for a control.</param>
    public static int Of(int row, int index) => (row << 2) | (index << 1);

    [MethodImpl(AggressiveInlining)]
    public static int Row(int entry) => entry >> 2;

    [MethodImpl(AggressiveInlining)]
    public static int Class(int entry) => (entry >> 1) & 1;
}

/// <summary>What each row's weight is multiplied by: how often its unit was drawn, times that unit's scale.</summary>
internal readonly record struct Multipliers(Column<int> UnitOf, Column<int> Counts, Column<double> Scales)
{
    public Multipliers Lane(int lane) => new(UnitOf, Counts.Lane(lane), Scales);
}

/// <summary>A sum of terms, and the weights that had been passed at its end.</summary>
internal readonly record struct Passed<TReal>(TReal Sum, Weights<TReal> Weights) where TReal : struct, IRealLanes<TReal>;

/// <summary>One series: rows from the highest score down. A resample changes only their weights, so it is never sorted.</summary>
/// <param name="Entries">Each place's <see cref="Entry"/>.</param>
/// <param name="Weights">Each row's weight.</param>
internal readonly record struct RowList(Column<int> Entries, long Size, Column<double> Weights)
{
    public int Length => (int)Size;

    /// <summary>The first place from a given one on that starts a tie.</summary>
    public int TieFrom<TMemory>(TMemory m, int place) where TMemory : struct, IMemory
    {
        while (place > 0 && place < Length && (m[Entries, place - 1] & Entry.EndsTie) == 0)
        {
            place++;
        }

        return Math.Min(place, Length);
    }

    /// <summary>Sums a measure's terms over whole ties.</summary>
    /// <param name="above">The weights before the stretch.</param>
    /// <param name="totals">The weights in all, if the measure needs them.</param>
    [MethodImpl(AggressiveOptimization)]
    public Passed<TReal> Sum<TMemory, TReal>(
        TMemory m, Stretch stretch, Multipliers by, Measure measure, Weights<TReal> above, Weights<TReal> totals)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        var terms = new Terms<TReal>(measure, totals);
        (Column<int> entries, Column<double> weights) = (Entries, Weights);
        (Column<int> units, Column<int> counts, Column<double> scales) = (by.UnitOf.Dense, by.Counts, by.Scales);
        TReal sum = 0, hits = above.Cases, alarms = above.Controls, cases = 0, controls = 0;
        for (int place = stretch.Start, end = stretch.End; place < end; place++)
        {
            // The classes come in no order, so a branch on them would be mispredicted.
            int entry = m[entries, place], unit = m[units, Entry.Row(entry)];
            double weight = m[weights, Entry.Row(entry)] * m[scales, unit], ofControl = weight * Entry.Class(entry);
            TReal count = TReal.Load(ref m[counts, unit]);
            cases += count * (weight - ofControl);
            controls += count * ofControl;
            if ((entry & Entry.EndsTie) != 0)
            {
                sum = terms.Join(sum, terms.Of(new(hits, alarms), new(cases, controls)));
                (hits, alarms, cases, controls) = (hits + cases, alarms + controls, 0, 0);
            }
        }

        return new(sum, new(hits, alarms));
    }

    /// <summary>The measure of the whole list in place of its sum, with the classes' weights.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Passed<TReal> Evaluate<TMemory, TReal>(TMemory m, Multipliers by, Measure measure)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        Passed<TReal> passed = default;
        for (int left = measure.NeedsTotals ? 1 : 0; left >= 0; left--)
        {
            passed = Sum(m, new(0, Length), by, left > 0 ? Measure.Auc : measure, default, passed.Weights);
        }

        return new(Terms<TReal>.Value(measure, passed.Sum, passed.Weights), passed.Weights);
    }
}

/// <summary>The series of each data set.</summary>
/// <param name="Directory">For each series: its first entry, its length, and its first weight.</param>
internal readonly record struct RowLists(int Series, Column<int> Directory, Grid<int> Entries, Grid<double> Weights)
{
    public const int Fields = 3;

    [MethodImpl(AggressiveInlining)]
    public RowList Of<TMemory>(TMemory m, int dataSet, int series) where TMemory : struct, IMemory
    {
        Column<int> fields = Directory.From(Fields * series);
        return new(Entries[dataSet].From(m[fields, 0]), m[fields, 1], Weights[dataSet].From(m[fields, 2]));
    }
}
