namespace GpuRoc.Kernels;

/// <summary>
/// Sorts each distribution's replicates by Batcher's bitonic network, so that a quantile is a look-up. Selection takes fewer
/// steps, but on a GPU it has one thread for each distribution, and no two of those take the same path.
/// </summary>
/// <param name="Gap">In one stage, half the length of a block within which rows are compared.</param>
/// <param name="Partner">What a row's number is flipped by, to give the row that it is compared with.</param>
internal readonly record struct OrderKernel(
    Grid<double> Values, int Rows, int DistributionsPerDataSet, int Gap = 1, int Partner = 1) : IKernel, ITeamwork, IPhase
{
    public Demand Demand => Demand.Integers;

    public Demand TeamDemand => Demand;

    public bool Float64 => false;

    /// <summary>The pairs whose first row exists.</summary>
    private int Pairs => (Rows / (2 * Gap) * Gap) + Math.Min(Rows % (2 * Gap), Gap);

    public int Items(Launch launch) => launch.DataSets * DistributionsPerDataSet;

    public void Plan(IPhases phases) => Stages().ForEach(stage => phases.Add(stage, stage.Pairs));

    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        foreach (OrderKernel stage in Stages())
        {
            for (int pair = 0; pair < stage.Pairs; pair++)
            {
                stage.Order(m, work.Item, pair);
            }
        }
    }

    public void Share<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory => Order(m, work.Item, work.Member);

    /// <summary>A real's bits, as a whole number of the same order.</summary>
    private static long Rank(long bits) => bits ^ ((bits >> 63) & long.MaxValue);

    /// <summary>Every comparison puts the larger value last, so rows past the end can be left out.</summary>
    private List<OrderKernel> Stages()
    {
        List<OrderKernel> stages = [];
        for (int half = 1; half < Rows; half *= 2)
        {
            for (int gap = half; gap > 0; gap /= 2)
            {
                stages.Add(this with { Gap = gap, Partner = gap == half ? (2 * half) - 1 : gap });
            }
        }

        return stages;
    }

    private void Order<TMemory>(TMemory m, int distribution, int pair) where TMemory : struct, IMemory
    {
        Column<long> values = Work.AsLongs(Values[distribution]);
        int first = pair + (pair & -Gap), second = first ^ Partner;
        if (second < Rows)
        {
            long a = m[values, first], b = m[values, second];
            bool swap = Rank(b) < Rank(a);
            m[values, first] = swap ? b : a;
            m[values, second] = swap ? a : b;
        }
    }
}
