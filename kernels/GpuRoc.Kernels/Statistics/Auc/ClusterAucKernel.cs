namespace GpuRoc.Kernels;

/// <summary>
/// The AUC bootstrap for a few large clusters. Their pairs are counted beforehand, so a replicate is a quadratic form in how
/// often each is drawn, in whole numbers.
/// </summary>
/// <param name="Digits">The digits of <see cref="DigitBits"/> bits that the largest sum needs.</param>
/// <param name="Sums">
/// For each marker, digit and then cluster: its cases, its controls, and its doubled pairs with each cluster up to itself.
/// </param>
internal readonly record struct ClusterAucKernel(
    Draws Draws, int Markers, int Digits, Grid<int> Sums, Grid<double> Replicates) : ILaneKernel, ITeamwork, IRound
{
    public const int DigitBits = 31;

    private const int Parts = 8, PartRows = 3;

    public bool Float64 => true;

    public Demand TeamDemand => new(true, Draws.Units, Markers * Parts * Digits * PartRows);

    public Demand Demand => new(true, Stratum.ScratchRows + Draws.Units + 1, Digits * PartRows);

    /// <summary>Where a cluster's sums start.</summary>
    public static int RowOf(int cluster) => cluster * (cluster + 5) / 2;

    public int Items(Launch launch, int width) => launch.LaneSets(width);

    public void Plan(IPhases phases)
    {
        phases.Add(new DrawKernel(Draws, 0, 0), Draws.Parts);
        phases.Add(this, new Crew(Markers * Parts * Digits, Markers));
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

        for (int marker = 0; marker < Markers; marker++)
        {
            for (int digit = 0; digit < Digits; digit++)
            {
                Add<TMemory, TInt>(m, Sums[(marker * Digits) + digit], counts, 0, 1, work.Longs.From(digit * PartRows));
            }

            for (int lane = 0; lane < TInt.Count; lane++)
            {
                m[Replicates[marker], work.Offset(TInt.Count) + lane] = AucOf(m, work.Longs.Lane(lane), 1);
            }
        }
    }

    /// <summary>A member takes every so-manyth cluster of one marker.</summary>
    public void Map<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory => Add<TMemory, Int1>(
        m, Sums[work.Member / Parts], work.Ints, work.Member % Parts, Parts, work.Longs.From(work.Member * PartRows));

    public void Join<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory =>
        m[Replicates[work.Member], work.Offset(1)] = AucOf(m, work.Longs.From(work.Member * Digits * Parts * PartRows), Parts);

    /// <summary>The AUC from some parts for each digit.</summary>
    [MethodImpl(AggressiveInlining)]
    private double AucOf<TMemory>(TMemory m, Column<long> parts, int each) where TMemory : struct, IMemory
    {
        long pairs = 0, cases = 0, controls = 0;
        for (int part = 0; part < Digits * each; part++, parts = parts.From(PartRows))
        {
            pairs += m[parts, 0] << (part / each * DigitBits);
            cases += m[parts, 1];
            controls += m[parts, 2];
        }

        return pairs / (2.0 * cases * controls);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Add<TMemory, TInt>(TMemory m, Column<int> sums, Column<int> counts, int first, int step, Column<long> part)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        WideSum<TInt> pairs = default, cases = default, controls = default;
        counts = Work.OfLanes<TInt>(counts);
        for (int cluster = first, clusters = Draws.Units; cluster < clusters; cluster += step)
        {
            Column<int> row = sums.Dense.From(RowOf(cluster));
            TInt count = TInt.Load(ref m[counts, cluster]);
            for (int other = 0; other <= cluster; other++)
            {
                pairs = TInt.MultiplyAdd(pairs, count * TInt.Load(ref m[counts, other]), m[row, other + 2]);
            }

            cases = TInt.MultiplyAdd(cases, count, m[row, 0]);
            controls = TInt.MultiplyAdd(controls, count, m[row, 1]);
        }

        TInt.Store(pairs, ref m[part, 0]);
        TInt.Store(cases, ref m[part, 1]);
        TInt.Store(controls, ref m[part, 2]);
    }
}
