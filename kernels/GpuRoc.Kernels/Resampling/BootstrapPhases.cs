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
/// <param name="OfCases">The stretches of cases.</param>
/// <param name="OfControls">The stretches of controls.</param>
internal readonly record struct TotalsKernel(Resampler Resampler, int Length, int OfCases, int OfControls, int Marker, int Phase)
    : IPhase
{
    private const int Summing = 0, Scanning = 1, Storing = 2;

    public bool Float64 => false;

    public int Stretches => OfCases + OfControls;

    public void Plan(IPhases phases)
    {
        phases.Add(this with { Phase = Summing }, Stretches > 2 ? Stretches : 0);
        phases.Add(this with { Phase = Scanning }, Stretches > 2 ? 2 : 0);
        phases.Add(this with { Phase = Storing }, Stretches);
    }

    public void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        Column<int> sums = work.Ints.From(Resampler.Rows);
        if (Phase == Scanning)
        {
            int first = work.Member * OfCases;
            Multinomial<TMemory, Int1>.Accumulate(
                m, sums.From(first - 1), new(0, work.Member == 0 ? OfCases : OfControls), 0, store: true);
            return;
        }

        int index = work.Member < OfCases ? 0 : 1, start = (work.Member - (index * OfCases)) * Length;
        Int1 before = Phase == Storing && start > 0 ? m[sums, work.Member - 1] : 0;
        Int1 sum = Resampler.Accumulate(
            m, work.Ints, Resampler.Cells.SeriesOf(work, 1, Marker), index, new(start, start + Length), before, Phase == Storing);
        if (Phase == Summing)
        {
            m[sums, work.Member] = sum.Value;
        }
    }
}

/// <summary>One of the phases in which a team evaluates a statistic.</summary>
internal readonly record struct StatisticKernel<TStatistic>(
    Cells Cells, TStatistic Statistic, Team Team, int Marker, int Phase, Grid<double> Replicates) : IPhase
    where TStatistic : struct, IStatistic
{
    public bool Float64 => true;

    public void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        int series = Cells.SeriesOf(work, 1, Marker), offset = work.Offset(1);
        Statistic.Share(
            m, Cells.ResampleIn(m, work.Ints, series, work.Launch.FirstReplicate + offset), Phase,
            new(Team.Length, Team.OfCases, Team.OfControls, Team.PartRows, work.Reals), work.Member,
            Replicates.Across(series * Statistic.Outputs, offset));
    }
}
