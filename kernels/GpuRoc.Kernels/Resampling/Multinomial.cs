namespace GpuRoc.Kernels;

/// <summary>
/// How often each cell is drawn in a resample. Poisson counts are multinomial given their total, so a few more single draws
/// make them multinomial with the wanted total. That leaves little to scatter, which is the slow part.
/// </summary>
internal static class Multinomial<TMemory, TInt>
    where TMemory : struct, IMemory
    where TInt : struct, IIntLanes<TInt>
{
    /// <summary>Each use of the random words has a range of this many. The Poisson counts take the first.</summary>
    private const int Range = 1 << 27;

    private const int Escapes = Range, Picks = 3 * Range;

    /// <summary>In place of an attempt's number, the stream of the bulk's binomial draw.</summary>
    private const int BulkStream = -1;

    /// <summary>A vector makes this many picks before it counts them, a block at a time.</summary>
    private const int Batch = Stratum.VectorRows - 2, Block = 4;

    /// <summary>Spreads each lane's total at random over a stratum. A vector overwrites the row after the last cell.</summary>
    /// <param name="spare">A vector's scratch.</param>
    [MethodImpl(AggressiveOptimization)]
    public static void Draw(TMemory m, Local<int> counts, Local<int> spare, Stratum stratum, TInt total, StreamName<TInt> name)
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

        TInt inBulk = 0;
        if (stratum.BulkSubjects > 0)
        {
            inBulk = Binomial<TInt>.Draw(name.Open(BulkStream), missing, stratum.BulkSubjects, stratum.Subjects);
        }

        if (TInt.Count > 1)
        {
            TInt.Store(TInt.Load(ref m[counts, stratum.Bulk]) + inBulk, ref m[counts, stratum.Bulk]);
            TopUpLanes(m, counts, spare, stratum, missing - inBulk, words);
            return;
        }

        if (m.Member == 0 && TInt.AnyLess(0, inBulk))
        {
            m.Add(counts, stratum.Bulk, TInt.First(inBulk));
        }

        var picker = new Picker(stratum);
        for (int turn = m.Member, turns = TInt.First(missing - inBulk); turn < turns; turn += m.Members)
        {
            int pick = TInt.First(picker.Pick(m, words, turn));
            m.Add(counts, stratum.Picking == Picking.ListedSubject ? m[new Column<int>(stratum.TopUp, 1), pick] : pick, 1);
        }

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
        (Words<TInt> words, TInt drawn, int stride) = (keyed, 0, stratum.Picking == Picking.Subject ? 2 : 0);
        for (int pair = m.Member, pairs = stratum.Pairs, step = stride > 0 ? 0 : 3; pair < pairs; pair += m.Members)
        {
            var fields = new Column<int>(stratum.Poisson + (pair * step), 1);
            var table = new Column<int>(m[fields, 0], 1);
            TInt both = TInt.ChooseHalves(m, table, words.At(pair)), first = both & Escape, second = both >>> 16;
            if (TInt.AnyLess(0, (both + 0x10001) & 0x100010))
            {
                var rest = new AliasTable(m[table, HalfTable.Rows]);
                first = TInt.IfLess(first, Escape, first, Escaped(m, rest, keyed, 2 * pair));
                second = TInt.IfLess(second, Escape, second, Escaped(m, rest, keyed, (2 * pair) + 1));
            }

            TInt.Store(first, ref m[Work.OfLanes<TInt>(counts), m[fields, 1] + (pair * stride)]);
            TInt.Store(second, ref m[Work.OfLanes<TInt>(counts), m[fields, 2] + (pair * stride)]);
            drawn += first + second;
        }

        return drawn;
    }

    [MethodImpl(AggressiveInlining)]
    private static TInt Escaped(TMemory m, AliasTable rest, Words<TInt> words, int index) =>
        rest.Draw(m, words.At(Escapes + index));

    [MethodImpl(AggressiveOptimization)]
    private static TInt FillSingles(TMemory m, Local<int> counts, Stratum stratum, Words<TInt> keyed)
    {
        (Words<TInt> words, TInt drawn, int pairs, bool listed) = (keyed, 0, stratum.Pairs, stratum.Picking != Picking.Subject);
        var list = new Column<int>(stratum.Poisson + (listed ? 3 * pairs : 3), 1);
        counts = Work.OfLanes<TInt>(counts).From(listed ? 0 : 2 * pairs);
        for (int single = m.Member, singles = stratum.Cells - (2 * pairs); single < singles; single += m.Members)
        {
            TInt count = new AliasTable(m[list, 2 * single]).Draw(m, words.At(pairs + single));
            TInt.Store(count, ref m[counts, m[list, (2 * single) + 1]]);
            drawn += count;
        }

        return drawn;
    }

    /// <summary>A lane that needs no more picks takes the spare. Row 0 gets how many each lane needs of the batch.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void TopUpLanes(
        TMemory m, Local<int> counts, Local<int> spare, Stratum stratum, TInt missing, Words<TInt> keyed)
    {
        (Words<TInt> words, var picker, Local<int> picks) = (keyed, new Picker(stratum), Work.OfLanes<TInt>(spare));
        for (int first = 0; TInt.AnyLess(0, missing); first += Batch, missing -= Batch)
        {
            for (int row = 0; row < Batch && TInt.AnyLess(row & -Block, missing); row++)
            {
                TInt.Store(TInt.IfLess(row, missing, picker.Pick(m, words, first + row), picker.Spare), ref m[picks, row + 1]);
            }

            TInt.Store(TInt.IfLess(missing, Batch, missing, Batch), ref m[picks, 0]);
            Count(m, counts, spare, stratum.Picking == Picking.ListedSubject ? stratum.TopUp : -1);
        }
    }

    /// <summary>
    /// Counts the picks lane by lane, since lanes have very unequal numbers of them. They go through the list of each subject's
    /// cell, unless its start is negative.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Count(TMemory m, Local<int> counts, Local<int> scratch, int list)
    {
        var cellOf = new Column<int>(list, 1);
        for (int lane = 0; lane < TInt.Count; lane++)
        {
            Local<int> tally = Work.OfLanes<TInt>(counts).Lane(lane), picks = Work.OfLanes<TInt>(scratch).Lane(lane);
            for (int turns = m[picks, 0]; turns > 0; turns -= Block, picks = picks.From(Block))
            {
                // Reading a block first spares the loads from waiting on the stores.
                int a = m[picks, 1], b = m[picks, 2], c = m[picks, 3], d = m[picks, 4];
                if (list >= 0)
                {
                    (a, b, c, d) = (m[cellOf, a], m[cellOf, b], m[cellOf, c], m[cellOf, d]);
                }

                m[tally, a]++;
                m[tally, b]++;
                m[tally, c]++;
                m[tally, d]++;
            }
        }
    }

    /// <summary>
    /// Turns a random word into a subject or a cell. The few words that do not divide evenly among the subjects pick a spare, and
    /// are drawn again (Lemire 2019).
    /// </summary>
    private readonly struct Picker
    {
        public readonly int Spare;
        private readonly int table, biased;

        [MethodImpl(AggressiveInlining)]
        public Picker(Stratum stratum)
        {
            (Spare, table) = stratum.Picking == Picking.Cell ? (stratum.Cells, stratum.TopUp) : (stratum.Subjects, 0);

            // Flipping the sign bit makes a signed comparison unsigned.
            biased = stratum.Uneven ^ int.MinValue;
        }

        [MethodImpl(AggressiveInlining)]
        public TInt Pick(TMemory m, Words<TInt> words, int turn)
        {
            TInt pick = Spare;
            uint index = (uint)(Picks + turn);
            do
            {
                TInt bits = words.At((int)index);
                pick = TInt.IfLess(pick, Spare, pick, table != 0 ? new AliasTable(table).Draw(m, bits)
                    : TInt.IfLess((bits * Spare) ^ int.MinValue, biased, Spare, TInt.MultiplyHigh(bits, Spare)));
                index += Range;
            }
            while (TInt.AnyLess(Spare - 1, pick));
            return pick;
        }
    }
}
