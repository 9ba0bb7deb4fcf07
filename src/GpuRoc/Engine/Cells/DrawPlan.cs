namespace GpuRoc;

/// <summary>Cells among which a set number of draws fall.</summary>
/// <param name="First">The row of the first cell's count.</param>
/// <param name="Totals">The subjects before each cell, and then all; null if each holds one.</param>
internal sealed record StratumPlan(int First, int Cells, int[]? Totals = null)
{
    public static StratumPlan Of(int first, int[] totals) => new(first, totals.Length - 1, totals);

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
                strata.Add(plan.First, plan.Totals);
            }
        }

        return new(strata.Finish(plans.Length / each), each, plans.Sum(plan => plan.Cells), batch.Key, fewer);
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
        return new(strata, Units.Strata, batch.Samples.Clusters, batch.Key, Markers: batch.Shape.Markers);
    }
}
