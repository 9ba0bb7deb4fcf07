namespace GpuRoc.Kernels;

/// <summary>
/// The empirical partial AUC of a resample, when nothing more of it is wanted. Between the two ties that the range's ends cut,
/// it is a count of pairs, so only those two need reals.
/// </summary>
internal readonly record struct EmpiricalArea(double From, double To) : IStatistic
{
    /// <summary>
    /// Rows of scratch: the ranks that bound the whole ties, the places where the cut ones start, and the pairs.
    /// </summary>
    private const int LowRank = 0, HighRank = 1, LowTie = 2, HighTie = 3, Pairs = 4;

    public int Outputs => 1;

    public int ScratchRows => Pairs + 1;

    public int Rounds => 2;

    public void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        Column<int> ends = Work.AsInts(scratch);
        int first = resample.Controls.Places, last = 0;
        for (int lane = 0; lane < TInt.Count; lane++)
        {
            FindEnds(m, resample.Lane(lane), ends.Lane(lane));
            (first, last) = (Math.Min(first, m[ends.Lane(lane), LowTie]), Math.Max(last, m[ends.Lane(lane), HighTie]));
        }

        Count<TMemory, TInt>(m, resample, new(first, last), ends, scratch.From(Pairs));
        for (int lane = 0; lane < TInt.Count; lane++)
        {
            m[output.Lane(lane), 0] = Of(m, resample.Lane(lane), ends.Lane(lane), m[Work.AsLongs(scratch).Lane(lane), Pairs]);
        }
    }

    public int PartRows(int cells) => 1;

    public Crew Members(int round, Team team) => new(round == 0 ? 0 : team.OfControls);

    public void Map<TMemory>(TMemory m, Resample resample, int round, Team team) where TMemory : struct, IMemory
    {
        // A stretch is taken whole or not at all, which keeps neighbouring threads on one row.
        Column<int> ends = Work.AsInts(team.Scratch);
        (int start, int end) = team.StretchOf(resample.Controls.Places);
        bool outside = end <= m[ends, LowTie] || start >= m[ends, HighTie];
        Count<TMemory, Int1>(m, resample, new(start, outside ? start : end), ends, team.Mine);
    }

    public void Join<TMemory>(TMemory m, Resample resample, int round, Team team, Column<double> output)
        where TMemory : struct, IMemory
    {
        if (round == 0)
        {
            FindEnds(m, resample, Work.AsInts(team.Scratch));
            return;
        }

        m[output, 0] = Of(m, resample, Work.AsInts(team.Scratch), team.WholeSum(m, team.OfControls));
    }

    private static void Count<TMemory, TInt>(TMemory m, Resample resample, Stretch stretch, Column<int> ends, Column<double> sum)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> => PairCount<TMemory, TInt>.Store(
        m, resample.Sample.Controls, resample.Controls.Totals, resample.Cases.Totals, stretch,
        TInt.Load(ref m[ends, LowRank]), TInt.Load(ref m[ends, HighRank]), sum);

    [MethodImpl(AggressiveOptimization)]
    private void FindEnds<TMemory>(TMemory m, Resample resample, Column<int> ends) where TMemory : struct, IMemory
    {
        (Ranked ranked, Counts controls) = (resample.Sample.Controls, resample.Controls);
        int total = controls.Total(m), lowest = Math.Min((int)(total - (total * To)) + 1, total);
        int low = controls.Select(m, lowest), high = controls.Select(m, Math.Max(total - (int)(total * From), lowest));
        int lowRank = controls.Before(m, ranked.TieEnd(m, low)), highTie = ranked.TieStart(m, high);
        m[ends, LowTie] = ranked.TieStart(m, low);
        m[ends, HighTie] = highTie;
        m[ends, LowRank] = lowRank;
        m[ends, HighRank] = Math.Max(controls.Before(m, highTie), lowRank);
    }

    /// <param name="placements">Twice the cases below the controls in the whole ties.</param>
    [MethodImpl(AggressiveOptimization)]
    private double Of<TMemory>(TMemory m, Resample resample, Column<int> ends, long placements) where TMemory : struct, IMemory
    {
        int cases = resample.Cases.Total(m), controls = resample.Controls.Total(m);
        double sum = ((2L * cases * (m[ends, HighRank] - m[ends, LowRank])) - placements) / (2.0 * cases);
        for (int row = m[ends, LowTie] < m[ends, HighTie] ? LowTie : HighTie; row <= HighTie; row++)
        {
            var tie = new Stretch(m[ends, row], resample.Sample.Controls.TieEnd(m, m[ends, row]));
            var cut = Trapezoid<Real1>.Of(m, resample, tie, (double)cases, (double)controls, controls * From, controls * To);
            sum += (cut.Count * cut.Share).Value;
        }

        return sum / controls;
    }
}
