namespace GpuRoc.Kernels;

/// <summary>
/// The bootstrap of weighted rows: one draw of the units serves every series. A replicate that lacks a class is infinite, until
/// <see cref="RedrawKernel"/> has seen it.
/// </summary>
/// <param name="Longest">The length of the longest series.</param>
/// <param name="Outputs">The averages, and then as many series as have intervals of their own. For a tile, its sums.</param>
internal readonly record struct RowBootstrapKernel<TWalk>(
    Draws Draws, RowLists Lists, Averages Averages, TWalk Walk, int Longest, int Outputs, Grid<double> Replicates)
    : ILaneKernel, ITeamwork
    where TWalk : struct, IWalk
{
    public Demand Demand => new(true, Draws.Rows, Math.Max(Averages.SeriesRows * Lists.Series, Placing.TileRows));

    public int Span => Longest;

    public int Items(Launch launch, int width) => launch.DataSets * (int)Draws.Tiles.Count * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        var placing = new Placing(Draws.Tiles, work.Task(TInt.Count), work.Offset(TInt.Count));
        Draws.DrawMany<TMemory, TInt>(m, work, work.LocalInts);
        for (int series = 0; series < Lists.Series; series++)
        {
            Walk.Evaluate<TMemory, TInt, TReal>(m, Lists, placing, series, work.LocalInts, work.LocalReals);
        }

        m.Sync();
        for (int task = m.Member; task < Outputs * TInt.Count; task += m.Members)
        {
            int output = task / TInt.Count, lane = task % TInt.Count;
            Local<double> values = work.LocalReals.Lane(lane);
            m[Replicates[(placing.Task * Outputs) + output], placing.Replicate + lane] =
                Draws.Tiles.IsWhole ? Averages.Output(m, values, output) : m[values, output];
        }
    }
}
