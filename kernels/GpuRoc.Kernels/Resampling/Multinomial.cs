namespace GpuRoc.Kernels;

/// <summary>
/// How often each cell is drawn in a resample. Poisson counts are multinomial given their total, so a few more single draws
/// make them multinomial with the wanted total. That leaves little to scatter, which is the slow part.
/// </summary>
internal static class Multinomial<TMemory, TInt>
    where TMemory : struct, IMemory
    where TInt : struct, IIntLanes<TInt>
{
    /// <summary>So many cells share a stream, which lets threads share a resample without changing it.</summary>
    private const int StreamCells = 1 << 12;

    /// <summary>In place of an attempt's number, the stream of the bulk's binomial draw.</summary>
    private const int BulkStream = -1;

    /// <summary>The picks that are counted together.</summary>
    private const int Block = 4;

    /// <summary>Spreads each lane's total at random over a stratum. A vector overwrites the row after the last cell.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Draw(
        TMemory m, Column<int> counts, Column<int> scratch, Stratum stratum, TInt total, StreamName<TInt> name)
    {
        var stored = new StoredCounts<TInt>(counts);
        if (TInt.Count == 1)
        {
            DrawAlone(m, stored, stratum, total, name);
            return;
        }

        Progress progress = Start(m, ref stored, stratum, total, name);
        TInt.Store(0, ref m[counts, stratum.Cells]);
        while (TInt.AnyLess(0, progress.Missing))
        {
            progress = Pick(m, scratch, stratum, progress);
            Count(m, counts, scratch, stratum.Picking == Picking.ListedSubject ? stratum.TopUp : -1);
        }
    }

    /// <summary>Adds up a stretch of counts that start in row 1, and may store the running totals in their place.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static TInt Accumulate(TMemory m, Column<int> counts, Stretch stretch, TInt before, bool store)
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

    /// <summary>The same for a single lane, which counts each pick at once, and so needs no scratch.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static TCounts DrawAlone<TCounts>(TMemory m, TCounts counts, Stratum stratum, TInt total, StreamName<TInt> name)
        where TCounts : struct, ICellCounts<TInt>
    {
        Progress progress = Start(m, ref counts, stratum, total, name);
        Xoshiro<TInt> bits = progress.Stream;
        var picker = new Picker(stratum);
        var cellOf = new Column<int>(stratum.TopUp, 1);
        for (int missing = TInt.First(progress.Missing); missing > 0;)
        {
            int pick = TInt.First(picker.Pick(m, bits.Next()));
            if (pick < picker.Spare)
            {
                counts.Add(m, stratum.Picking == Picking.ListedSubject ? m[cellOf, pick] : pick, 1);
                missing--;
            }
        }

        return counts;
    }

    /// <summary>Draws all but the single draws.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Progress Start<TCounts>(TMemory m, ref TCounts counts, Stratum stratum, TInt total, StreamName<TInt> name)
        where TCounts : struct, ICellCounts<TInt>
    {
        // A lane that overshoots starts again on its next streams. The others repeat their draws, which needs no masks.
        TInt attempt = 0;
        TCounts empty = counts;
        Progress progress;
        do
        {
            progress = new(total, default);
            counts = empty;
            for (int first = 0; first < stratum.Cells; first += StreamCells)
            {
                var tables = new Column<int>(stratum.Poisson, stratum.Picking == Picking.Subject ? 0 : 1);
                int cells = Math.Min(StreamCells, stratum.Cells - first);
                progress = Fill(m, ref counts, cells, tables.From(first), new(progress.Missing, name.Open(attempt + first)));
            }

            attempt = TInt.CountLess(attempt, progress.Missing, 0);
        }
        while (TInt.AnyLess(progress.Missing, 0));

        if (stratum.BulkSubjects > 0)
        {
            TInt inBulk = Binomial<TInt>.Draw(name.Open(BulkStream), progress.Missing, stratum.BulkSubjects, stratum.Subjects);
            counts.Add(m, stratum.Bulk, inBulk);
            progress = new(progress.Missing - inBulk, progress.Stream);
        }

        return progress;
    }

    [MethodImpl(AggressiveOptimization)]
    private static Progress Fill<TCounts>(TMemory m, ref TCounts counts, int cells, Column<int> tables, Progress before)
        where TCounts : struct, ICellCounts<TInt>
    {
        Xoshiro<TInt> bits = before.Stream;
        TInt missing = before.Missing;
        TCounts local = counts;
        for (; cells > 0; cells--, tables = tables.From(1))
        {
            TInt count = new AliasTable(m[tables, 0]).Draw(m, bits.Next());
            local.Next(m, count);
            missing -= count;
        }

        counts = local;
        return new(missing, bits);
    }

    /// <summary>
    /// Picks single draws until none is missing or the scratch is full. Row 0 gets the rows that each lane used.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static Progress Pick(TMemory m, Column<int> scratch, Stratum stratum, Progress before)
    {
        Xoshiro<TInt> bits = before.Stream;
        Column<int> picks = Work.OfLanes<TInt>(scratch);
        var picker = new Picker(stratum);
        TInt missing = before.Missing, spare = picker.Spare, turns = 0;
        for (int first = 1; first + Block <= Stratum.ScratchRows && TInt.AnyLess(0, missing); first += Block)
        {
            for (int row = first; row < first + Block; row++)
            {
                TInt pick = picker.Pick(m, bits.Next());
                TInt.Store(TInt.IfLess(0, missing, pick, spare), ref m[picks, row]);
                turns = TInt.CountLess(turns, 0, missing);
                missing -= TInt.CountLess(0, pick, spare);
            }
        }

        TInt.Store(turns, ref m[picks, 0]);
        return new(missing, bits);
    }

    /// <summary>
    /// Counts the picks lane by lane, since lanes have very unequal numbers of them. They go through the list of each subject's
    /// cell, unless its start is negative.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void Count(TMemory m, Column<int> counts, Column<int> scratch, int list)
    {
        var cellOf = new Column<int>(list, 1);
        for (int lane = 0; lane < TInt.Count; lane++)
        {
            Column<int> tally = Work.OfLanes<TInt>(counts).Lane(lane), picks = Work.OfLanes<TInt>(scratch).Lane(lane);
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

            // 2³² mod the choices. Flipping the sign bit makes a signed comparison unsigned.
            biased = (((int.MaxValue % Spare) + 1) * 2 % Spare) ^ int.MinValue;
        }

        [MethodImpl(AggressiveInlining)]
        public TInt Pick(TMemory m, TInt bits) => table != 0
            ? new AliasTable(table).Draw(m, bits)
            : TInt.IfLess((bits * Spare) ^ int.MinValue, biased, Spare, TInt.MultiplyHigh(bits, Spare));
    }

    /// <summary>The draws that each lane still lacks, and its stream.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Progress(TInt missing, Xoshiro<TInt> stream)
    {
        public readonly TInt Missing = missing;
        public readonly Xoshiro<TInt> Stream = stream;
    }
}
