namespace GpuRoc.Kernels;

/// <summary>
/// The AUC bootstrap for a few large clusters. Their pairs are counted beforehand, so a replicate is a quadratic form in how
/// often each is drawn. Its sums are whole numbers below 2⁵³, and so exact.
/// </summary>
/// <param name="Sums">
/// For each marker and then each cluster: its cases, its controls, and its doubled pairs with each cluster up to itself.
/// </param>
internal readonly record struct ClusterAucKernel(
    Draws Draws, int Markers, Grid<double> Sums, Grid<double> Replicates, Flag Joining = default) : ILaneKernel, ITeamwork, IPhase
{
    private const int Parts = 8, PartRows = 3;

    public bool Float64 => true;

    public Demand TeamDemand => new(true, Draws.Units, Markers * Parts * PartRows);

    public Demand Demand => new(true, Stratum.ScratchRows + Draws.Units + 1, Draws.Units);

    /// <summary>Where a cluster's sums start.</summary>
    public static int RowOf(int cluster) => cluster * (cluster + 5) / 2;

    public int Items(Launch launch, int width) => launch.LaneSets(width);

    public void Plan(IPhases phases)
    {
        phases.Add(new DrawKernel(Draws, 0, 0), Draws.Parts);
        phases.Add(this, Markers * Parts);
        phases.Add(this with { Joining = true }, Markers);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        Column<int> counts = work.Ints.From(Stratum.ScratchRows);
        for (int part = 0; part < Draws.Parts; part++)
        {
            Draws.Draw<TMemory, TInt>(m, work, 0, part, counts);
        }

        for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
        {
            for (int cluster = 0; cluster < Draws.Units; cluster++)
            {
                TReal.Store(TReal.Load(ref m[counts.Lane(lane), cluster]), ref m[work.Reals, cluster]);
            }

            for (int marker = 0; marker < Markers; marker++)
            {
                TReal auc = Add<TMemory, TReal>(m, Sums[marker], counts.Lane(lane), work.Reals, 0, 1).Auc;
                TReal.Store(auc, ref m[Replicates[marker], work.Offset(TInt.Count) + lane]);
            }
        }
    }

    /// <summary>A team's member takes every so-manyth cluster of one marker, and then one member adds up their sums.</summary>
    public void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int marker = work.Member % Markers;
        Column<double> parts = work.Reals.From(marker * Parts * PartRows);
        if (!Joining)
        {
            Column<double> part = parts.From(work.Member / Markers * PartRows);
            Counted<Real1> own = Add<TMemory, Real1>(m, Sums[marker], work.Ints, default, work.Member / Markers, Parts);
            m[part, 0] = own.Pairs.Value;
            m[part, 1] = own.Cases.Value;
            m[part, 2] = own.Controls.Value;
            return;
        }

        double pairs = 0, cases = 0, controls = 0;
        for (int row = 0; row < Parts * PartRows; row += PartRows)
        {
            (pairs, cases, controls) = (pairs + m[parts, row], cases + m[parts, row + 1], controls + m[parts, row + 2]);
        }

        m[Replicates[marker], work.Offset(1)] = new Counted<Real1>(pairs, cases, controls).Auc.Value;
    }

    /// <summary>A vector has the counts as reals too, which spares it their conversion.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Counted<TReal> Add<TMemory, TReal>(
        TMemory m, Column<double> sums, Column<int> counts, Column<double> reals, int first, int step)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        TReal pairs = 0, cases = 0, controls = 0;
        for (int cluster = first, clusters = Draws.Units; cluster < clusters; cluster += step)
        {
            Column<double> own = sums.From(RowOf(cluster));
            TReal count = TReal.Load(ref m[counts, cluster]), met = 0;
            for (int other = 0; other <= cluster; other++)
            {
                met += (TReal.Count > 1 ? TReal.Load(ref m[reals, other]) : TReal.Load(ref m[counts, other])) * m[own, other + 2];
            }

            cases += count * m[own, 0];
            controls += count * m[own, 1];
            pairs += count * met;
        }

        return new(pairs, cases, controls);
    }

    private readonly record struct Counted<TReal>(TReal Pairs, TReal Cases, TReal Controls)
        where TReal : struct, IRealLanes<TReal>
    {
        public TReal Auc => Pairs / (Cases * Controls * 2);
    }
}
