namespace GpuRoc.Kernels;

/// <summary>Resamples one tile, and counts twice its pairs in which the case is higher, plus its tied pairs.</summary>
/// <param name="Alternating">
/// Whether cells of cases and of controls take turns, as they do when no case ties with a control.
/// </param>
internal readonly record struct TileAucKernel(Samples Cells, Tiles Tiles, Flag Alternating, RandomKey Key, Grid<long> Pairs)
    : ILaneKernel
{
    public Demand Demand => new(false, Stratum.ScratchRows + Tiles.MostControls + Tiles.MostCases + 3);

    public int Items(Launch launch, int width) => launch.DataSets * Tiles.Count * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int task = work.Task(TInt.Count), offset = work.Offset(TInt.Count);
        int series = task / Tiles.Count, tile = task % Tiles.Count;
        Stratum cases = Tiles.Strata.At(m, series, 2 * tile), controls = Tiles.Strata.At(m, series, (2 * tile) + 1);
        WideSum<TInt> pairs = default;
        if (cases.Cells > 0 && controls.Cells > 0)
        {
            Column<int> totals = work.Ints.From(Stratum.ScratchRows), caseCounts = totals.From(Tiles.MostControls + 2);
            // A single lane counts its pairs as it draws its cases, and so never stores those.
            bool asDrawn = TInt.Count == 1 && Alternating;
            TInt.Store(0, ref m[totals, 0]);
            for (int kind = asDrawn ? 1 : 0; kind < 2; kind++)
            {
                Stratum stratum = Tiles.Strata.At(m, series, (2 * tile) + kind);
                Multinomial<TMemory, TInt>.Draw(
                    m, kind == 0 ? caseCounts : totals.From(1), work.Ints, stratum,
                    Total<TMemory, TInt>(m, work, stratum, kind),
                    Name<TMemory, TInt>(m, work, kind));
            }

            Ranked all = Cells.Cases.Of(series, 0, 0);
            var tiled = new Ranked(
                cases.Cells, default, all.Below.From(cases.First), all.AtOrBelow.From(cases.First), cases.Cells, default);
            var inTurn = new PairsInTurn<TInt>(totals.From(m[tiled.Below, 0] - controls.First), caseCounts);
            if (asDrawn)
            {
                Stratum stratum = Tiles.Strata.At(m, series, 2 * tile);
                TInt total = Total<TMemory, TInt>(m, work, stratum, 0);
                pairs = Multinomial<TMemory, TInt>.DrawAlone(m, inTurn, stratum, total, Name<TMemory, TInt>(m, work, 0)).Pairs;
            }
            else if (Alternating)
            {
                pairs = CountInTurn(m, inTurn, cases.Cells, caseCounts);
            }
            else
            {
                Multinomial<TMemory, TInt>.Accumulate(m, totals, new(0, controls.Cells), 0, store: true);
                pairs = CountPairs<TMemory, TInt>(m, tiled, caseCounts, totals, controls.First);
            }
        }

        TInt.Store(pairs, ref m[Pairs[task], offset]);
    }

    [MethodImpl(AggressiveInlining)]
    private StreamName<TInt> Name<TMemory, TInt>(TMemory m, Work work, int kind)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        int task = work.Task(TInt.Count), dataSet = task / Tiles.Count;
        return new(
            Key, Key.RunOf(m, work.Launch.Run(dataSet), dataSet), work.Replicates<TInt>(), Purpose.Counts,
            (2 * (task % Tiles.Count)) + kind);
    }

    [MethodImpl(AggressiveInlining)]
    private TInt Total<TMemory, TInt>(TMemory m, Work work, Stratum stratum, int kind)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> => Tiles.Count == 1 ? stratum.Subjects
        : TInt.Load(ref m[Tiles.TotalsOf(work.Task(TInt.Count) % Tiles.Count, kind), work.Offset(TInt.Count)]);

    /// <summary>A vector scatters its late draws lane by lane, so it counts once they are all stored.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static WideSum<TInt> CountInTurn<TMemory, TInt>(TMemory m, PairsInTurn<TInt> empty, int rows, Column<int> cases)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        PairsInTurn<TInt> inTurn = empty;
        for (cases = Work.OfLanes<TInt>(cases); rows > 0; rows--, cases = cases.From(1))
        {
            inTurn.Next(m, TInt.Load(ref m[cases, 0]));
        }

        return inTurn.Pairs;
    }

    [MethodImpl(AggressiveOptimization)]
    private static WideSum<TInt> CountPairs<TMemory, TInt>(
        TMemory m, Ranked cases, Column<int> counts, Column<int> controlTotals, int firstControl)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        (counts, controlTotals) = (Work.OfLanes<TInt>(counts), Work.OfLanes<TInt>(controlTotals).From(-firstControl));
        WideSum<TInt> pairs = default;
        (Column<int> lows, Column<int> highs) = (cases.Below, cases.AtOrBelow);
        for (int left = cases.Count; left > 0; left--, counts = counts.From(1), lows = lows.From(1), highs = highs.From(1))
        {
            TInt placement = TInt.Load(ref m[controlTotals, m[lows, 0]]) + TInt.Load(ref m[controlTotals, m[highs, 0]]);
            pairs = TInt.MultiplyAdd(pairs, TInt.Load(ref m[counts, 0]), placement);
        }

        return pairs;
    }
}
