namespace GpuRoc.Kernels;

/// <summary>The general bootstrap: draws counts for a data set, and evaluates a statistic on each of its markers.</summary>
/// <param name="Units">What is drawn when the samples are linked.</param>
/// <param name="Paired">Whether the markers share their subjects, and so their counts.</param>
/// <param name="Poisson">The resampler's tables.</param>
/// <param name="Replicates">One item for each output of each series.</param>
internal readonly record struct BootstrapKernel<TStatistic>(
    Samples Samples, Units Units, Flag Paired, PoissonTables Poisson, RandomKey Key, TStatistic Statistic,
    Grid<double> Replicates) : ILaneKernel
    where TStatistic : struct, IStatistic
{
    public Demand Demand => new(true, TotalsRows + (Samples.Linked ? Units.Count + 1 : 0), Statistic.ScratchRows);

    private int TotalsRows => Samples.Cases.Count + Samples.Controls.Count + 4;

    public int Items(Launch launch, int width) => launch.DataSets * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int dataSet = work.Task(TInt.Count), offset = work.Offset(TInt.Count);
        Counts cases = new(work.Ints, Samples.Cases.Count);
        Counts controls = new(work.Ints.From(cases.Places + 2), Samples.Controls.Count);
        for (int marker = 0; marker < Samples.Markers; marker++)
        {
            int series = (dataSet * Samples.Markers) + marker;
            if (marker == 0 || !Paired)
            {
                Draw<TMemory, TInt>(m, work, marker);
            }

            for (int index = 0; index < 2; index++)
            {
                Accumulate<TMemory, TInt>(m, work, series, index, index == 0 ? cases : controls);
            }

            var resample = new Resample(Samples[series], cases, controls);
            for (int lane = 0; lane < TInt.Count; lane += TReal.Count)
            {
                Column<double> output = Replicates.Across(series * Statistic.Outputs, offset + lane);
                Statistic.Evaluate<TMemory, TReal>(m, series, resample.Lane(lane), work.Reals, output);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Draw<TMemory, TInt>(TMemory m, Work work, int marker)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        // Unlinked counts are drawn where their running totals will stand.
        int run = work.Launch.Run(work.Task(TInt.Count)), row = Samples.Linked ? TotalsRows : 1;
        for (int stratum = 0; stratum < Units.Strata; stratum++)
        {
            int size = Units.InStratum(stratum);
            if (size > 0)
            {
                int stream = (marker * Units.Strata) + stratum;
                var name = new StreamName<TInt>(Key, run, work.Replicates<TInt>(), Purpose.Counts, stream);
                Multinomial<TMemory, TInt>.Draw(m, work.Ints.From(row), size, size, Poisson.For(size), name);
            }

            row += Samples.Linked ? size : size + 2;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Accumulate<TMemory, TInt>(TMemory m, Work work, int series, int index, Counts counts)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        if (Samples.Linked)
        {
            Column<int> subjects = Samples.Class(index).Subjects[series], drawn = work.Ints.From(TotalsRows);
            Column<int> units = Units.OfSubject.From(index * Samples.Cases.Count);
            for (int i = 0; i < counts.Places; i++)
            {
                TInt.Store(TInt.Load(ref m[drawn, m[units, m[subjects, i]]]), ref m[counts.Totals, i + 1]);
            }
        }

        Multinomial<TMemory, TInt>.Accumulate(m, counts.Totals, counts.Places);
    }
}
