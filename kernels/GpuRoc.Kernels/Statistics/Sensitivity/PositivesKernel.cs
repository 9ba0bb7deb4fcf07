namespace GpuRoc.Kernels;

/// <summary>
/// Bootstrap replicates of the number of positive cases. The controls matter only through the cut-off, and the cases only
/// through a binomial count, so a replicate is two draws and no subject is touched.
/// </summary>
internal readonly record struct PositivesKernel(
    int Cases, CutoffDistribution Distribution, BinomialTables Tables, RandomKey Key, Grid<long> Replicates) : ILaneKernel
{
    /// <summary>An item draws for this many vectors, which share the cost of its key.</summary>
    private const int Vectors = 16;

    public Demand Demand => Demand.Integers;

    public int Items(Launch launch, int width) => launch.DataSets * Stretches.Covering(launch.Replicates, Vectors * width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int length = Vectors * TInt.Count, each = Stretches.Covering(work.Launch.Replicates, length);
        int series = work.Item / each, start = work.Item % each * length, run = Key.RunOf(m, work.Launch.Run(series), series);
        int least = Distribution.Least(m, series), most = Distribution.Most(m, series);
        var words = new Words<TInt>(new StreamName<TInt>(Key, run, 0, Purpose.Positives, 0).Open(0));
        (Column<int> thresholds, Column<long> replicates) = (Distribution.Thresholds[series], Replicates[series]);
        for (int offset = start, end = Math.Min(start + length, work.Launch.Replicates); offset < end; offset += TInt.Count)
        {
            TInt replicate = TInt.Indices + (work.Launch.FirstReplicate + offset);

            // Opened first, since a count that had to outlive the call would be kept in memory throughout its loop.
            Xoshiro<TInt> bits =
                Tables.Columns > 0 ? default : new StreamName<TInt>(Key, run, replicate, Purpose.Positives, 1).Open(0);
            TInt beyond = Invert(m, thresholds, least, most, words.FromEach(replicate).First);

            // The second word has the replicate's complement for its index.
            TInt drawn = Tables.Columns > 0
                ? Tables.Draw(m, beyond, words.FromEach(replicate ^ -1).First)
                : Binomial<TInt>.Draw(bits, Cases, beyond, Cases);
            TInt.Store(TInt.MultiplyAdd(default, drawn, 1), ref m[replicates, offset]);
        }
    }

    /// <summary>The first row whose threshold a word does not exceed. A vector would rather count a few than search.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TInt Invert<TMemory, TInt>(TMemory m, Column<int> thresholds, int least, int most, TInt word)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        TInt row = least;
        if (TInt.Count > 1 && most - least < 8 * TInt.Count)
        {
            for (Column<int> next = thresholds.From(least); least < most; least++, next = next.From(1))
            {
                row = TInt.CountLess(row, m[next, 0], word);
            }

            return row;
        }

        for (int span = most - least + 1; span > 1; span -= span >> 1)
        {
            TInt above = row + (span >> 1);
            row = TInt.IfLess(TInt.Gather(m, thresholds.Dense, (above - 1) * thresholds.Step), word, above, row);
        }

        return row;
    }
}
