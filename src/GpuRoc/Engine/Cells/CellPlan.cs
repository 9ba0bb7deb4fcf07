namespace GpuRoc;

/// <summary>A batch's cells for one statistic, and what is drawn to fill them.</summary>
internal sealed class CellPlan
{
    /// <summary>Linked cells need lists, which cost more than they save unless a cell holds this many on average.</summary>
    public const int LeastLinkedMean = 4;

    private readonly Batch batch;

    public CellPlan(Batch batch, Focus focus)
    {
        (this.batch, Layout layout, Shape shape) = (batch, batch.Layout, batch.Shape);
        SortedScores[][] series = [.. batch.Real.SelectMany(data => data.Scores)];
        Partition[][] cut = Array.ConvertAll(series, _ => new Partition[2]);
        void Cut(int first, int end) => Loop.For(2 * (end - first), batch.Threads, task =>
            cut[first + (task / 2)][task % 2] = focus.Cut(series[first + (task / 2)], task % 2, shape));
        bool Pays(int at)
        {
            Cut(at, at + 1);
            return (cut[at][0].Count + cut[at][1].Count) * LeastLinkedMean <= shape.Subjects;
        }

        Cut(0, shape.Linked ? 0 : cut.Length);
        if (cut.Length == 0 || (shape.Linked && !Enumerable.Range(0, cut.Length).All(Pays)))
        {
            Cells = new(batch.Samples);
            return;
        }

        ClassGrids Class(int kind)
        {
            int most = cut.Max(pair => pair[kind].Count);
            Grid<int> Placements(bool ties) =>
                layout.Constant<int>(cut.Length, most, (at, rows) =>
                    cut[at][kind].WritePlacements(cut[at][1 - kind], ties, rows));
            Grid<long> keys = layout.Constant<long>(cut.Length, most, (at, rows) => cut[at][kind].WriteKeys(rows));
            return new(most, keys, default, Placements(ties: false), Placements(ties: true));
        }

        Partitions = cut;
        // Only the numbers of cells are read.
        var sizes =
            new SizeTable(layout.Constants(Array.ConvertAll(cut, pair => new[] { pair[0].Count, pair[1].Count })), default);
        Cells = new(new(Class(0), Class(1), sizes, shape.Markers, shape.Linked));
    }

    /// <summary>Each series' cases and controls; null if every subject is a cell.</summary>
    public Partition[][]? Partitions { get; }

    public Cells Cells { get; }

    /// <summary>For a statistic that looks inside cells.</summary>
    public CellContents AddContents() => Partitions is null ? default : new(
        true, batch.Samples, batch.Layout.Constants([.. Partitions.SelectMany(pair => pair, (_, cut) => cut.Starts)]), batch.Key);

    /// <summary>Draws whole subjects or clusters, for linked samples.</summary>
    public static Draws AddUnitDraws(Batch batch)
    {
        Units units = batch.Shape.Units;
        if (batch.Shape.Varies)
        {
            return DrawPlan.AddVarying(batch);
        }
        StratumPlan[] all =
            [new(0, units.CasesOnly), new(units.CasesOnly, units.ControlsOnly), new(units.Count - units.Mixed, units.Mixed)];
        StratumPlan[] plans = Array.FindAll(all, plan => plan.Cells > 0);
        return DrawPlan.Add(batch, plans, plans.Length);
    }

    public Resampler AddResampler()
    {
        (Shape shape, Clustering? clusters) = (batch.Shape, batch.Shape.Clusters);
        var links = new Links(Partitions is not null, clusters is not null, shape.Cases, default);
        if (!shape.Linked)
        {
            StratumPlan[] plans = Partitions is null
                ? [new(0, shape.Cases), new(Cells.CaseRows, shape.Controls)]
                : [.. Partitions.SelectMany(pair =>
                    new[] { StratumPlan.Of(0, pair[0].Totals), StratumPlan.Of(Cells.CaseRows, pair[1].Totals) })];
            return new(Cells, DrawPlan.Add(batch, plans, 2), links, shape.Paired);
        }

        if (Partitions is null)
        {
            return new(Cells, AddUnitDraws(batch), links, shape.Paired);
        }

        // Linked samples are never batched.
        int[][] lists = new int[2 * Partitions.Length][];
        var joined = new StratumPlan[2];
        int first = 0;
        for (int kind = 0; kind < 2; kind++)
        {
            Partition[] markers = Array.ConvertAll(Partitions, pair => pair[kind]);
            (int[] joint, int[] starts) = clusters is null ? Linking.JointCells(markers) : ([], [0]);
            ReadOnlySpan<int> ofSubject = clusters is null ? joint : clusters.Of(kind);
            int units = clusters is null ? starts.Length - 1 : shape.Units.Count;
            for (int marker = 0; marker < markers.Length; marker++)
            {
                lists[(2 * marker) + kind] = Linking.List(markers[marker], ofSubject, first, units, clusters is not null);
            }

            joined[kind] = StratumPlan.Of(first, starts);
            first += starts.Length - 1;
        }

        Draws draws = clusters is null ? DrawPlan.Add(batch, joined, 2) : AddUnitDraws(batch);
        return new(Cells, draws, links with { Lists = batch.Layout.Constants(lists) }, shape.Paired);
    }
}
