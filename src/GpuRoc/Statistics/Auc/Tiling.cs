namespace GpuRoc;

/// <summary>The AUC bootstrap of independent subjects, in whole numbers, and for a large sample in <see cref="Tiles"/>.</summary>
internal static class Tiling
{
    public static ReplicateBuffer AddResampling(Batch batch, CellPlan plan, int capacity)
    {
        (Layout layout, Samples cells) = (batch.Layout, plan.Cells.Samples);
        (Draws draws, Grid<int> firsts) =
            plan.Partitions is [var classes] && Math.Max(cells.Cases.Room, cells.Controls.Room) > 2 * batch.TileCells
                ? Cut(batch, classes, capacity)
                : (Whole(batch, plan), layout.Constant<int>([0, 0], 0));
        Grid<long> replicates = layout.Replicates<long>(batch.DataSets, capacity);
        Grid<long> pairs = draws.Tiles.IsWhole ? replicates : layout.Replicates<long>((int)draws.Tiles.Count, capacity);
        bool alternating = plan.Partitions?.All(pair => pair[0].AlternatesWith(pair[1])) == true;
        batch.Resampling.Add(Step.OfLanes(new TileAucKernel(cells.Cases, draws, firsts, alternating, pairs)));
        if (!draws.Tiles.IsWhole)
        {
            batch.Resampling.Add(Step.Of(new TileSumKernel(draws.Tiles, pairs, replicates[0])));
        }

        return new(replicates, 2.0 * batch.Shape.Cases * batch.Shape.Controls);
    }

    private static Draws Whole(Batch batch, CellPlan plan)
    {
        (int cases, int controls) = (plan.Cells.Samples.Cases.Room, plan.Cells.Samples.Controls.Room);
        StratumPlan[] plans = plan.Partitions is null
            ? [new(controls + 2, cases), new(1, controls)]
            : [.. plan.Partitions.SelectMany(pair => InScratch(pair[0].Totals, pair[1].Totals))];
        return DrawPlan.Add(batch, plans, 2) with { Units = cases + controls + 2 };
    }

    private static StratumPlan[] InScratch(ReadOnlyMemory<int> cases, ReadOnlyMemory<int> controls) =>
        [StratumPlan.Of(controls.Length + 1, cases), StratumPlan.Of(1, controls)];

    /// <summary>A tile ends just before the first score that would overfill it.</summary>
    private static (Draws Draws, Grid<int> Firsts) Cut(Batch batch, Partition[] classes, int capacity)
    {
        (List<int[]> firsts, List<StratumPlan[]> tiles) = ([[0, 0]], []);
        while (firsts[^1] is var start && (start[0] < classes[0].Count || start[1] < classes[1].Count))
        {
            long limit = Math.Min(classes[0].KeyOf(start[0] + batch.TileCells), classes[1].KeyOf(start[1] + batch.TileCells));
            int[] end = Array.ConvertAll(classes, cells => cells.CountBelow(limit));
            ReadOnlyMemory<int> Totals(int kind) => classes[kind].Totals.AsMemory(start[kind]..(end[kind] + 1));
            tiles.Add(InScratch(Totals(0), Totals(1)));
            firsts.Add(end);
        }

        return (DrawPlan.AddTiled(batch, [.. tiles], byClass: true, capacity), batch.Layout.Constants([.. firsts]));
    }
}
