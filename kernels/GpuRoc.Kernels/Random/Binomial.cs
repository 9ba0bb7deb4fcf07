namespace GpuRoc.Kernels;

/// <summary>An <see cref="AliasTable"/>'s entries for each binomial of n trials with chance k / n, one after another.</summary>
/// <param name="Columns">The entries for each k; 0 if n is too large for tables.</param>
internal readonly record struct BinomialTables(Column<int> Entries, long Columns)
{
    [MethodImpl(AggressiveInlining)]
    public TInt Draw<TMemory, TInt>(TMemory m, TInt k, TInt bits)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        TInt mask = (int)Columns - 1;
        return AliasTable.Choose(bits, TInt.Gather(m, Entries.Dense, (k * (int)Columns) + (bits & mask)), mask);
    }
}

internal static class Binomial<TInt> where TInt : struct, IIntLanes<TInt>
{
    /// <summary>
    /// An exact binomial draw with chance numerator / denominator, in integers. Each trial is a uniform number revealed a bit
    /// at a time: a binary digit of the chance decides half of the open trials, and a bit count says how many that is.
    /// </summary>
    /// <remarks>Every lane takes one word a turn, whatever the others do, so a draw does not depend on the width.</remarks>
    [MethodImpl(AggressiveOptimization)]
    public static TInt Draw(Xoshiro<TInt> stream, TInt trials, TInt numerator, int denominator)
    {
        Xoshiro<TInt> bits = stream;
        TInt successes = 0, open = TInt.IfLess(0, numerator, trials, 0), unseen = open, decided = 0;
        TInt twice = numerator + numerator;
        while (TInt.AnyLess(0, open))
        {
            while (!TInt.AnyLess(unseen, 33))
            {
                decided += BitCount(bits.Next());
                unseen -= 32;
            }

            TInt taken = TInt.IfLess(unseen, 31, unseen, 30);
            decided += BitCount(bits.Next() & TInt.IfLess(unseen, 32, TInt.PowerOfTwo(taken) - 1, -1));
            unseen -= TInt.IfLess(unseen, 32, taken, 32);

            // Lanes that have seen a bit of every open trial move on to the next digit, by long division.
            TInt settled = TInt.IfLess(0, unseen, 0, decided);
            TInt remainder = TInt.IfLess(twice, denominator, twice, twice - denominator);
            successes += TInt.IfLess(twice, denominator, 0, settled);
            open -= settled;
            decided -= settled;
            twice = TInt.IfLess(0, unseen, twice, remainder + remainder);
            unseen = TInt.IfLess(0, unseen, unseen, open);
        }

        return successes;
    }

    [MethodImpl(AggressiveInlining)]
    private static TInt BitCount(TInt x)
    {
        x -= (x >>> 1) & 0x55555555;
        x = (x & 0x33333333) + ((x >>> 2) & 0x33333333);
        return (((x + (x >>> 4)) & 0x0F0F0F0F) * 0x01010101) >>> 24;
    }
}
