namespace GpuRoc.Kernels;

/// <summary>One row in a sorted list.</summary>
internal static class Entry
{
    public const int EndsTie = 1;

    /// <param name="kind">0 for a case and 1 for a control.</param>
    public static int Of(int row, int kind) => (row << 2) | (kind << 1);

    [MethodImpl(AggressiveInlining)]
    public static int Row(int entry) => entry >> 2;

    [MethodImpl(AggressiveInlining)]
    public static int Class(int entry) => (entry >> 1) & 1;
}

/// <summary>What each row's weight is multiplied by: how often its unit counts, times that unit's scale.</summary>
internal readonly record struct Multipliers(Local<int> Counts, Column<double> Scales);

/// <summary>Sums of terms, and the weights that had been passed at their end.</summary>
internal readonly record struct Passed<T>(Sums<T> Sums, Weights<T> Weights) where T : struct, IRealLanes<T>;

/// <summary>A measure's value, which is infinite where a class has no weight.</summary>
internal readonly record struct Measured<T>(T Value, Weights<T> Totals) where T : struct, IRealLanes<T>
{
    [MethodImpl(AggressiveInlining)]
    public static Measured<T> Of<TMeasure>(TMeasure measure, Sums<T> sums, Weights<T> totals)
        where TMeasure : struct, IMeasure<TMeasure> =>
        new(T.IfLess(0, T.Min(totals.Cases, totals.Controls), measure.Value(sums, totals), double.PositiveInfinity), totals);
}

