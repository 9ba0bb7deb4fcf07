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
    public Demand Demand => new(true, Resampler.Rows, Statistic.ScratchRows);

    public int Span => Resampler.Sources * Resampler.Cells.Samples.Markers;

    public int Items(Launch launch, int width) => launch.DataSets * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int offset = work.Offset(TInt.Count), markers = Statistic.CanBeCompared ? Resampler.Cells.Samples.Markers : 1;
        for (int marker = 0; marker < markers; marker++)
        {
            int series = Resampler.Cells.SeriesOf(work, TInt.Count, marker);
            Resampler.Resample<TMemory, TInt>(m, work, marker, series);
            Statistic.Evaluate<TMemory, TInt, TReal>(
                m, Resampler.Cells.ResampleIn(m, work.LocalInts, series, work.Launch.FirstReplicate + offset), work.LocalReals,
                Replicates.Across(series * Statistic.Outputs, offset));
        }
    }
}
