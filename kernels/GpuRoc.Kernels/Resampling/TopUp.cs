using ILGPU.IR.Intrinsics;

namespace GpuRoc.Kernels;

/// <summary>The single draws that bring a stratum's counts to their total.</summary>
internal static unsafe class TopUp<TMemory, TInt>
    where TMemory : struct, IMemory
    where TInt : struct, IIntLanes<TInt>
{
    /// <summary>A vector makes this many picks before it counts them, a block at a time.</summary>
    private const int Batch = 768, Block = 4;

    /// <summary>A pick's lane stands this far after it.</summary>
    private const int Room = Batch + Launch.MaxLanes;

    /// <param name="words">A word for each pick. One that is drawn again takes another, a range further on.</param>
    [MethodImpl(AggressiveInlining)]
    public static void Draw(TMemory m, Local<int> counts, Stratum stratum, TInt missing, Words<TInt> words)
    {
        (var picker, int list) = (new Picker(stratum), stratum.Picking == Picking.ListedSubject ? stratum.TopUp : -1);
        if (TInt.Count > 1)
        {
            ByLanes(m, counts, picker, list, missing, words);
            return;
        }

        for (int turn = m.Member; turn < TInt.At(missing, 0); turn += m.Members)
        {
            int pick = TInt.At(picker.Pick(m, words.From(turn)), 0);
            m.Add(counts, list >= 0 ? m[new Column<int>(list, 1), pick] : pick, 1);
        }
    }

    /// <summary>
    /// Lanes need very unequal numbers of picks, so a vector makes one lane's side by side. All are listed first, and then
    /// counted in one loop.
    /// </summary>
    /// <remarks>No device calls it. ILGPU cannot read its use of the stack, and does not try to read an intrinsic.</remarks>
    [IntrinsicImplementation]
    [MethodImpl(AggressiveOptimization)]
    [SkipLocalsInit]
    private static void ByLanes(TMemory m, Local<int> counts, Picker given, int list, TInt missing, Words<TInt> keyed)
    {
        int* picks = stackalloc int[2 * Room];
        (Picker picker, TInt onward) = (given, Words<TInt>.Stride(TInt.Count));
        int held = 0;
        for (int lane = 0; lane < TInt.Count; lane++)
        {
            for (int done = 0, wanted = TInt.At(missing, lane), more; done < wanted; done += more)
            {
                more = Math.Min(wanted - done, Batch - held);
                (Words<TInt> words, TInt tag) = (keyed.Abreast(lane).From(done), lane);
                for (int at = held; at < held + more; at += TInt.Count, words = words.After(onward))
                {
                    TInt.Store(picker.Pick(m, words), ref picks[at]);
                    TInt.Store(tag, ref picks[Room + at]);
                }

                held += more;
                if (held == Batch)
                {
                    Count(m, counts, list, (uint*)picks, held);
                    held = 0;
                }
            }
        }

        // The spare fills up the last block.
        TInt.Store(picker.Spare, ref picks[held]);
        TInt.Store(TInt.Indices, ref picks[Room + held]);
        Count(m, counts, list, (uint*)picks, held);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static void Count(TMemory m, Local<int> counts, int list, uint* picks, int count)
    {
        fixed (int* tally = &m[counts, 0], cells = &m[new Column<int>(Math.Max(list, 0), 1), 0])
        {
            for (uint* end = picks + count; picks < end; picks += Block)
            {
                nuint a = picks[0], b = picks[1], c = picks[2], d = picks[3], lanes = (nuint)TInt.Count;
                if (list >= 0)
                {
                    (a, b, c, d) = ((uint)cells[a], (uint)cells[b], (uint)cells[c], (uint)cells[d]);
                }

                (a, b) = ((a * lanes) + picks[Room], (b * lanes) + picks[Room + 1]);
                (c, d) = ((c * lanes) + picks[Room + 2], (d * lanes) + picks[Room + 3]);
                tally[a]++;
                tally[b]++;
                tally[c]++;
                tally[d]++;
            }
        }
    }

    /// <summary>
    /// Turns a random word into a subject or a cell. The few words that do not divide evenly among the subjects pick a spare, and
    /// are drawn again (Lemire 2019).
    /// </summary>
    private readonly struct Picker
    {
        public readonly TInt Spare;
        private readonly TInt biased;
        private readonly int table;

        [MethodImpl(AggressiveInlining)]
        public Picker(Stratum stratum)
        {
            (Spare, table) = stratum.Picking == Picking.Cell ? (stratum.Cells, stratum.TopUp) : (stratum.Subjects, 0);

            // Flipping the sign bit makes a signed comparison unsigned.
            biased = stratum.Uneven ^ int.MinValue;
        }

        [MethodImpl(AggressiveInlining)]
        public TInt Pick(TMemory m, Words<TInt> words)
        {
            TInt pick = Try(m, words.First);
            while (TInt.AnyLess(Spare - 1, pick))
            {
                words = words.From(Words<TInt>.Range);
                pick = TInt.IfLess(pick, Spare, pick, Try(m, words.First));
            }

            return pick;
        }

        [MethodImpl(AggressiveInlining)]
        private TInt Try(TMemory m, TInt bits) => table != 0
            ? new AliasTable(table).Draw(m, bits)
            : TInt.IfLess((bits * Spare) ^ int.MinValue, biased, Spare, TInt.MultiplyHigh(bits, Spare));
    }
}
