namespace GpuRoc.Kernels;

/// <summary>Sorts and places simulated samples, a series in each lane or team. Both classes go through one network.</summary>
internal readonly record struct NetworkSortKernel(Samples Samples, Unsorted Scores) : ILaneKernel, ITeamwork
{
    /// <summary>With more subjects, a CPU's launch has too few series to fill the lanes.</summary>
    public const int MostSubjects = 4096;

    /// <summary>What placing can find between neighbours.</summary>
    private const int Tie = 1, Disorder = 2;

    public Demand Demand => new(true, Room, Room);

    public int Span => 16 * Room;

    /// <summary>The bits of a subject's number.</summary>
    private int Mask { get; } = (2 << int.Log2(Samples.Cases.Room + Samples.Controls.Room)) - 1;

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
        var keys = new TaggedKeys(Work.AsLongs(work.LocalReals), work.LocalInts, Mask);
        for (int lane = 0; lane < lanes; lane += TReal.Count)
        {
            int used = Math.Min(TReal.Count, lanes - lane), count = m.HasTeam ? Room : 0;
            for (int series = first + lane; !m.HasTeam && series < first + lane + used; series++)
            {
                count = Math.Max(count, Samples.Sizes.Places(m, series, 0) + Samples.Sizes.Places(m, series, 1));
            }

            for (int offset = 0; offset < used; offset++)
            {
                Fetch<TMemory, TReal>(m, first + lane + offset, keys.Lane(offset), count);
            }

            Sort<TMemory, TReal>(m, keys, count);
            for (int offset = 0; offset < used; offset++)
            {
                Place<TMemory, TReal>(m, first + lane + offset, keys.Lane(offset), work.IsIdle);
            }
        }
    }

    /// <summary>A vector's rows are neighbours, so that it touches no more of the cache than it must.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TaggedKeys Packed<TReal>(TaggedKeys keys) where TReal : struct, IRealLanes<TReal> =>
        TReal.Count > 1 ? new(new(keys.Words.Start, TReal.Count), new(keys.Tails.Start, TReal.Count), keys.Mask) : keys;

    [MethodImpl(AggressiveOptimization)]
    private static void Sort<TMemory, TReal>(TMemory m, TaggedKeys keys, int count)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal> =>
        Team.Sort<TMemory, TReal>(m, Packed<TReal>(keys).Words, count);

    /// <summary>Subjects are numbered through the cases and then the controls.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Fetch<TMemory, TReal>(TMemory m, int series, TaggedKeys given, int count)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        (TaggedKeys keys, int first) = (Packed<TReal>(given), 0);
        for (int kind = 0; kind < 2; kind++)
        {
            (Column<double> scores, int places) = (Scores.Class(kind)[series].Dense, Samples.Sizes.Places(m, series, kind));
            for (int i = m.Member; i < places; i += m.Members)
            {
                keys.Put(m, first + i, Key.Of(m[scores, i]));
            }

            first += places;
        }

        for (int row = first + m.Member; row < count; row += m.Members)
        {
            m[keys.Words, row] = TaggedKeys.Padding;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Place<TMemory, TReal>(TMemory m, int series, TaggedKeys keys, bool idle)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        int cases = Samples.Sizes.Places(m, series, 0), count = idle ? 0 : cases + Samples.Sizes.Places(m, series, 1), found;
        bool again;
        do
        {
            found = Deal<TMemory, TReal>(m, series, keys, cases, count);
            again = m.Any(found >= Disorder);
            if (m.HasTeam || again)
            {
                Packed<TReal>(keys).Mend(m, again ? count : 0);
            }
        }
        while (again);

        bool tied = m.Any(found > 0);
        for (int kind = 0; tied && count > 0 && kind < 2; kind++)
        {
            Ranked group = Samples.Class(m, series, kind);
            (int start, int end) = Team.PartOf(m, 0, group.Count);
            PlacementKernel.Place(m, group, Samples.Class(m, series, 1 - kind), start, end);
        }
    }

    /// <summary>
    /// Deals the sorted subjects back to their classes as if none were tied. It goes by masks, since a branch on the class could
    /// not be foreseen.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private int Deal<TMemory, TReal>(TMemory m, int series, TaggedKeys given, int cases, int count)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        TaggedKeys keys = Packed<TReal>(given);
        (int start, int end) = Team.PartOf(m, 0, count);
        int controls = 0, found = 0;
        for (int row = start; m.HasTeam && row < end; row++)
        {
            controls += keys.SubjectOf(m[keys.Words, row]) >= cases ? 1 : 0;
        }

        // All these grids have one step, and in each the controls' rows follow the cases'.
        (Ranked ranked, int room) = (Samples.Cases.Of(series, 0, 0), Samples.Cases.Room);
        controls = (int)Team.Scan(m, controls).Before;
        if (Samples.Linked)
        {
            List(m, keys, Samples.Cases.Subjects[series], new(start, end), cases, start - controls, room + controls);
        }

        long before = start > 0 && start < end ? keys.KeyOf(m, m[keys.Words, start - 1]) : long.MinValue;
        for (int rank = start; rank < end; rank++)
        {
            long word = m[keys.Words, rank], key = keys.KeyOf(m, word);
            int control = (cases - 1 - keys.SubjectOf(word)) >> 31, passed = rank - controls;

            // A case's place is the cases passed, and the controls are those below it. For a control the two change over.
            int swap = (controls - passed) & control, offset = (passed + swap + (room & control)) * ranked.Keys.Step;
            m[ranked.Keys.Lane(offset), 0] = key;
            m[ranked.Below.Lane(offset), 0] = controls - swap;
            m[ranked.AtOrBelow.Lane(offset), 0] = controls - swap;
            if (key <= before)
            {
                found |= key < before ? Disorder : Tie;
            }

            (before, controls) = (key, controls - control);
        }

        return found;
    }

    /// <summary>Lists the subjects at their classes' places, given the next row of each class.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void List<TMemory>(
        TMemory m, TaggedKeys keys, Column<int> subjects, Stretch ranks, int cases, int ofCase, int ofControl)
        where TMemory : struct, IMemory
    {
        for (int rank = ranks.Start; rank < ranks.End; rank++)
        {
            int subject = keys.SubjectOf(m[keys.Words, rank]), control = (cases - 1 - subject) >> 31;
            m[subjects, ofCase + ((ofControl - ofCase) & control)] = subject - (cases & control);
            (ofCase, ofControl) = (ofCase + 1 + control, ofControl - control);
        }
    }
}
