namespace GpuRoc.Kernels;

/// <summary>
/// The AUC bootstrap for a few large clusters. Their pairs are counted beforehand, so a replicate is a quadratic form in how
/// often each is drawn. Its sums are whole numbers below 2⁵³, and so exact.
/// </summary>
/// <param name="Sums">
/// For each marker and then each cluster: its cases, its controls, and its doubled pairs with each cluster up to itself.
/// </param>
internal readonly record struct ClusterAucKernel(Draws Draws, int Markers, Grid<double> Sums, Grid<double> Replicates)
    : ILaneKernel
{
    public Demand Demand => new(true, Stratum.ScratchRows + Draws.Units + 1, Draws.Units);

    /// <summary>Where a cluster's sums start.</summary>
    public static int RowOf(int cluster) => cluster * (cluster + 5) / 2;

    public int Items(Launch launch, int width) => launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        Column<int> counts = work.Ints.From(Stratum.ScratchRows);
        for (int stratum = 0; stratum < Units.Strata; stratum++)
        {
            Draws.Draw<TMemory, TInt>(m, work, 0, stratum, counts);
        }

        for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
        {
            for (int cluster = 0; cluster < Draws.Units; cluster++)
            {
                TReal.Store(TReal.Load(ref m[counts.Lane(lane), cluster]), ref m[work.Reals, cluster]);
            }

            for (int marker = 0; marker < Markers; marker++)
            {
                TReal auc = Auc<TMemory, TReal>(m, Sums[marker], work.Reals, Draws.Units);
                TReal.Store(auc, ref m[Replicates[marker], work.Offset(TInt.Count) + lane]);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static TReal Auc<TMemory, TReal>(TMemory m, Column<double> sums, Column<double> counts, int clusters)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        TReal pairs = 0, cases = 0, controls = 0;
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            Column<double> own = sums.From(RowOf(cluster));
            TReal count = TReal.Load(ref m[counts, cluster]), met = 0;
            for (int other = 0; other <= cluster; other++)
            {
                met += TReal.Load(ref m[counts, other]) * m[own, other + 2];
            }

            cases += count * m[own, 0];
            controls += count * m[own, 1];
            pairs += count * met;
        }

        return pairs / (cases * controls * 2);
    }
}
