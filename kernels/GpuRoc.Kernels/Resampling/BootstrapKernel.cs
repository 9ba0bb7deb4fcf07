namespace GpuRoc.Kernels;

/// <summary>
/// The general bootstrap: draws counts for a data set, and evaluates a statistic on each of its markers. On the CPU a thread
/// takes a vector of replicates through all of it. On a device each replicate has a team.
/// </summary>
/// <param name="Replicates">One item for each output of each series.</param>
internal readonly record struct BootstrapKernel<TStatistic>(Resampler Resampler, TStatistic Statistic, Grid<double> Replicates)
    : ILaneKernel, ITeamwork
    where TStatistic : struct, IStatistic
{
    public Demand Demand => new(true, Stratum.ScratchRows + Resampler.Rows, Statistic.ScratchRows);

    public Demand TeamDemand => new(true, Resampler.Rows + Totals.Stretches, Team.Rows);

    private Samples Samples => Resampler.Cells.Samples;

    private int Length => Team.LengthFor(Math.Max(Resampler.MostSources(0), Resampler.MostSources(1)));

    private Team Team => new(
        Length, Covering(Samples.Cases.Room), Covering(Samples.Controls.Room), Statistic.PartRows(Length), default);

    private TotalsKernel Totals =>
        new(Resampler, Length, Covering(Resampler.MostSources(0)), Covering(Resampler.MostSources(1)), 0);

    private int Covering(int rows) => Stretches.Covering(rows, Length);

    public int Items(Launch launch, int width) => launch.DataSets * launch.LaneSets(width);

    public void Plan(IPhases phases)
    {
        for (int marker = 0; marker < Samples.Markers; marker++)
        {
            phases.Add(
                new DrawKernel(Resampler.Draws, Resampler.CountsRow, marker),
                Resampler.DrawsFor(marker) ? Resampler.Draws.Parts : 0);
            (Totals with { Marker = marker }).Plan(phases);
            for (int round = 0; round < Statistic.Rounds; round++)
            {
                phases.Add(
                    new StatisticKernel<TStatistic>(Resampler.Cells, Statistic, Team, marker, round, Replicates),
                    Statistic.Members(round, Team));
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int offset = work.Offset(TInt.Count);
        Column<int> scratch = work.Ints.From(Stratum.ScratchRows);
        for (int marker = 0; marker < Samples.Markers; marker++)
        {
            for (int part = 0; Resampler.DrawsFor(marker) && part < Resampler.Draws.Parts; part++)
            {
                Resampler.Draws.Draw<TMemory, TInt>(m, work, marker, part, scratch.From(Resampler.CountsRow));
            }

            int series = Resampler.Cells.SeriesOf(work, TInt.Count, marker);
            for (int kind = 0; kind < 2; kind++)
            {
                Resampler.Accumulate<TMemory, TInt>(m, scratch, series, kind, new(0, int.MaxValue), 0, store: true);
            }

            Statistic.Evaluate<TMemory, TInt, TReal>(
                m, Resampler.Cells.ResampleIn(m, scratch, series, work.Launch.FirstReplicate + offset), work.Reals,
                Replicates.Across(series * Statistic.Outputs, offset));
        }
    }
}
