namespace GpuRoc.Kernels;

/// <summary>Resamples one tile, and counts twice its pairs in which the case is higher, plus its tied pairs.</summary>
/// <param name="Alternating">
/// Whether cells of cases and of controls take turns, as they do when no case ties with a control.
/// </param>
/// <param name="Draws">Its rows are a 0, the controls' counts, a spare, the cases' counts and another spare.</param>
/// <param name="Firsts">The first cell of each tile's cases and of its controls.</param>
internal readonly record struct TileAucKernel(
    ClassGrids Cases, Draws Draws, Grid<int> Firsts, Flag Alternating, Grid<long> Pairs) : ILaneKernel, ITeamwork
{
    public Demand Demand => new(false, Draws.Rows);

    public int Span => Draws.Rows;

    public int Items(Launch launch, int width) => launch.DataSets * (int)Draws.Tiles.Count * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        (int task, int offset, Local<int> totals) = (work.Task(TInt.Count), work.Offset(TInt.Count), work.LocalInts);
        if (m.Member == 0)
        {
            TInt.Store(0, ref m[totals, 0]);
        }

        Draws.DrawTwo<TMemory, TInt>(m, work, totals);

        // A tile that lacks a class has no pairs.
        Stratum cases = Draws.Strata.At(m, task, 0), controls = Draws.Strata.At(m, task, 1);
        int rows = controls.Cells > 0 ? cases.Cells : 0, firstCase = m[Firsts[task], 0], firstControl = m[Firsts[task], 1];
        Ranked all = Cases.Of(Draws.Tiles.IsWhole ? task : 0, 0, 0);
        (Column<int> below, Column<int> atOrBelow) = (all.Below.From(firstCase), all.AtOrBelow.From(firstCase));
        Local<int> caseCounts = totals.From(cases.First);
        Stretch part = Team.PartOf(m, 0, rows), ofControls = Team.PartOf(m, 0, rows > 0 ? controls.Cells : 0);

        // In turns, each case's row has one more row of the controls below it. The row of 0 may be the first.
        InTurn<TInt> counted = Alternating
            ? CountInTurn<TMemory, TInt>(
                m, part, caseCounts, totals.From(rows > 0 ? m[below, 0] - firstControl : 0),
                narrow: TInt.Count > 1 && Draws.Tiles.IsWhole && (long)cases.Subjects * controls.Subjects <= int.MaxValue)
            : new(default, 0, m.HasTeam ? Multinomial<TMemory, TInt>.Accumulate(m, totals, ofControls, 0, store: false) : 0);
        TInt before = Team.Before(m, counted.Controls);
        if (!Alternating)
        {
            Multinomial<TMemory, TInt>.Accumulate(m, totals, ofControls, before, store: true);
        }

        m.Sync();
        WideSum<TInt> pairs = Team.Sum(m, Alternating
            ? TInt.MultiplyAdd(counted.Pairs, counted.Cases, before << 1)
            : CountPairs<TMemory, TInt>(m, part, caseCounts, totals.From(-firstControl), below, atOrBelow));
        if (m.Member == 0)
        {
            TInt.Store(pairs, ref m[Pairs[task], offset]);
        }
    }

    /// <param name="narrow">Whether the pairs fit in 32 bits, which a vector multiplies far faster.</param>
    [MethodImpl(AggressiveOptimization)]
    private static InTurn<TInt> CountInTurn<TMemory, TInt>(
        TMemory m, Stretch part, Local<int> cases, Local<int> controls, bool narrow)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        (WideSum<TInt> pairs, TInt few, TInt drawn, TInt below) = (default, 0, 0, 0);
        int step = Work.OfLanes<TInt>(cases).Step;
        for (int at = part.Start * step, end = part.End * step; at < end; at += step)
        {
            TInt count = TInt.Load(ref m[cases.Lane(at), 0]);
            (drawn, below) = (m.HasTeam ? drawn + count : drawn, below + TInt.Load(ref m[controls.Lane(at), 0]));
            if (narrow)
            {
                few += count * below;
            }
            else
            {
                pairs = TInt.MultiplyAdd(pairs, count, below + below);
            }
        }

        return new(TInt.MultiplyAdd(pairs, few, 2), drawn, below);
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

    /// <summary>The doubled pairs within a member's rows, and their draws. Only a team counts the cases.</summary>
    private readonly record struct InTurn<TInt>(WideSum<TInt> Pairs, TInt Cases, TInt Controls)
        where TInt : struct, IIntLanes<TInt>;
}
