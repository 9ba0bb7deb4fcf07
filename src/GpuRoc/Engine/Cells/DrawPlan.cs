namespace GpuRoc;

/// <summary>Cells among which a set number of draws fall.</summary>
/// <param name="First">The row of the first cell's count.</param>
/// <param name="Totals">The subjects before each cell, and then all; null if each holds one.</param>
internal sealed record StratumPlan(int First, int Cells, int[]? Totals = null)
{
    public static StratumPlan Of(int first, int[] totals) => new(first, totals.Length - 1, totals);

    public void AddTo(StrataBuilder strata, int start, int end, bool randomTotal)
    {
        if (Totals is null)
        {
            strata.Add(First + start, end - start, randomTotal);
        }
        else
        {
            strata.Add(First + start, Totals.AsMemory(start..(end + 1)), randomTotal);
        }
    }
}

/// <summary>
/// Lays out the general bootstrap's draws. Those of a large sample are cut into tiles, which threads can share.
/// </summary>
internal static class DrawPlan
{
    /// <param name="plans">Three strata for each data set, or three that serve them all.</param>
    /// <param name="capacity">The most replicates in a launch.</param>
    public static Draws Add(Batch batch, StratumPlan[] plans, int capacity) =>
        Add(batch, plans, Units.Strata, capacity, alone: batch.Known is not null);

    /// <summary>For data sets that each have their own numbers of clusters of each kind.</summary>
    public static Draws AddVarying(Batch batch)
    {
        var catalogue = new StrataBuilder(batch.Layout);
        for (int clusters = 0; clusters <= batch.Samples.Clusters; clusters++)
        {
            catalogue.Add(0, clusters);
        }

        var strata = new Strata(batch.Layout.Grid<int>(batch.Series, Units.Strata * Stratum.Fields));
        batch.Resampling.Add(Step.Of(new UnitStrataKernel(batch.Samples.Sizes, batch.Shape.Markers, catalogue.Finish(), strata)));
        return new(strata, Units.Strata, batch.Samples.Clusters, false, default, batch.Key, Markers: batch.Shape.Markers);
    }

    /// <param name="each">The strata of a data set.</param>
    /// <param name="alone">Whether there is one data set, as tiles need.</param>
    public static Draws Add(Pipeline batch, StratumPlan[] plans, int each, int capacity, bool alone, int fewer = 0)
    {
        var strata = new StrataBuilder(batch.Layout);
        int units = plans.Sum(plan => plan.Cells), length = batch.TileCells;
        if (!alone || plans.All(plan => plan.Cells <= 2 * length))
        {
            Array.ForEach(plans, plan => plan.AddTo(strata, 0, plan.Cells, randomTotal: false));
            return new(strata.Finish(plans.Length / each), each, units, false, default, batch.Key, fewer);
        }

        int[] Cut(StratumPlan plan) =>
            [.. Enumerable.Range(0, Stretches.Covering(plan.Cells, length)).Select(tile => tile * length), plan.Cells];
        int[][] cuts = Array.ConvertAll(plans, Cut);
        foreach ((StratumPlan plan, int[] starts) in plans.Zip(cuts))
        {
            for (int tile = 1; tile < starts.Length; tile++)
            {
                plan.AddTo(strata, starts[tile - 1], starts[tile], randomTotal: true);
            }
        }

        int tiles = 0;
        foreach ((StratumPlan plan, int[] starts) in plans.Zip(cuts))
        {
            strata.Add(tiles, Array.ConvertAll(starts, cell => plan.Totals?[cell] ?? cell));
            tiles += starts.Length - 1;
        }

        var draws = new Draws(strata.Finish(), tiles, units, true, batch.Layout.Replicates<int>(tiles, capacity), batch.Key);
        batch.Resampling.Add(Step.OfLanes(new TileTotalsKernel(draws.Strata, tiles, each, 1, draws.Totals, batch.Key, fewer)));
        return draws;
    }
}
