namespace GpuRoc.Kernels;

/// <summary>
/// The bootstrap of weighted rows: one draw of the units serves every series. A replicate that lacks a class is infinite, until
/// <see cref="RedrawKernel"/> has seen it.
/// </summary>
/// <param name="By">Each row's unit, and each unit's scale.</param>
/// <param name="Longest">The length of the longest series.</param>
/// <param name="Outputs">The averages, and then as many series as have intervals of their own.</param>
internal readonly record struct RowBootstrapKernel(
    Draws Draws, RowLists Lists, Averages Averages, Multipliers By, Measure Measure, int Longest, int Outputs,
    Grid<double> Replicates, int Phase = 0) : ILaneKernel, ITeamwork, IPhase
{
    private const int Weighing = 0, Scanning = 1, Summing = 2, Joining = 3, Averaging = 4;

    /// <summary>A stretch leaves its weights of cases and of controls, and its sum.</summary>
    private const int PartRows = 3;

    public Demand Demand => new(true, Stratum.ScratchRows + Draws.Units + 1, ValueRows);

    public Demand TeamDemand => new(true, Draws.Units, ValueRows + (Lists.Series * (Parts + 1) * PartRows));

    public bool Float64 => true;

    private int ValueRows => Averages.SeriesRows * Lists.Series;

    /// <summary>The stretches of a series. Many series are threads enough.</summary>
    private int Parts => Stretches.Covering(Stretches.Covering(Longest, Team.LengthFor(Longest)), Lists.Series);

    public int Items(Launch launch, int width) => launch.DataSets * launch.LaneSets(width);

    public void Plan(IPhases phases)
    {
        phases.Add(new DrawKernel(Draws, 0, 0), Draws.Parts);
        for (int phase = Weighing; phase < Averaging; phase++)
        {
            phases.Add(this with { Phase = phase }, phase is Weighing or Summing ? Lists.Series * Parts : Lists.Series);
        }

        phases.Add(this with { Phase = Averaging }, Outputs);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        Column<int> counts = work.Ints.From(Stratum.ScratchRows);
        for (int part = 0; part < Draws.Parts; part++)
        {
            Draws.Draw<TMemory, TInt>(m, work, 0, part, counts);
        }

        int dataSet = work.Task(TInt.Count);
        for (int task = 0; task < Lists.Series * TInt.Count; task += TReal.Count)
        {
            int series = task / TInt.Count, lane = task % TInt.Count;
            Passed<TReal> found = Lists.Of(m, dataSet, series)
                .Evaluate<TMemory, TReal>(m, new(By.UnitOf, counts.Lane(lane), By.Scales), Measure);
            TReal.Store(found.Sum, ref m[work.Reals.Lane(lane), Averages.SeriesRows * series]);
            TReal.Store(found.Weights.Cases, ref m[work.Reals.Lane(lane), (Averages.SeriesRows * series) + 1]);
        }

        for (int task = 0; task < Outputs * TInt.Count; task++)
        {
            int output = task / TInt.Count, lane = task % TInt.Count;
            m[Replicates[(dataSet * Outputs) + output], work.Offset(TInt.Count) + lane] =
                Averages.Output(m, work.Reals.Lane(lane), output);
        }
    }

    public void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int dataSet = work.Task(1), series = work.Member % Lists.Series, stretch = work.Member / Lists.Series;
        if (Phase == Averaging)
        {
            m[Replicates[(dataSet * Outputs) + work.Member], work.Offset(1)] = Averages.Output(m, work.Reals, work.Member);
            return;
        }

        // After the scan, each part holds the weights before its stretch, and one more part holds them all.
        Column<double> parts = work.Reals.From(ValueRows + (series * (Parts + 1) * PartRows));
        Column<double> own = parts.From(stretch * PartRows);
        Weights<Real1> totals = WeightsIn(m, parts.From(Parts * PartRows));
        if (Phase == Scanning)
        {
            Weights<Real1> above = default;
            for (int row = 0; row <= Parts * PartRows; row += PartRows)
            {
                Weights<Real1> within = WeightsIn(m, parts.From(row));
                Put(m, parts.From(row), above);
                above += within;
            }
        }
        else if (Phase == Joining)
        {
            var terms = new Terms<Real1>(Measure, totals);
            Real1 sum = 0;
            for (int row = 0; row < Parts * PartRows; row += PartRows)
            {
                sum = terms.Join(sum, m[parts, row + 2]);
            }

            m[work.Reals, Averages.SeriesRows * series] = Terms<Real1>.Value(Measure, sum, totals).Value;
            m[work.Reals, (Averages.SeriesRows * series) + 1] = totals.Cases.Value;
        }
        else
        {
            RowList list = Lists.Of(m, dataSet, series);
            int length = Stretches.Covering(list.Length, Parts);
            Passed<Real1> passed = list.Sum(
                m, new(list.TieFrom(m, stretch * length), list.TieFrom(m, (stretch + 1) * length)),
                new(By.UnitOf, work.Ints, By.Scales), Phase == Summing ? Measure : Measure.Auc,
                Phase == Summing ? WeightsIn(m, own) : default, totals);
            Put(m, own, passed.Weights);
            m[own, 2] = passed.Sum.Value;
        }
    }

    private static Weights<Real1> WeightsIn<TMemory>(TMemory m, Column<double> part) where TMemory : struct, IMemory =>
        new(m[part, 0], m[part, 1]);

    private static void Put<TMemory>(TMemory m, Column<double> part, Weights<Real1> weights) where TMemory : struct, IMemory =>
        (m[part, 0], m[part, 1]) = (weights.Cases.Value, weights.Controls.Value);
}
