namespace GpuRoc.Kernels;

/// <summary>The AUC of a resample in the general bootstrap.</summary>
internal readonly record struct AucStatistic(int Outputs) : IStatistic
{
    public int ScratchRows => 1;

    public int Rounds => 1;

    public void Evaluate<TMemory, TInt, TReal>(TMemory m, Resample resample, Column<double> scratch, Column<double> output)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        Count<TMemory, TInt>(m, resample, new(0, resample.Cases.Places), scratch);
        for (int lane = 0; lane < TInt.Count; lane++)
        {
            m[output.Lane(lane), 0] = Of(m, resample.Lane(lane), m[Work.AsLongs(scratch).Lane(lane), 0]);
        }
    }

    public int PartRows(int cells) => 1;

    public Crew Members(int round, Team team) => new(team.OfCases);

    public void Map<TMemory>(TMemory m, Resample resample, int round, Team team) where TMemory : struct, IMemory =>
        Count<TMemory, Int1>(m, resample, team.StretchOf(resample.Cases.Places), team.Mine);

    public void Join<TMemory>(TMemory m, Resample resample, int round, Team team, Column<double> output)
        where TMemory : struct, IMemory => m[output, 0] = Of(m, resample, team.WholeSum(m, team.OfCases));

    private static void Count<TMemory, TInt>(TMemory m, Resample resample, Stretch stretch, Column<double> sum)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> => PairCount<TMemory, TInt>.Store(
        m, resample.Sample.Cases, resample.Cases.Totals, resample.Controls.Totals, stretch, 0, int.MaxValue, sum);

    [MethodImpl(AggressiveInlining)]
    private static double Of<TMemory>(TMemory m, Resample resample, long pairs) where TMemory : struct, IMemory =>
        pairs / (2.0 * resample.Cases.Total(m) * resample.Controls.Total(m));
}
