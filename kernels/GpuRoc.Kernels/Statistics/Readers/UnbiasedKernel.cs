namespace GpuRoc.Kernels;

/// <summary>
/// Turns DeLong's covariances of AUCs into unbiased ones (Gallas 2006). DeLong's count the variation of single pairs twice, so
/// that is found, pair by pair, and taken off once.
/// </summary>
internal readonly record struct UnbiasedKernel(Influences Series, Column<double> Estimates, Covariances Covariances) : IKernel
{
    /// <summary>Each row's rank in the second series, and a Fenwick tree that counts controls by that rank.</summary>
    public Demand Demand => new(true, (2 * Series.Units) + 1);

    public int Items(Launch launch) => launch.DataSets * Covariances.Pairs;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, rows = Series.Units;
        MarkerPair pair = Covariances.PairOf(work);
        // The rows are the cases and then the controls, which are the design's two strata.
        int cases = m[Series.Samples.Design.Starts, 1];
        long doubled =
            BothWins(m, Series.Samples.Lists.Of(m, dataSet, pair.A), Series.Samples.Lists.Of(m, dataSet, pair.B), work.Ints);
        double ofCases = 0, ofControls = 0;
        for (int row = 0; row < rows; row++)
        {
            double product = m[Series.Of(dataSet, pair.A), row] * m[Series.Of(dataSet, pair.B), row];
            ofCases += row < cases ? product : 0;
            ofControls += row < cases ? 0 : product;
        }

        Column<double> estimates = Estimates.From(dataSet * Covariances.Size);
        double pairs = (double)cases * (rows - cases);
        double ofPairs = (0.25 * doubled / pairs) - (m[estimates, pair.A] * m[estimates, pair.B]);
        m[Covariances.Entries[dataSet], pair.Index] =
            ((pairs * (ofCases + ofControls)) - ofPairs) / Math.Max((cases - 1.0) * (rows - cases - 1), 1);
    }

    /// <summary>
    /// Over all pairs of a case and a control, the product of the case's wins in two series: 2 for above, and 1 for tied. Going
    /// up the first series, each tie's cases meet the controls so far once before its own controls enter, and once after.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private long BothWins<TMemory>(TMemory m, RowList first, RowList second, Column<int> ranks) where TMemory : struct, IMemory
    {
        int rows = Series.Units;
        Column<int> tree = ranks.From(rows);
        for (int place = second.Length - 1, rank = 0; place >= 0; place--)
        {
            rank += m[second.Entries, place] & Entry.EndsTie;
            m[ranks, Entry.Row(m[second.Entries, place])] = rank;
            m[tree, place + 1] = 0;
        }

        long sum = 0;
        for (int end = first.Length, start = end - 1; start >= 0; start--)
        {
            if (start == 0 || (m[first.Entries, start - 1] & Entry.EndsTie) != 0)
            {
                for (int step = 0, length = end - start; step < 3 * length; step++)
                {
                    int entry = m[first.Entries, start + (step % length)], rank = m[ranks, Entry.Row(entry)];
                    bool enters = step / length == 1, isCase = Entry.Class(entry) == 0;
                    sum += !enters && isCase ? CountThrough(m, tree, rank - 1) + CountThrough(m, tree, rank) : 0;
                    Insert(m, tree, enters && !isCase ? rank : rows + 1, rows);
                }

                end = start;
            }
        }

        return sum;
    }

    private static int CountThrough<TMemory>(TMemory m, Column<int> tree, int rank) where TMemory : struct, IMemory
    {
        int count = 0;
        for (; rank > 0; rank &= rank - 1)
        {
            count += m[tree, rank];
        }

        return count;
    }

    private static void Insert<TMemory>(TMemory m, Column<int> tree, int rank, int size) where TMemory : struct, IMemory
    {
        for (; rank <= size; rank += rank & -rank)
        {
            m[tree, rank]++;
        }
    }
}
