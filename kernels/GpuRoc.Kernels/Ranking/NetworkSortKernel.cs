namespace GpuRoc.Kernels;

/// <summary>
/// Sorts and places simulated samples, a series in each lane. Both classes go together through Batcher's (1968) merge exchange,
/// whose steps do not depend on the data.
/// </summary>
internal readonly record struct NetworkSortKernel(Samples Samples, Unsorted Scores) : ILaneKernel
{
    /// <summary>With more subjects, a launch has too few series to fill the lanes.</summary>
    public const int MostSubjects = 4096;

    /// <summary>Each subject has a row for its score, and then one for its number.</summary>
    public Demand Demand => new(true, 0, 2 * (Samples.Cases.Room + Samples.Controls.Room));

    public int Items(Launch launch, int width) => ((launch.DataSets * Samples.Markers) + width - 1) / width;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int first = work.Item * TInt.Count, lanes = Math.Min(TInt.Count, (work.Launch.DataSets * Samples.Markers) - first);
        for (int lane = 0; lane < lanes; lane += TReal.Count)
        {
            // A vector's rows are neighbours, so that it touches no more of the cache than it must.
            var rows = new Column<double>(work.Reals.Start, TReal.Count > 1 ? TReal.Count : work.Reals.Step);
            int used = Math.Min(TReal.Count, lanes - lane), count = 0;
            for (int series = first + lane; series < first + lane + used; series++)
            {
                count = Math.Max(count, Samples.Sizes.Places(m, series, 0) + Samples.Sizes.Places(m, series, 1));
            }

            Fetch<TMemory, TReal>(m, first + lane, used, rows, count);
            Sort<TMemory, TReal>(m, rows, count);
            for (int offset = 0; offset < used; offset++)
            {
                Place(m, first + lane + offset, rows.Lane(offset));
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Sort<TMemory, TReal>(TMemory m, Column<double> rows, int count)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        // The names are those of Knuth's algorithm 5.2.2M.
        rows = new(rows.Start, TReal.Count > 1 ? TReal.Count : rows.Step);
        int top = 1;
        while (2 * top < count)
        {
            top += top;
        }

        for (int p = top; p > 0; p >>= 1)
        {
            for (int q = top, r = 0, d = p; d > 0; d = q - p, q >>= 1, r = p)
            {
                for (int i = r; i < count - d; i = (((i | p) + 1) & ~p) | r)
                {
                    Column<double> low = rows.From(2 * i), high = rows.From(2 * (i + d));
                    TReal a = TReal.Load(ref m[low, 0]), b = TReal.Load(ref m[high, 0]);
                    TReal ofA = TReal.Load(ref m[low, 1]), ofB = TReal.Load(ref m[high, 1]);
                    TReal.Store(TReal.Min(a, b), ref m[low, 0]);
                    TReal.Store(TReal.Max(a, b), ref m[high, 0]);
                    TReal.Store(TReal.IfLess(b, a, ofB, ofA), ref m[low, 1]);
                    TReal.Store(TReal.IfLess(b, a, ofA, ofB), ref m[high, 1]);
                }
            }
        }
    }

    /// <summary>
    /// A lane is padded with infinities. Numbers run through the cases and then the controls, in a real's low bits.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Fetch<TMemory, TReal>(TMemory m, int series, int lanes, Column<double> rows, int count)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        TReal number = Ieee.Shifter;
        for (int subject = 0; subject < count; subject++, number += 1)
        {
            TReal.Store(double.PositiveInfinity, ref m[rows, 2 * subject]);
            TReal.Store(number, ref m[rows, (2 * subject) + 1]);
        }

        for (int task = 0; task < 2 * lanes; task++)
        {
            int of = series + (task >> 1), kind = task & 1;
            Column<double> scores = Scores.Class(kind)[of];
            Column<double> row = rows.Lane(task >> 1).From(2 * kind * Samples.Sizes.Places(m, of, 0));
            for (int i = 0, places = Samples.Sizes.Places(m, of, kind); i < places; i++, row = row.From(2))
            {
                m[row, 0] = m[scores.Dense, i];
            }
        }
    }

    /// <summary>
    /// Deals the sorted subjects back to their classes, by masks, since a branch on the class could not be foreseen.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Place<TMemory>(TMemory m, int series, Column<double> rows) where TMemory : struct, IMemory
    {
        // The classes' grids have one step, so one offset leads from a place among the cases to that among the controls.
        (Ranked ranked, Ranked others) = Samples.Of(m, series);
        Column<int> subjects = Samples.Cases.Subjects[series];
        int toKeys = others.Keys.Start - ranked.Keys.Start, toBelow = others.Below.Start - ranked.Below.Start;
        int toAtOrBelow = others.AtOrBelow.Start - ranked.AtOrBelow.Start;
        int toSubjects = Samples.Controls.Subjects[series].Start - subjects.Start;
        int count = ranked.Count + others.Count, controls = 0, linked = Samples.Linked ? 1 : 0, tied = 0;
        double before = double.NegativeInfinity;
        for (int rank = 0; rank < count; rank++, rows = rows.From(2))
        {
            // Padding can stand among scores that are infinite too.
            while ((int)BitConverter.DoubleToInt64Bits(m[rows, 1]) >= count)
            {
                rows = rows.From(2);
            }
            double score = m[rows, 0];
            int subject = (int)BitConverter.DoubleToInt64Bits(m[rows, 1]), control = (ranked.Count - 1 - subject) >> 31;
            int cases = rank - controls, place = cases + ((controls - cases) & control);
            int offset = place * ranked.Keys.Step;
            m[ranked.Keys.Lane(offset + (toKeys & control)), 0] = Key.Of(score);
            m[ranked.Below.Lane(offset + (toBelow & control)), 0] = rank - place;
            m[ranked.AtOrBelow.Lane(offset + (toAtOrBelow & control)), 0] = rank - place;
            if (linked > 0)
            {
                m[subjects.Lane(offset + (toSubjects & control)), 0] = subject - (ranked.Count & control);
            }

            if (score <= before)
            {
                tied = 1;
            }

            before = score;
            controls -= control;
        }

        for (int kind = 0; tied > 0 && kind < 2; kind++)
        {
            Ranked group = Samples.Class(m, series, kind);
            PlacementKernel.Place(m, group, Samples.Class(m, series, 1 - kind), 0, group.Count);
        }
    }
}
