namespace GpuRoc.Kernels;

/// <summary>The general bootstrap: draws counts for a data set, and evaluates a statistic on each of its markers.</summary>
/// <param name="Paired">Whether the markers share their subjects, and so their counts.</param>
/// <param name="Replicates">One item for each output of each series.</param>
internal readonly record struct BootstrapKernel<TStatistic>(
    Cells Cells, Draws Draws, Links Links, Flag Paired, TStatistic Statistic, Grid<double> Replicates) : ILaneKernel
    where TStatistic : struct, IStatistic
{
    public Demand Demand =>
        new(true, Stratum.ScratchRows + TotalsRows + (Cells.Samples.Linked ? Draws.Units + 1 : 0), Statistic.ScratchRows);

    private int CaseRows => Cells.Samples.Cases.Count + 2;

    private int TotalsRows => CaseRows + Cells.Samples.Controls.Count + 2;

    public int Items(Launch launch, int width) => launch.DataSets * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int dataSet = work.Task(TInt.Count), offset = work.Offset(TInt.Count);
        Column<int> cases = work.Ints.From(Stratum.ScratchRows), drawn = cases.From(TotalsRows);
        for (int marker = 0; marker < Cells.Samples.Markers; marker++)
        {
            // Unlinked counts are drawn where their running totals will stand.
            for (int stratum = 0; (marker == 0 || !Paired) && stratum < Units.Strata; stratum++)
            {
                Draws.Draw<TMemory, TInt>(
                    m, work, marker, stratum, Cells.Samples.Linked ? drawn : cases.From((stratum * CaseRows) + 1));
            }

            int series = (dataSet * Cells.Samples.Markers) + marker;
            for (int index = 0; index < 2; index++)
            {
                Column<int> totals = cases.From(index * CaseRows);
                if (Cells.Samples.Linked)
                {
                    Links.Accumulate<TMemory, TInt>(m, Cells.Samples.Class(index).Subjects[series], series, index, drawn, totals);
                }
                else
                {
                    Multinomial<TMemory, TInt>.Accumulate(m, totals, m[Cells.Sizes[series], index]);
                }
            }

            Sample sample = Cells.Of(m, series);
            var resample = new Resample(
                sample, new(cases, sample.Cases.Count), new(cases.From(CaseRows), sample.Controls.Count), series,
                work.Launch.FirstReplicate + offset);
            for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
            {
                Column<double> output = Replicates.Across(series * Statistic.Outputs, offset + lane);
                Statistic.Evaluate<TMemory, TReal>(m, resample.Lane(lane), work.Reals, output);
            }
        }
    }
}