/// <summary>One series: rows from the highest score down. A resample changes only their weights, so it is never sorted.</summary>
/// <param name="Entries">Each place's <see cref="Entry"/>.</param>
/// <param name="Weights">Each row's weight.</param>
/// <param name="Scores">Each row's score, if the measure reads them.</param>
/// <param name="UnitOf">Each row's unit.</param>
internal readonly record struct RowList(
    Column<int> Entries, long Size, Column<double> Weights, Column<double> Scores, Column<int> UnitOf)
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

    /// <summary>The member's part of the list, which splits no tie.</summary>
    [MethodImpl(AggressiveInlining)]
    public Stretch PartOf<TMemory>(TMemory m) where TMemory : struct, IMemory
    {
        Stretch part = Team.PartOf(m, 0, Length);
        return m.HasTeam ? new(TieFrom(m, part.Start), TieFrom(m, part.End)) : part;
    }

    /// <summary>An entry's weight in the sample itself.</summary>
    [MethodImpl(AggressiveInlining)]
    public Weights<Real1> WeightOf<TMemory>(TMemory m, int entry, Multipliers once) where TMemory : struct, IMemory
    {
        double weight = m[Weights, Entry.Row(entry)] * m[once.Counts, m[UnitOf, Entry.Row(entry)]];
        return new(weight * (1 - Entry.Class(entry)), weight * Entry.Class(entry));
    }

    /// <summary>The tie that an entry ends. A jackknife may pass less than no weight above it.</summary>
    [MethodImpl(AggressiveInlining)]
    public Tie<T> TieOf<TMemory, T>(TMemory m, int entry, bool scored, Weights<T> above, Weights<T> within)
        where TMemory : struct, IMemory
        where T : struct, IRealLanes<T> =>
        new(scored ? m[Scores, Entry.Row(entry)] : 0, new(T.Max(above.Cases, 0), T.Max(above.Controls, 0)), within);

    /// <summary>Sums a measure's terms over whole ties.</summary>
    /// <param name="above">The weights before the stretch.</param>
    /// <param name="totals">The weights in all, if the measure needs them.</param>
    [MethodImpl(AggressiveOptimization)]
    public Passed<T> Sum<TMemory, TMeasure, T>(
        TMemory m, Stretch stretch, Multipliers by, TMeasure measure, Weights<T> above, Weights<T> totals)
        where TMemory : struct, IMemory
        where TMeasure : struct, IMeasure<TMeasure>
        where T : struct, IRealLanes<T>
    {
        Sums<T> prepared = measure.Prepare(totals), sums = default;
        (Column<int> entries, Column<double> weights) = (Entries, Weights);
        (Column<int> units, Local<int> counts, Column<double> scales) = (UnitOf.Dense, by.Counts, by.Scales);
        T hits = above.Cases, alarms = above.Controls, cases = 0, controls = 0;
        for (int place = stretch.Start, end = stretch.End; place < end; place++)
        {
            // The classes come in no order, so a branch on them would be mispredicted.
            int entry = m[entries, place], unit = m[units, Entry.Row(entry)];
            double weight = m[weights, Entry.Row(entry)] * m[scales, unit], ofControl = weight * Entry.Class(entry);
            T count = T.Load(ref m[counts, unit]);
            cases += count * (weight - ofControl);
            controls += count * ofControl;
            if ((entry & Entry.EndsTie) != 0)
            {
                Tie<T> tie = TieOf<TMemory, T>(m, entry, measure.ReadsScores, new(hits, alarms), new(cases, controls));
                sums = measure.Join(sums, measure.Terms(prepared, tie));
                (hits, alarms, cases, controls) = (hits + cases, alarms + controls, 0, 0);
            }
        }

        return new(sums, new(hits, alarms));
    }

    public Weights<T> Totals<TMemory, T>(TMemory m, Stretch stretch, Multipliers by)
        where TMemory : struct, IMemory
        where T : struct, IRealLanes<T> => Sum<TMemory, RocMeasure, T>(m, stretch, by, RocMeasure.Auc, default, default).Weights;

    public Measured<T> Evaluate<TMemory, TMeasure, T>(TMemory m, Multipliers by, TMeasure measure)
        where TMemory : struct, IMemory
        where TMeasure : struct, IMeasure<TMeasure>
        where T : struct, IRealLanes<T>
    {
        Passed<T> passed = Pass<TMemory, TMeasure, T>(m, by, measure, default, default);
        return Measured<T>.Of(measure, passed.Sums, passed.Weights);
    }

    /// <summary>Sums a measure's terms over the list, which a team shares.</summary>
    /// <param name="above">If it is a tile, the weights before it.</param>
    /// <param name="below">And those after it.</param>
    [MethodImpl(AggressiveOptimization)]
    public Passed<T> Pass<TMemory, TMeasure, T>(TMemory m, Multipliers by, TMeasure measure, Weights<T> above, Weights<T> below)
        where TMemory : struct, IMemory
        where TMeasure : struct, IMeasure<TMeasure>
        where T : struct, IRealLanes<T>
    {
        Stretch part = PartOf(m);
        Weights<T> within = m.HasTeam || measure.Outline.NeedsTotals ? Totals<TMemory, T>(m, part, by) : default;
        (TwoSums<T> before, TwoSums<T> all) = Team.Scan(m, new TwoSums<T>(within.Cases, within.Controls));
        Weights<T> totals = above + new Weights<T>(all.First, all.Second) + below;
        Passed<T> passed = Sum(m, part, by, measure, above + new Weights<T>(before.First, before.Second), totals);
        return m.HasTeam ? new(Join(m, measure, passed.Sums), totals) : passed;
    }

    /// <summary>The members' sums together, two at a time.</summary>
    private static Sums<T> Join<TMemory, TMeasure, T>(TMemory m, TMeasure measure, Sums<T> sums)
        where TMemory : struct, IMemory
        where TMeasure : struct, IMeasure<TMeasure>
        where T : struct, IRealLanes<T>
    {
        Part all = Team.Scan(m, new FirstSums<TMeasure>(measure), Part.OfReals(sums.First, sums.Second)).Total;
        (T third, T fourth) = Team.Sum(m, sums.Third, sums.Fourth);
        return new(all.FirstReal, all.SecondReal, third, fourth);
    }

    /// <summary>Only these may be joined by other than addition.</summary>
    private readonly record struct FirstSums<TMeasure>(TMeasure Measure) : IJoin where TMeasure : struct, IMeasure<TMeasure>
    {
        public bool IsDouble => true;

        public Part None => new(0, 0);

        public Part Join(Part earlier, Part later)
        {
            Sums<Real1> sums =
                Measure.Join<Real1>(new(earlier.FirstReal, earlier.SecondReal), new(later.FirstReal, later.SecondReal));
            return Part.OfReals(sums.First, sums.Second);
        }
    }
}

/// <summary>The series of each data set.</summary>
/// <param name="Directory">For each series: its first entry, its first weight, and its first score.</param>
/// <param name="UnitOf">Each row's unit. The rows of a data set are neighbours on every device.</param>
/// <param name="Places">If the measure has several outputs, each series' place on it.</param>
internal readonly record struct RowLists(
    int Series, Column<int> Directory, Grid<int> Entries, Grid<double> Weights, Grid<double> Scores, Grid<int> UnitOf,
    Flag Placed = default, Column<double> Places = default)
{
    /// <summary>A list's length stands just before its first entry.</summary>
    public const int LengthRow = -1;

    private const int Fields = 3;

    [MethodImpl(AggressiveInlining)]
    public RowList Of<TMemory>(TMemory m, int dataSet, int series) where TMemory : struct, IMemory
    {
        Column<int> fields = Directory.From(Fields * series);
        Column<int> entries = Entries[dataSet].From(m[fields, 0]);
        return new(
            entries, m[entries, LengthRow], Weights[dataSet].From(m[fields, 1]), Scores[dataSet].From(m[fields, 2]),
            UnitOf[dataSet]);
    }

    [MethodImpl(AggressiveInlining)]
    public TMeasure MeasureOf<TMemory, TMeasure>(TMemory m, TMeasure measure, int series)
        where TMemory : struct, IMemory
        where TMeasure : struct, IMeasure<TMeasure> => Placed ? measure.At(m[Places, series]) : measure;
}
