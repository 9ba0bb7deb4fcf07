namespace GpuRoc.Kernels;

/// <summary>
/// The average precision of rows that all weigh the same, by the step rule. It counts in whole numbers, so only a tie with cases
/// needs reals, for one division.
/// </summary>
internal readonly record struct CountedPrecision(PrecisionMeasure Measure) : IWalk
{
    [MethodImpl(AggressiveOptimization)]
    public void Evaluate<TMemory, TInt, TReal>(
        TMemory m, RowLists lists, Placing placing, int series, Local<int> counts, Local<double> values)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        RowList list = lists.Of(m, placing.Task, series);
        (Stretch part, Column<int> entries, Column<int> units) = (list.PartOf(m), list.Entries, list.UnitOf.Dense);
        counts = Work.OfLanes<TInt>(counts);

        // A member starts from the cases and the subjects before its part.
        long passed = 0;
        for (int place = part.Start; m.HasTeam && place < part.End; place++)
        {
            long count = m[counts, m[units, Entry.Row(m[entries, place])]];
            passed += (count << 32) + (count & (Entry.Class(m[entries, place]) - 1));
        }

        Scanned<long> scanned = Team.Scan(m, passed);
        TInt above = placing.Above<TMemory, TInt>(m, 0), hits = above + (int)scanned.Before, before = hits;
        TInt subjects = above + placing.Above<TMemory, TInt>(m, 1) + (int)(scanned.Before >> 32);
        TReal low = 0, high = 0;
        for (int place = part.Start, end = part.End, withCases = 0; place < end; place++)
        {
            int entry = m[entries, place], isCase = Entry.Class(entry) - 1;
            TInt count = TInt.Load(ref m[counts, m[units, Entry.Row(entry)]]);
            (hits, subjects, withCases) = (hits + (count & isCase), subjects + count, withCases | isCase);
            if ((entry & withCases & Entry.EndsTie) != 0)
            {
                TInt cases = hits - before, called = TInt.IfLess(0, subjects, subjects, 1);
                low += TReal.From(hits, false) / TReal.From(called, false) * TReal.From(cases, false);
                if (TInt.Count > TReal.Count)
                {
                    high += TReal.From(hits, true) / TReal.From(called, true) * TReal.From(cases, true);
                }

                (before, withCases) = (hits, 0);
            }
        }

        if (m.HasTeam)
        {
            (low, hits, subjects) = (Team.Sum<TMemory, TReal>(m, low, 0).First, (int)scanned.Total, (int)(scanned.Total >> 32));
        }

        for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
        {
            var totals = new Weights<TReal>(TReal.From(hits, lane > 0), TReal.From(subjects - hits, lane > 0));
            placing.Put(m, values.Lane(lane), series, Measure, new Passed<TReal>(new(lane > 0 ? high : low), totals));
        }
    }
}
