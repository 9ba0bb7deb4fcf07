namespace GpuRoc.Kernels;

/// <summary>Summarises listed replicates. They are summed a stretch at a time, so a team can do it and change no bit.</summary>
/// <param name="InOrder">Whether all are one stretch, as in the analyses of random streams 1 and 2.</param>
internal readonly record struct MomentsKernel(
    BootstrapDistributions Distributions, int DistributionsPerDataSet, Column<double> Estimates, Flag InOrder = default)
    : IKernel, ITeamwork
{
    /// <summary>So many stretches' sums fit in any device's shared memory.</summary>
    private const int MostParts = 256;
    public Demand Demand => new(true, 0, Parts * MomentSums.Rows);

    public int Span => Distributions.Rows;

    /// <summary>The replicates in a stretch.</summary>
    private int Length =>
        InOrder ? Distributions.Rows : Math.Max(Stretches.Length, Stretches.Covering(Distributions.Rows, MostParts));

    private int Parts => Stretches.Covering(Distributions.Rows, Length);

    public int Items(Launch launch) => launch.DataSets * DistributionsPerDataSet;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        for (int part = m.Member; part < Parts; part += m.Members)
        {
            Sum(m, work.Item, part).Store(m, work.LocalReals.From(part * MomentSums.Rows));
        }

        m.Sync();
        if (m.Member == 0 && !work.IsIdle)
        {
            var sums = new MomentSums(m[Estimates, work.Item]);
            for (int part = 0; part < Parts; part++)
            {
                sums.Add(MomentSums.Load(m, work.LocalReals.From(part * MomentSums.Rows)));
            }

            sums.Write(m, Distributions.Moments, work.Item);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private MomentSums Sum<TMemory>(TMemory m, int distribution, int part) where TMemory : struct, IMemory
    {
        var sums = new MomentSums(m[Estimates, distribution]);
        Column<double> replicates = Distributions.Values[distribution];
        for (int b = part * Length, end = Math.Min(b + Length, Distributions.Rows); b < end; b++)
        {
            sums.Add(m[replicates, b]);
        }

        return sums;
    }
}
