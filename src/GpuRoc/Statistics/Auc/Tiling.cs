namespace GpuRoc;

/// <summary>The AUC bootstrap of independent subjects, in <see cref="Tiles"/> and in whole numbers.</summary>
internal static class Tiling
{
    public static ReplicateBuffer AddResampling(Batch batch, CellPlan plan, int capacity)
    {
        (Layout layout, Samples cells) = (batch.Layout, plan.Cells.Samples);
        var strata = new StrataBuilder(batch.Layout);
        (int count, int mostCases, int mostControls) = (1, cells.Cases.Room, cells.Controls.Room);
        if (plan.Partitions is null)
        {
            strata.Add(0, mostCases);
            strata.Add(0, mostControls);
        }
        else if (Math.Max(mostCases, mostControls) > 2 * batch.TileCells)
        {
            // So large a sample is never batched.
            count = Cut(plan.Partitions[0], batch.TileCells, strata);
            (mostCases, mostControls) = (Math.Min(mostCases, batch.TileCells), Math.Min(mostControls, batch.TileCells));
        }
        else
        {
            foreach (Partition cut in plan.Partitions.SelectMany(classes => classes))
            {
                strata.Add(0, cut.Totals);
            }
        }

        var tiles = new Tiles(
            count, mostCases, mostControls, strata.Finish(plan.Partitions?.Length ?? 1),
            layout.Replicates<int>(count > 1 ? 2 * count : 0, capacity));
        Grid<long> replicates = layout.Replicates<long>(batch.DataSets, capacity);
        Grid<long> pairs = count > 1 ? layout.Replicates<long>(count, capacity) : replicates;
        bool alternating = plan.Partitions?.All(pair => pair[0].AlternatesWith(pair[1])) == true;
        Step within = Step.OfLanes(new TileAucKernel(cells, tiles, alternating, batch.Key, pairs));
        batch.Resampling.AddRange(count == 1
            ? [within]
            : [Step.OfLanes(new TileTotalsKernel(tiles, batch.Key)), within,
                Step.Of(new TileSumKernel(tiles, pairs, replicates[0]))]);
        return new(replicates, 2.0 * batch.Shape.Cases * batch.Shape.Controls);
    }

    /// <summary>A tile ends just before the first score that would overfill it. Returns their number.</summary>
    private static int Cut(Partition[] classes, int tileCells, StrataBuilder strata)
    {
        int[] firsts = [0, 0];
        List<int>[] subjects = [[0], [0]];
        while (firsts[0] < classes[0].Count || firsts[1] < classes[1].Count)
        {
            long limit = Math.Min(classes[0].KeyOf(firsts[0] + tileCells), classes[1].KeyOf(firsts[1] + tileCells));
            for (int kind = 0; kind < 2; kind++)
            {
                int end = classes[kind].CountBelow(limit);
                strata.Add(firsts[kind], classes[kind].Totals.AsMemory(firsts[kind]..(end + 1)), randomTotal: true);
                subjects[kind].Add(classes[kind].Totals[end]);
                firsts[kind] = end;
            }
        }

        strata.Add(0, subjects[0].ToArray());
        strata.Add(0, subjects[1].ToArray());
        return subjects[0].Count - 1;
    }
}
