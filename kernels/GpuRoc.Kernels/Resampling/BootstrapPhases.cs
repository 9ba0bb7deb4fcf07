namespace GpuRoc.Kernels;

/// <summary>A member draws one stratum of a resample, or one tile of it.</summary>
internal readonly record struct DrawKernel(Draws Draws, int FirstRow, int Marker) : IPhase
{
    public bool Float64 => false;

    public void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory =>
        Draws.Draw<TMemory, Int1>(m, work, Marker, work.Member, work.Ints.From(FirstRow));
}

/// <summary>
/// Turns a resample's counts into one marker's running totals. Each member sums its stretch, one for each class adds up those
/// sums, and then each member knows where its own totals start.
/// </summary>
/// <param name="Length">The sources in a stretch.</param>
internal readonly record struct TotalsKernel(
    Resampler Resampler, int Length, int OfCases, int OfControls, int Marker, Flag Stores = default) : IRound
{
    public bool Float64 => false;

    public int Stretches => OfCases + OfControls;

    public void Plan(IPhases phases)
    {
        phases.Add(this, Stretches > 2 ? new Crew(Stretches, 2) : default);
        phases.Add(this with { Stores = true }, new Crew(Stretches, 0));
    }

    public void Map<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        Column<int> sums = work.Ints.From(Resampler.Rows);
        int kind = work.Member < OfCases ? 0 : 1, start = (work.Member - (kind * OfCases)) * Length;
        Int1 before = Stores && start > 0 ? m[sums, work.Member - 1] : 0;
        Int1 sum = Resampler.Accumulate(
            m, work.Ints, Resampler.Cells.SeriesOf(work, 1, Marker), kind, new(start, start + Length), before, Stores);
        if (!Stores)
        {
            m[sums, work.Member] = sum.Value;
        }
    }

    public void Join<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory => Multinomial<TMemory, Int1>.Accumulate(
        m, work.Ints.From(Resampler.Rows + (work.Member * OfCases) - 1), new(0, work.Member == 0 ? OfCases : OfControls), 0,
        store: true);
}

/// <summary>One of the rounds in which a team evaluates a statistic.</summary>
internal readonly record struct StatisticKernel<TStatistic>(
    Cells Cells, TStatistic Statistic, Team Team, int Marker, int Round, Grid<double> Replicates) : IRound
    where TStatistic : struct, IStatistic
{
    public bool Float64 => true;

    public void Map<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory =>
        Statistic.Map(m, ResampleOf(m, work), Round, Team.At(work));

    public void Join<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory => Statistic.Join(
        m, ResampleOf(m, work), Round, Team.At(work),
        Replicates.Across(Cells.SeriesOf(work, 1, Marker) * Statistic.Outputs, work.Offset(1)));

    private Resample ResampleOf<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory =>
        Cells.ResampleIn(m, work.Ints, Cells.SeriesOf(work, 1, Marker), work.Launch.FirstReplicate + work.Offset(1));
}
