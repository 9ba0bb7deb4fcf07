namespace GpuRoc.Kernels;

/// <summary>
/// The bootstrap of weighted rows: one draw of the units serves every series. A replicate that lacks a class is infinite, until
/// <see cref="RedrawKernel"/> has seen it.
/// </summary>
/// <param name="Longest">The length of the longest series.</param>
/// <param name="Outputs">The averages, and then as many series as have intervals of their own.</param>
internal readonly record struct RowBootstrapKernel<TWalk>(
    Draws Draws, RowLists Lists, Averages Averages, TWalk Walk, int Longest, int Outputs, Grid<double> Replicates)
    : ILaneKernel, ITeamwork
    where TWalk : struct, IWalk
{
    public Demand Demand => new(true, Draws.Rows, Averages.SeriesRows * Lists.Series);

    public int Span => Longest;

    public int Items(Launch launch, int width) => launch.DataSets * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int dataSet = work.Task(TInt.Count);
        Draws.DrawMany<TMemory, TInt>(m, work, work.LocalInts);
        for (int series = 0; series < Lists.Series; series++)
        {
            Walk.Evaluate<TMemory, TInt, TReal>(m, Lists, dataSet, series, work.LocalInts, work.LocalReals);
        }

        m.Sync();
        for (int task = m.Member; task < Outputs * TInt.Count; task += m.Members)
        {
            int output = task / TInt.Count, lane = task % TInt.Count;
            m[Replicates[(dataSet * Outputs) + output], work.Offset(TInt.Count) + lane] =
                Averages.Output(m, work.LocalReals.Lane(lane), output);
        }
    }
}
