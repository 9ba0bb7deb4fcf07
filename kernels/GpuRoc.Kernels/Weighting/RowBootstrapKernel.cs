namespace GpuRoc.Kernels;

/// <summary>
/// The bootstrap of weighted rows: one draw of the units serves every series. A replicate that lacks a class is infinite, until
/// <see cref="RedrawKernel"/> has seen it.
/// </summary>
/// <param name="Scales">Each unit's scale.</param>
/// <param name="Longest">The length of the longest series.</param>
/// <param name="Outputs">The averages, and then as many series as have intervals of their own.</param>
internal readonly record struct RowBootstrapKernel<TMeasure>(
    Draws Draws, RowLists Lists, Averages Averages, Column<double> Scales, TMeasure Measure, int Longest, int Outputs,
    Grid<double> Replicates, int Round = 0) : ILaneKernel, ITeamwork, IRound
    where TMeasure : struct, IMeasure<TMeasure>
{
    private const int Weighing = 0, Summing = 1, Averaging = 2;

    public Demand Demand => new(true, Stratum.ScratchRows + Draws.Units + 1, ValueRows);

    public Demand TeamDemand => new(true, Draws.Units, ValueRows + (Lists.Series * (Parts + 1) * PartRows));

    public bool Float64 => true;

    private int ValueRows => Averages.SeriesRows * Lists.Series;

    /// <summary>A stretch leaves its weights of cases and of controls, and its sums.</summary>
    private int PartRows => 2 + Measure.Outline.Sums;

    /// <summary>The stretches of a series. Many series are threads enough.</summary>
    private int Parts => Stretches.Covering(Stretches.Covering(Longest, Team.LengthFor(Longest)), Lists.Series);

    public int Items(Launch launch, int width) => launch.DataSets * launch.LaneSets(width);

    public void Plan(IPhases phases)
    {
        phases.Add(new DrawKernel(Draws, 0, 0), Draws.Parts);
        phases.Add(this with { Round = Weighing }, new Crew(Lists.Series * Parts, Lists.Series));
        phases.Add(this with { Round = Summing }, new Crew(Lists.Series * Parts, Lists.Series));
        phases.Add(this with { Round = Averaging }, new Crew(0, Outputs));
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
            Averages.Put(m, work.Reals.Lane(lane), series, Lists.Of(m, dataSet, series).Evaluate<TMemory, TMeasure, TReal>(
                m, new(counts.Lane(lane), Scales), Lists.MeasureOf(m, Measure, series)));
        }

        for (int task = 0; task < Outputs * TInt.Count; task++)
        {
            int output = task / TInt.Count, lane = task % TInt.Count;
            m[Replicates[(dataSet * Outputs) + output], work.Offset(TInt.Count) + lane] =
                Averages.Output(m, work.Reals.Lane(lane), output);
        }
    }

    public void Map<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int series = work.Member % Lists.Series, number = work.Member / Lists.Series;
        RowList list = Lists.Of(m, work.Task(1), series);
        int length = Stretches.Covering(list.Length, Parts);
        var stretch = new Stretch(list.TieFrom(m, number * length), list.TieFrom(m, (number + 1) * length));
        (Column<double> part, Multipliers by) = (PartOf(work, series, number), new(work.Ints, Scales));
        if (Round == Weighing)
        {
            Put(m, part, list.Totals<TMemory, Real1>(m, stretch, by));
            return;
        }

        Weights<Real1> totals = WeightsIn(m, PartOf(work, series, Parts));
        Sums<Real1> sums = list.Sum(m, stretch, by, Lists.MeasureOf(m, Measure, series), WeightsIn(m, part), totals).Sums;
        for (int sum = 0; sum < PartRows - 2; sum++)
        {
            m[part, 2 + sum] = (sum == 0 ? sums.First : sum == 1 ? sums.Second : sum == 2 ? sums.Third : sums.Fourth).Value;
        }
    }

    public void Join<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        if (Round == Averaging)
        {
            m[Replicates[(work.Task(1) * Outputs) + work.Member], work.Offset(1)] = Averages.Output(m, work.Reals, work.Member);
            return;
        }

        // After the first round, each part holds the weights before its stretch, and one more part holds them all.
        Weights<Real1> above = default;
        for (int number = 0; Round == Weighing && number <= Parts; number++)
        {
            Weights<Real1> within = WeightsIn(m, PartOf(work, work.Member, number));
            Put(m, PartOf(work, work.Member, number), above);
            above += within;
        }

        if (Round == Summing)
        {
            Sums<Real1> sums = default;
            for (int number = 0, last = PartRows - 1; number < Parts; number++)
            {
                // A measure's join ignores the sums that it does not use.
                Column<double> part = PartOf(work, work.Member, number);
                sums = Measure.Join(sums, new(m[part, 2], m[part, Math.Min(3, last)], m[part, Math.Min(4, last)], m[part, last]));
            }

            Averages.Put(m, work.Reals, work.Member, Measured<Real1>.Of(
                Lists.MeasureOf(m, Measure, work.Member), sums, WeightsIn(m, PartOf(work, work.Member, Parts))));
        }
    }

    private Column<double> PartOf(Work work, int series, int number) =>
        work.Reals.From(ValueRows + (((series * (Parts + 1)) + number) * PartRows));

    private static Weights<Real1> WeightsIn<TMemory>(TMemory m, Column<double> part) where TMemory : struct, IMemory =>
        new(m[part, 0], m[part, 1]);

    private static void Put<TMemory>(TMemory m, Column<double> part, Weights<Real1> weights) where TMemory : struct, IMemory =>
        (m[part, 0], m[part, 1]) = (weights.Cases.Value, weights.Controls.Value);
}
