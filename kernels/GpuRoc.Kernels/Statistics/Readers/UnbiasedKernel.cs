namespace GpuRoc.Kernels;

/// <summary>
/// Turns DeLong's covariances of AUCs into unbiased ones (Gallas 2006). DeLong's count the variation of single pairs twice, so
/// that is found, pair by pair, and taken off once.
/// </summary>
internal readonly record struct UnbiasedKernel(
    InfluenceKernel Series, Column<double> Estimates, Covariances Covariances) : IKernel
{
    /// <summary>Each row's rank in both series.</summary>
    public Demand Demand => new(true, 2 * Series.Units);

    public int Items(Launch launch) => launch.DataSets * Covariances.Pairs;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Item % work.Launch.DataSets, rows = Series.Units;
        MarkerPair pair = Covariances.PairOf(work);
        Column<int> ranksA = work.Ints, ranksB = work.Ints.From(rows);
        Rank(m, Series.Sample.Lists.Of(m, dataSet, pair.A), ranksA);
        Rank(m, Series.Sample.Lists.Of(m, dataSet, pair.B), ranksB);

        // The rows are the cases and then the controls, which are the design's two strata.
        int cases = m[Series.Influence.Design.Starts, 1];
        long doubled = 0;
        double ofCases = 0, ofControls = 0;
        for (int row = 0; row < rows; row++)
        {
            double product = m[Series.Of(dataSet, pair.A), row] * m[Series.Of(dataSet, pair.B), row];
            ofCases += row < cases ? product : 0;
            ofControls += row < cases ? 0 : product;
            for (int control = row < cases ? cases : rows; control < rows; control++)
            {
                doubled += Wins(m[ranksA, row], m[ranksA, control]) * Wins(m[ranksB, row], m[ranksB, control]);
            }
        }

        Column<double> estimates = Estimates.From(dataSet * Covariances.Size);
        double pairs = (double)cases * (rows - cases);
        double ofPairs = (0.25 * doubled / pairs) - (m[estimates, pair.A] * m[estimates, pair.B]);
        m[Covariances.Entries[dataSet], pair.Index] =
            ((pairs * (ofCases + ofControls)) - ofPairs) / Math.Max((cases - 1.0) * (rows - cases - 1), 1);
    }

    /// <summary>2 if a case stands above a control, and 1 if they are tied.</summary>
    private static int Wins(int rank, int other) => ((rank - other) >>> 31) + ((rank - other - 1) >>> 31);

    private static void Rank<TMemory>(TMemory m, RowList list, Column<int> ranks) where TMemory : struct, IMemory
    {
        for (int place = 0, rank = 0; place < list.Length; place++)
        {
            m[ranks, Entry.Row(m[list.Entries, place])] = rank;
            rank += m[list.Entries, place] & Entry.EndsTie;
        }
    }
}
