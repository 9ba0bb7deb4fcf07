namespace GpuRoc.Kernels;

/// <summary>Joins the sums of a list's tiles, and gives each replicate's measure.</summary>
/// <param name="Sums">Each tile's, as many as the measure uses.</param>
internal readonly record struct TileJoinKernel<TMeasure>(
    Tiles Tiles, TMeasure Measure, Grid<double> Sums, Column<double> Replicates) : IKernel
    where TMeasure : struct, IMeasure<TMeasure>
{
    public Demand Demand => Demand.Reals;

    public int Items(Launch launch) => launch.Replicates;

    [MethodImpl(AggressiveOptimization)]
    public void Run<TMemory>(TMemory m, Work work) where TMemory : struct, IMemory
    {
        (Sums<Real1> all, int used, int count) = (default, Measure.Outline.Sums, (int)Tiles.Count);
        for (int tile = 0; tile < count; tile++)
        {
            Column<double> own = Sums.Across(tile * used, work.Item);
            all = Measure.Join<Real1>(
                all, new(m[own, 0], used > 1 ? m[own, 1] : 0, used > 2 ? m[own, 2] : 0, used > 3 ? m[own, 3] : 0));
        }

        var totals = new Weights<Real1>(
            (double)Tiles.Draws<TMemory, Int1>(m, work.Item, 0, 0, count).Value,
            (double)Tiles.Draws<TMemory, Int1>(m, work.Item, 1, 0, count).Value);
        m[Replicates, work.Item] = Measured<Real1>.Of(Measure, all, totals).Value.Value;
    }
}
