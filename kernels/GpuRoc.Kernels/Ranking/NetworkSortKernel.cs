namespace GpuRoc.Kernels;

/// <summary>Sorts and places simulated samples, a series in each lane or team. Both classes go through one network.</summary>
internal readonly record struct NetworkSortKernel(Samples Samples, Unsorted Scores) : ILaneKernel, ITeamwork
{
    /// <summary>With more subjects, a CPU's launch has too few series to fill the lanes.</summary>
    public const int MostSubjects = 4096;

    /// <summary>Each subject has a row for its score, and then one for its number.</summary>
    public Demand Demand => new(true, 0, 2 * Room);

    public int Span => 16 * Room;

    private int Room => Samples.Cases.Room + Samples.Controls.Room;

    public int Items(Launch launch, int width) => ((launch.DataSets * Samples.Markers) + width - 1) / width;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int first = work.Item * TInt.Count;
        int lanes = m.HasTeam ? 1 : Math.Min(TInt.Count, (work.Launch.DataSets * Samples.Markers) - first);
        for (int lane = 0; lane < lanes; lane += TReal.Count)
        {
            // A vector's rows are neighbours, so that it touches no more of the cache than it must.
            var rows = new Local<double>(work.Reals.Start, TReal.Count > 1 ? TReal.Count : work.Reals.Step);
            int used = Math.Min(TReal.Count, lanes - lane), count = m.HasTeam ? Room : 0;
            for (int series = first + lane; !m.HasTeam && series < first + lane + used; series++)
            {
                count = Math.Max(count, Samples.Sizes.Places(m, series, 0) + Samples.Sizes.Places(m, series, 1));
            }

            Fetch<TMemory, TReal>(m, first + lane, used, rows, count);
            Sort<TMemory, TReal>(m, rows, count);
            for (int offset = 0; offset < used; offset++)
            {
                Place(m, first + lane + offset, rows.Lane(offset), work.IsIdle ? 0 : count);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Sort<TMemory, TReal>(TMemory m, Local<double> rows, int count)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal> =>
        Team.Sort<TMemory, TReal>(m, new(rows.Start, TReal.Count > 1 ? TReal.Count : rows.Step), count, carried: true);

    /// <summary>
    /// A lane is padded with infinities. Numbers run through the cases and then the controls, in a real's low bits.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Fetch<TMemory, TReal>(TMemory m, int series, int lanes, Local<double> rows, int count)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        for (int subject = m.Member; subject < count; subject += m.Members)
        {
            TReal.Store(double.PositiveInfinity, ref m[rows, 2 * subject]);
            TReal.Store(BitConverter.Int64BitsToDouble(subject), ref m[rows, (2 * subject) + 1]);
        }

        m.Sync();
        for (int task = 0; task < 2 * lanes; task++)
        {
            int of = series + (task >> 1), kind = task & 1;
            Column<double> scores = Scores.Class(kind)[of];
            Local<double> row = rows.Lane(task >> 1).From(2 * kind * Samples.Sizes.Places(m, of, 0));
            for (int i = m.Member, places = Samples.Sizes.Places(m, of, kind); i < places; i += m.Members)
            {
                m[row, 2 * i] = m[scores.Dense, i];
            }
        }
    }

    /// <summary>
    /// Deals the sorted subjects back to their classes, by masks, since a branch on the class could not be foreseen.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Place<TMemory>(TMemory m, int series, Local<double> rows, int count) where TMemory : struct, IMemory
    {
        // The classes' grids have one step, so one offset leads from a place among the cases to that among the controls.
        (Ranked ranked, Ranked others) = Samples.Of(m, series);
        Column<int> subjects = Samples.Cases.Subjects[series];
        int toKeys = others.Keys.Start - ranked.Keys.Start, toBelow = others.Below.Start - ranked.Below.Start;
        int toAtOrBelow = others.AtOrBelow.Start - ranked.AtOrBelow.Start;
        int toSubjects = Samples.Controls.Subjects[series].Start - subjects.Start;
        int all = ranked.Count + others.Count, linked = Samples.Linked ? 1 : 0, tied = 0;
        (int start, int end) = Team.PartOf(m, 0, count);

        // The subjects, and above them the controls. Padding can stand among scores that are infinite too.
        long passed = 0;
        for (int row = start; m.HasTeam && row < end; row++)
        {
            int subject = (int)m[Work.AsLongs(rows), (2 * row) + 1];
            passed += subject >= all ? 0 : subject >= ranked.Count ? (1L << 32) + 1 : 1;
        }

        passed = Team.Scan(m, passed).Before;
        (int rank, int controls) = ((int)passed, (int)(passed >> 32));
        long before = start > 0 && start < end ? Key.Of(m[rows, 2 * (start - 1)]) : long.MinValue;
        for (rows = rows.From(2 * start); start < end; start++, rows = rows.From(2))
        {
            int subject = (int)m[Work.AsLongs(rows), 1], control = (ranked.Count - 1 - subject) >> 31;
            if (subject < all)
            {
                long key = Key.Of(m[rows, 0]);
                int cases = rank - controls, place = cases + ((controls - cases) & control), offset = place * ranked.Keys.Step;
                m[ranked.Keys.Lane(offset + (toKeys & control)), 0] = key;
                m[ranked.Below.Lane(offset + (toBelow & control)), 0] = rank - place;
                m[ranked.AtOrBelow.Lane(offset + (toAtOrBelow & control)), 0] = rank - place;
                if (linked > 0)
                {
                    m[subjects.Lane(offset + (toSubjects & control)), 0] = subject - (ranked.Count & control);
                }

                tied |= key == before ? 1 : 0;
                (before, rank, controls) = (key, rank + 1, controls - control);
            }
        }

        bool any = m.Any(tied > 0);
        for (int kind = 0; any && count > 0 && kind < 2; kind++)
        {
            Ranked group = Samples.Class(m, series, kind);
            (start, end) = Team.PartOf(m, 0, group.Count);
            PlacementKernel.Place(m, group, Samples.Class(m, series, 1 - kind), start, end);
        }
    }
}
