namespace GpuRoc.Kernels;

/// <summary>
/// Bootstrap replicates of the number of positive cases. The controls matter only through the cut-off, and the cases only
/// through a binomial count, so a replicate is two draws and no subject is touched.
/// </summary>
internal readonly record struct PositivesKernel(int Cases, CutoffDistribution Distribution, RandomKey Key, Grid<long> Replicates)
    : ILaneKernel
{
    public Demand Demand => new(false, 1);

    public int Items(Launch launch, int width) => launch.DataSets * launch.LaneSets(width);

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory, TInt, TReal>(TMemory m, Work work)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
        where TReal : struct, IRealLanes<TReal>
    {
        int series = work.Task(TInt.Count), offset = work.Offset(TInt.Count);
        int least = Distribution.Least(m, series), most = Distribution.Most(m, series);
        var name = new StreamName<TInt>(
            Key, Key.RunOf(m, work.Launch.Run(series), series), work.Replicates<TInt>(), Purpose.Positives, 0);
        Xoshiro<TInt> bits = name.Open(0);
        Column<int> thresholds = Distribution.Thresholds[series];
        TInt u = bits.Next(), beyond = least;
        for (int positives = least; positives < most; positives++)
        {
            beyond = TInt.CountLess(beyond, m[thresholds, positives], u);
        }

        TInt.Store(Binomial<TInt>.Draw(bits, Cases, beyond, Cases), ref m[work.Ints, 0]);
        for (int lane = 0; lane < TInt.Count; lane++)
        {
            m[Replicates[series], offset + lane] = m[work.Ints.Lane(lane), 0];
        }
    }
}
