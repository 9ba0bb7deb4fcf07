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

    public bool CanBeCompared => true;

    public void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Local<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        Local<int> ends = Work.AsInts(scratch);
        for (int lane = 0; m.Member == 0 && lane < TInt.Count; lane++)
        {
            FindEnds(m, resample.Lane(lane), ends.Lane(lane));
        }

        m.Sync();
        int first = resample.Controls.Places, last = 0;
        for (int lane = 0; lane < TInt.Count; lane++)
        {
            (first, last) = (Math.Min(first, m[ends.Lane(lane), LowTie]), Math.Max(last, m[ends.Lane(lane), HighTie]));
        }

        PairCount<TMemory, TInt>.Store(
            m, resample.Sample.Controls, resample.Controls.Totals, resample.Cases.Totals, new(first, last),
            TInt.Load(ref m[ends, LowRank]), TInt.Load(ref m[ends, HighRank]), scratch.From(Pairs));
        for (int lane = 0; m.Member == 0 && lane < TInt.Count; lane++)
        {
            m[output.Lane(lane), 0] = Of(m, resample.Lane(lane), ends.Lane(lane), m[Work.AsLongs(scratch).Lane(lane), Pairs]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void FindEnds<TMemory>(TMemory m, Resample resample, Local<int> ends) where TMemory : struct, IMemory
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
    private double Of<TMemory>(TMemory m, Resample resample, Local<int> ends, long placements) where TMemory : struct, IMemory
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
