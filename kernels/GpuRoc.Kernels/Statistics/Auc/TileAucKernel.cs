namespace GpuRoc.Kernels;

/// <summary>Resamples one tile, and counts twice its pairs in which the case is higher, plus its tied pairs.</summary>
/// <param name="Alternating">
/// Whether cells of cases and of controls take turns, as they do when no case ties with a control.
/// </param>
internal readonly record struct TileAucKernel(Samples Cells, Tiles Tiles, Flag Alternating, RandomKey Key, Grid<long> Pairs)
    : ILaneKernel, ITeamwork
{
    public Demand Demand => new(false, Span, 0, Stratum.VectorRows);

    /// <summary>A row of 0 and the controls' counts, and then the cases'. A spare row follows each class.</summary>
    public int Span => Tiles.MostControls + Tiles.MostCases + 3;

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
        Local<int> totals = work.LocalInts, caseCounts = totals.From(Tiles.MostControls + 2);

        // A tile that lacks a class has no pairs.
        int rows = controls.Cells > 0 ? cases.Cells : 0, run = Key.RunOf(m, work.Launch.Run(series), series);
        for (int kind = 0; kind < 2 && (m.HasTeam || rows > 0); kind++)
        {
            Stratum stratum = Tiles.Strata.At(m, series, (2 * tile) + kind);
            Multinomial<TMemory, TInt>.Draw(
                m, kind == 0 ? caseCounts : totals.From(1), totals.From(Span), stratum,
                Tiles.Count == 1 ? stratum.Subjects : TInt.Load(ref m[Tiles.TotalsOf(tile, kind), offset]),
                new(Key, run, work.Replicates<TInt>(), Purpose.Counts, (2 * tile) + kind));
        }

        if (m.Member == 0)
        {
            TInt.Store(0, ref m[totals, 0]);
        }

        Ranked all = Cells.Cases.Of(series, 0, 0);
        (Column<int> below, Column<int> atOrBelow) = (all.Below.From(cases.First), all.AtOrBelow.From(cases.First));
        Stretch part = Team.PartOf(m, 0, rows);

        // In turns, each case's row has one more row of the controls below it. The first member's own row of 0 may be the first.
        Local<int> inTurn = totals.From(rows > 0 ? m[below, 0] - controls.First : 0);
        (Local<int> summed, Stretch ofControls) =
            Alternating ? (inTurn.From(-1), part) : (totals, Team.PartOf(m, 0, rows > 0 ? controls.Cells : 0));
        TInt before =
            m.HasTeam ? Team.Before(m, Multinomial<TMemory, TInt>.Accumulate(m, summed, ofControls, 0, store: false)) : 0;
        if (!Alternating)
        {
            Multinomial<TMemory, TInt>.Accumulate(m, totals, ofControls, before, store: true);
        }

        m.Sync();
        WideSum<TInt> pairs = Team.Sum(m, Alternating
            ? CountInTurn(m, part, caseCounts, inTurn, before)
            : CountPairs<TMemory, TInt>(m, part, caseCounts, totals.From(-controls.First), below, atOrBelow));
        if (m.Member == 0)
        {
            TInt.Store(pairs, ref m[Pairs[task], offset]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static WideSum<TInt> CountInTurn<TMemory, TInt>(
        TMemory m, Stretch part, Local<int> cases, Local<int> controls, TInt before)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        (cases, controls) = (Work.OfLanes<TInt>(cases), Work.OfLanes<TInt>(controls));
        (WideSum<TInt> pairs, TInt placement) = (default, before << 1);
        for (int row = part.Start; row < part.End; row++)
        {
            placement += TInt.Load(ref m[controls, row]) << 1;
            pairs = TInt.MultiplyAdd(pairs, TInt.Load(ref m[cases, row]), placement);
        }

        return pairs;
    }

    [MethodImpl(AggressiveOptimization)]
    private static WideSum<TInt> CountPairs<TMemory, TInt>(
        TMemory m, Stretch part, Local<int> cases, Local<int> controlTotals, Column<int> below, Column<int> atOrBelow)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        (cases, controlTotals) = (Work.OfLanes<TInt>(cases), Work.OfLanes<TInt>(controlTotals));
        WideSum<TInt> pairs = default;
        for (int row = part.Start; row < part.End; row++)
        {
            TInt placement = TInt.Load(ref m[controlTotals, m[below, row]]) + TInt.Load(ref m[controlTotals, m[atOrBelow, row]]);
            pairs = TInt.MultiplyAdd(pairs, TInt.Load(ref m[cases, row]), placement);
        }

        return pairs;
    }
}
