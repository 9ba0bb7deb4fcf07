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
    Draws Draws, int Markers, int Digits, Grid<int> Sums, Grid<double> Replicates) : ILaneKernel, ITeamwork
{
    public const int DigitBits = 31;

    private const int DigitRows = 3;

    public Demand Demand => new(true, Draws.Rows, Digits * DigitRows);

    public int Span => RowOf((int)Draws.Units);

    /// <summary>Where a cluster's sums start.</summary>
    public static int RowOf(int cluster) => cluster * (cluster + 5) / 2;

    public int Items(Launch launch, int width) => launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        (Local<int> counts, Local<long> sums) = (work.LocalInts, Work.AsLongs(work.LocalReals));
        Draws.Draw<TMemory, TInt>(m, work, 0, Draws.Parts, counts);
        for (int marker = 0; marker < Markers; marker++)
        {
            for (int digit = 0; digit < Digits; digit++)
            {
                Add<TMemory, TInt>(m, Sums[(marker * Digits) + digit], counts, sums.From(digit * DigitRows));
            }

            for (int lane = 0; m.Member == 0 && lane < TInt.Count; lane++)
            {
                m[Replicates[marker], work.Offset(TInt.Count) + lane] = AucOf(m, sums.Lane(lane));
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private double AucOf<TMemory>(TMemory m, Local<long> sums) where TMemory : struct, IMemory
    {
        long pairs = 0, cases = 0, controls = 0;
        for (int digit = 0; digit < Digits; digit++, sums = sums.From(DigitRows))
        {
            pairs += m[sums, 0] << (digit * DigitBits);
            cases += m[sums, 1];
            controls += m[sums, 2];
        }

        return pairs / (2.0 * cases * controls);
    }

    /// <summary>A member takes every so-manyth cluster, since later ones have more pairs.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Add<TMemory, TInt>(TMemory m, Column<int> table, Local<int> counts, Local<long> sums)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        WideSum<TInt> pairs = default, cases = default, controls = default;
        counts = Work.OfLanes<TInt>(counts);
        for (int cluster = m.Member, clusters = (int)Draws.Units; cluster < clusters; cluster += m.Members)
        {
            Column<int> row = table.Dense.From(RowOf(cluster));
            TInt count = TInt.Load(ref m[counts, cluster]);
            for (int other = 0; other <= cluster; other++)
            {
                pairs = TInt.MultiplyAdd(pairs, count * TInt.Load(ref m[counts, other]), m[row, other + 2]);
            }

            cases = TInt.MultiplyAdd(cases, count, m[row, 0]);
            controls = TInt.MultiplyAdd(controls, count, m[row, 1]);
        }

        (pairs, cases, controls) = (Team.Sum(m, pairs), Team.Sum(m, cases), Team.Sum(m, controls));
        if (m.Member == 0)
        {
            TInt.Store(pairs, ref m[sums, 0]);
            TInt.Store(cases, ref m[sums, 1]);
            TInt.Store(controls, ref m[sums, 2]);
        }
    }
}
