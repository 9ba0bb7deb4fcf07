namespace GpuRoc.Kernels;

/// <summary>Resamples one tile, and counts twice its pairs in which the case is higher, plus its tied pairs.</summary>
internal readonly record struct TileAucKernel(Samples Samples, Tiles Tiles, PoissonTables Poisson, RandomKey Key, Grid<int> Pairs)
    : ILaneKernel
{
    public Demand Demand => new(false, ControlRows + Math.Min(Samples.Cases.Count, Tiles.Capacity) + 1);

    private int ControlRows => Math.Min(Samples.Controls.Count, Tiles.Capacity) + 2;

    public int Items(Launch launch, int width) => launch.DataSets * Tiles.Count * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int task = work.Task(TInt.Count), offset = work.Offset(TInt.Count);
        int series = task / Tiles.Count, tile = task % Tiles.Count;
        int cases = Tiles.Subjects(m, 0, tile, tile + 1), controls = Tiles.Subjects(m, 1, tile, tile + 1);
        TInt pairs = 0;
        if (cases > 0 && controls > 0 && m[Tiles.Tied, tile] == 0)
        {
            Column<int> caseCounts = work.Ints.From(ControlRows);
            for (int index = 0; index < 2; index++)
            {
                // A random total needs a wider margin, which the rate for half the cells gives.
                int cells = index == 0 ? cases : controls;
                Column<int> poisson = Poisson.For(Tiles.Count == 1 ? cells : cells >> 1);
                var name = new StreamName<TInt>(
                    Key, work.Launch.Run(series), work.Replicates<TInt>(), Purpose.Counts, (2 * tile) + index);
                TInt total = Tiles.Drawn<TMemory, TInt>(m, tile, index, offset);
                Multinomial<TMemory, TInt>.Draw(m, index == 0 ? caseCounts : work.Ints.From(1), cells, total, poisson, name);
            }

            Multinomial<TMemory, TInt>.Accumulate(m, work.Ints, controls);
            Ranked ranked = Samples.Cases[series];
            int first = m[Tiles.Starts[0], tile];
            var tileCases = new Ranked(cases, ranked.Keys.From(first), ranked.Below.From(first), ranked.AtOrBelow.From(first));
            pairs = CountPairs<TMemory, TInt>(m, tileCases, caseCounts, work.Ints, m[Tiles.Starts[1], tile]);
        }

        TInt.Store(pairs, ref m[Pairs[task], offset]);
    }

    [MethodImpl(AggressiveOptimization)]
    private static TInt CountPairs<TMemory, TInt>(
        TMemory m, Ranked cases, Column<int> counts, Column<int> controlTotals, int firstControl)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        TInt pairs = 0;
        for (int i = 0; i < cases.Count; i++)
        {
            TInt below = TInt.Load(ref m[controlTotals, m[cases.Below, i] - firstControl]);
            TInt atOrBelow = TInt.Load(ref m[controlTotals, m[cases.AtOrBelow, i] - firstControl]);
            pairs += TInt.Load(ref m[counts, i]) * (below + atOrBelow);
        }

        return pairs;
    }
}
