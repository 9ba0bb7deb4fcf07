namespace GpuRoc.Kernels;

/// <summary>
/// How often each cell is drawn in a resample. Poisson counts are multinomial given their total, so a few more single draws
/// make them multinomial with the wanted total. That leaves little to scatter, which is the slow part.
/// </summary>
internal static class Multinomial<TMemory, TInt>
    where TMemory : struct, IMemory
    where TInt : struct, IIntLanes<TInt>
{
    /// <summary>Where these take their random words. The Poisson counts take the first.</summary>
    private const int Escapes = Words<TInt>.Range, Picks = 3 * Words<TInt>.Range;

    /// <summary>In place of an attempt's number, the stream of the bulk's binomial draw.</summary>
    private const int BulkStream = -1;

    /// <summary>Spreads each lane's total at random over a stratum. A vector overwrites the row after the last cell.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Draw(TMemory m, Local<int> counts, Stratum stratum, TInt total, StreamName<TInt> name)
    {
        // A lane that overshoots starts again with other words. The others repeat their draws, which needs no masks.
        TInt attempt = 0, missing;
        Words<TInt> words;
        do
        {
            m.Sync();
            words = new(name.Open(attempt));
            missing = total - Team.Sum(m, FillPairs(m, counts, stratum, words) + FillSingles(m, counts, stratum, words));
            attempt = TInt.CountLess(attempt, missing, 0);
        }
        while (m.Any(TInt.AnyLess(missing, 0)));

        if (stratum.BulkSubjects > 0)
        {
            TInt inBulk = Binomial<TInt>.Draw(name.Open(BulkStream), missing, stratum.BulkSubjects, stratum.Subjects);
            for (int lane = 0; m.Member == 0 && lane < TInt.Count; lane++)
            {
                m.Add(counts.Lane(lane), stratum.Bulk, TInt.At(inBulk, lane));
            }

            missing -= inBulk;
        }

        TopUp<TMemory, TInt>.Draw(m, counts, stratum, missing, words.From(Picks));
        m.Sync();
    }

    /// <summary>Adds up a stretch of counts that start in row 1, and may store the running totals in their place.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static TInt Accumulate(TMemory m, Local<int> counts, Stretch stretch, TInt before, bool store)
    {
        TInt total = before;
        for (int i = stretch.Start + 1; i <= stretch.End; i++)
        {
            ref int row = ref m[Work.OfLanes<TInt>(counts), i];
            total += TInt.Load(ref row);
            if (store)
            {
                TInt.Store(total, ref row);
            }
        }

        return total;
    }

    /// <summary>
    /// Draws two counts from each word. A table of 16 bits cannot hold a count's whole distribution, so its last outcome is an
    /// escape to a table of the rest.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static TInt FillPairs(TMemory m, Local<int> counts, Stratum stratum, Words<TInt> keyed)
    {
        const int Escape = HalfTable.Columns - 1;

        // Either each pair has three fields in the list, or one entry serves all and each pair's rows are two further on.
        (int fieldsEach, int rowsEach) = stratum.Picking == Picking.Subject ? (0, 2) : (3, 0);
        int rowStep = rowsEach * Work.OfLanes<TInt>(counts).Step;
        int field = stratum.Poisson + (m.Member * fieldsEach), row = counts.Start + (m.Member * rowStep);
        Words<TInt> words = keyed.From(m.Member);
        TInt drawn = 0, onward = Words<TInt>.Stride(m.Members), bits = words.First;
        for (int pair = m.Member, pairs = stratum.Pairs; pair < pairs; pair += m.Members)
        {
            (var fields, Local<int> rows) = (new Column<int>(field, 1), Work.OfLanes<TInt>(new(row, counts.Step)));
            var table = new Column<int>(m[fields, 0], 1);
            TInt both = TInt.ChooseHalves(m, table, bits), first = both & Escape, second = both >>> 16;

            // The next word is hashed a turn ahead, so that a CPU has two short chains of work in place of one long one.
            words = words.After(onward);
            bits = words.First;
            if (TInt.AnySet(both + 0x10001, 0x100010))
            {
                var rest = new AliasTable(m[table, HalfTable.Rows]);
                first = TInt.IfLess(first, Escape, first, rest.Draw(m, keyed.From(Escapes + (2 * pair)).First));
                second = TInt.IfLess(second, Escape, second, rest.Draw(m, keyed.From(Escapes + (2 * pair) + 1).First));
            }

            TInt.Store(first, ref m[rows, m[fields, 1]]);
            TInt.Store(second, ref m[rows, m[fields, 2]]);
            (drawn, field, row) = (drawn + first + second, field + (m.Members * fieldsEach), row + (m.Members * rowStep));
        }

        return drawn;
    }

    [MethodImpl(AggressiveOptimization)]
    private static TInt FillSingles(TMemory m, Local<int> counts, Stratum stratum, Words<TInt> keyed)
    {
        (int pairs, bool listed) = (stratum.Pairs, stratum.Picking != Picking.Subject);
        var list = new Column<int>(stratum.Poisson + (listed ? 3 * pairs : 3), 1);
        counts = Work.OfLanes<TInt>(counts).From(listed ? 0 : 2 * pairs);
        Words<TInt> words = keyed.From(pairs + m.Member);
        TInt drawn = 0, onward = Words<TInt>.Stride(m.Members), bits = words.First;
        for (int single = m.Member, singles = stratum.Cells - (2 * pairs); single < singles; single += m.Members)
        {
            TInt count = new AliasTable(m[list, 2 * single]).Draw(m, bits);
            words = words.After(onward);
            bits = words.First;
            TInt.Store(count, ref m[counts, m[list, (2 * single) + 1]]);
            drawn += count;
        }

        return drawn;
    }
}
