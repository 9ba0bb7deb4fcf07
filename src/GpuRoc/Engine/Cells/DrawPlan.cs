namespace GpuRoc;

/// <summary>Cells among which a set number of draws fall.</summary>
/// <param name="First">The row of the first cell's count.</param>
/// <param name="Totals">The subjects before each cell, and then all; null if each holds one.</param>
internal sealed record StratumPlan(int First, int Cells, ReadOnlyMemory<int>? Totals = null)
{
    public int Subjects => Totals is { } totals ? totals.Span[^1] - totals.Span[0] : Cells;

    public static StratumPlan Of(int first, ReadOnlyMemory<int> totals) => new(first, totals.Length - 1, totals);

    /// <param name="counts">The subjects in each cell.</param>
    public static StratumPlan OfCounts(int first, ReadOnlySpan<int> counts)
    {
        int[] totals = new int[counts.Length + 1];
        for (int cell = 0; cell < counts.Length; cell++)
        {
            totals[cell + 1] = totals[cell] + counts[cell];
        }

        return Of(first, totals);
    }

}

/// <summary>Lays out the general bootstrap's draws.</summary>
internal static class DrawPlan
{
    /// <param name="plans">The strata of each data set, or some that serve them all.</param>
    /// <param name="each">The strata of a data set.</param>
    public static Draws Add(Pipeline batch, StratumPlan[] plans, int each, int fewer = 0)
    {
        var strata = new StrataBuilder(batch.Layout);
        foreach (StratumPlan plan in plans)
        {
            if (plan.Totals is null)
            {
                strata.Add(plan.First, plan.Cells);
            }
            else
            {
                strata.Add(plan.First, plan.Totals.Value);
            }
        }

        return new(strata.Finish(plans.Length / each), each, plans.Sum(plan => plan.Cells), batch.Key, Tiles.Whole, fewer);
    }

    /// <summary>Cuts one sample's draws into tiles, and adds the step that shares the draws among them.</summary>
    /// <param name="tiles">The cases and the controls of each tile.</param>
    /// <param name="byClass">Whether each class keeps its size.</param>
    public static Draws AddTiled(Pipeline batch, StratumPlan[][] tiles, bool byClass, int capacity)
    {
        (StrataBuilder within, StrataBuilder among, int total) = (new(batch.Layout), new(batch.Layout), 0);
        foreach (StratumPlan plan in tiles.SelectMany(classes => classes))
        {
            within.Add(plan.First, plan.Totals!.Value, randomTotal: true);
        }

        int[] totals = [0, .. from kind in (int[])[0, 1] from tile in tiles select total += tile[kind].Subjects];
        for (int first = 0, cells = byClass ? tiles.Length : 2 * tiles.Length; first < 2 * tiles.Length; first += cells)
        {
            among.Add(first, totals.AsMemory(first, cells + 1));
        }

        var cut = new Tiles(tiles.Length, batch.Layout.Replicates<int>(totals.Length, capacity));
        batch.Resampling.Add(Step.OfLanes(new TileTotalsKernel(cut, among.Finish(), byClass ? 2 : 1, batch.Key)));
        int units = tiles.Max(classes => classes.Max(plan => plan.First + plan.Cells));
        return new(within.Finish(tiles.Length), 2, units, batch.Key, cut);
    }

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
        return new(strata, Units.Strata, batch.Samples.Clusters, batch.Key, Tiles.Whole, Markers: batch.Shape.Markers);
    }
}
