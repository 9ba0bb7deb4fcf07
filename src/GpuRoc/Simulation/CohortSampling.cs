namespace GpuRoc;

/// <summary>How a scenario's data sets are drawn from a cohort: some rows or whole clusters for each block.</summary>
internal sealed class CohortSampling
{
    /// <summary>The logarithm of the odds against a sample that outgrows its room.</summary>
    private const double Certainty = 56;

    private readonly Cohort cohort;
    private readonly Scenario scenario;
    private readonly Settings settings;

    public CohortSampling(Cohort cohort, Scenario scenario, Settings settings)
    {
        (this.cohort, this.scenario, this.settings) = (cohort, scenario, settings);
        (Blocks, Units, CaseRoom, ControlRoom) =
            (cohort.Blocks, scenario.Cases + scenario.Controls, scenario.Cases, scenario.Controls);
        if (cohort.Clusters is { } starts)
        {
            // Weighted rows have one design, in which a cluster may span the blocks.
            Blocks = settings.ByRows ? 1 : Blocks;
            double wanted = (double)cohort.Blocks / Blocks * Units * cohort.Pools[^1] / cohort.Data.IsCase.Length;
            Units = Math.Max((int)Math.Round(wanted), 2);
            (CaseRoom, ControlRoom) = (RoomFor(starts, 0), RoomFor(starts, 1));
        }
    }

    /// <summary>The blocks that are drawn apart.</summary>
    public int Blocks { get; }

    /// <summary>The rows or clusters that are drawn for each.</summary>
    public int Units { get; }

    /// <summary>The most cases in a block. Without clusters, only the sum of the two is certain.</summary>
    public int CaseRoom { get; }

    public int ControlRoom { get; }

    /// <summary>What to say of the scenario's sizes, if the cohort sets its share of cases.</summary>
    public string? Caveat => cohort.IsDrawnByClass || !cohort.Data.HasTwoClasses ? null
        : (cohort.Clusters is null ? "draws rows with their weights" : Text.Of($"draws {Blocks * Units:N0} whole clusters"))
            + ", so its sizes are only a total: on average, "
            + Text.Of($"{(double)cohort.Data.IsCase.Count(ill => ill) / cohort.Data.IsCase.Length:P0} are cases.");

    /// <summary>The shape of its data sets on the fast path.</summary>
    public Shape Shape
    {
        get
        {
            int mirror = settings.Traits.Mirrored ? -1 : 1;
            return new(
                mirror < 0 ? ControlRoom : CaseRoom, mirror < 0 ? CaseRoom : ControlRoom, scenario.Population.MarkerCount,
                Paired: cohort.Groups is null, cohort.Clusters is null ? null : Clustering.Drawn(Units),
                mirror * cohort.Data.Markers[0].Sign)
            {
                Varies = cohort.Clusters is not null,
            };
        }
    }

    /// <summary>The draw at which each of a block's pools ends. Several classes keep the shares that they have there.</summary>
    public int[] EndsOf(int block)
    {
        int[] starts = cohort.Pools[(block * cohort.Classes)..(((block + 1) * cohort.Classes) + 1)];
        return cohort.IsDrawnByClass ? [scenario.Cases, Units]
            : Array.ConvertAll(starts[1..], end => (int)Math.Round((double)Units * (end - starts[0]) / (starts[^1] - starts[0])));
    }

    public CohortKernel DrawingIn(Layout layout, int runs, RandomKey key)
    {
        bool drawsClasses = cohort.IsDrawnByClass && settings is { ByRows: true, Plan.FollowsPrevalence: true };
        int[] pools = new int[Blocks * Units];
        for (int block = 0; block < Blocks; block++)
        {
            (int[] ends, int start) = (drawsClasses ? [Units] : EndsOf(block), 0);
            foreach ((int pool, int end) in ends.Index())
            {
                pools.AsSpan((block * Units) + start, end - start).Fill((block * cohort.Classes) + pool);
                start = end;
            }
        }

        return new(
            Blocks, Units, layout.Holding(pools), layout.Holding(Blocks < cohort.Blocks ? [0, cohort.Pools[^1]] : cohort.Pools),
            drawsClasses ? scenario.Cases : 0, key, layout.Grid<int>(runs * Blocks, Units));
    }

    /// <summary>The steps that give a batch its scores, and with clusters its sizes.</summary>
    public Step[] Fill(Batch batch, Unsorted scores)
    {
        (Layout layout, Samples samples) = (batch.Layout, batch.Samples);
        CohortKernel drawing = DrawingIn(layout, batch.DataSets, batch.Key);
        var fetching = new CohortScoresKernel(
            samples, scores, settings.Traits.Mirrored, InRoles(drawing.Drawn), samples.Markers / Blocks, cohort.ScoresIn(layout),
            cohort.Data.Markers.Count);
        if (cohort.Clusters is null)
        {
            return [Step.Of(drawing), Step.Of(fetching)];
        }

        BySubject rows = InRoles(layout.Grid<int>(batch.Series, CaseRoom + ControlRoom));
        BySubject clusters = new(samples.Cases.Clusters, samples.Controls.Clusters);
        ClusterKernel listing = Listing(layout, drawing, batch.DataSets, samples.Markers, rows, clusters, samples.Sizes);
        return [Step.Of(drawing), Step.Of(listing), Step.Of(fetching with { Rows = rows, Sharing = 1 })];
    }

    /// <summary>The steps that fill some weighted rows, and the one that lists the clusters' rows, if there is one.</summary>
    /// <param name="parts">The neighbouring markers that belong to one model, modality or group.</param>
    public (Step[] Steps, ClusterKernel? Listing) Fill(Layout layout, int runs, RandomKey key, UnsortedRows rows, int parts)
    {
        CohortKernel drawing = DrawingIn(layout, runs, key);
        int[] markers = [.. Enumerable.Range(0, rows.Markers)];
        var fetching = new CohortRowsKernel(
            rows, drawing.Drawn, cohort.RowsIn(layout),
            layout.Holding(Array.ConvertAll(markers, marker => ColumnOf(marker, parts))),
            layout.Holding(Array.ConvertAll(markers, marker => MemberOf(marker, parts))));
        if (cohort.Clusters is null)
        {
            return ([Step.Of(drawing), Step.Of(fetching)], null);
        }

        (Grid<int> drawn, Grid<int> units) = (layout.Grid<int>(runs, rows.Count), layout.Replicates<int>(runs, rows.Count));
        ClusterKernel listing = Listing(
            layout, drawing, runs, 1, new(drawn, drawn.From(CaseRoom)), new(units, units.From(CaseRoom)), layout.Sizes(runs));
        return ([Step.Of(drawing), Step.Of(listing), Step.Of(fetching with { Drawn = drawn })], listing);
    }

    /// <summary>The cohort's marker behind one that is drawn.</summary>
    public Marker MarkerOf(int marker, int parts) => cohort.Data.Markers[ColumnOf(marker, parts)];

    /// <summary>The block of the cohort whose rows a drawn marker scores.</summary>
    public int MemberOf(int marker, int parts) =>
        cohort.Groups is not null ? marker / parts : cohort.Readers is not null ? cohort.BlockOf(marker % parts) : 0;

    private int ColumnOf(int marker, int parts) => cohort.ColumnOf(cohort.Groups is null ? marker / parts : 0, marker % parts);

    /// <summary>The cases come first whatever the statistic, so that all statistics see the same data.</summary>
    private BySubject InRoles(Grid<int> rows) =>
        settings.Traits.Mirrored ? new(rows.From(CaseRoom), rows) : new(rows, rows.From(CaseRoom));

    private ClusterKernel Listing(
        Layout layout, CohortKernel drawing, int runs, int series, BySubject rows, BySubject clusters, SizeTable sizes)
    {
        bool mirrored = settings is { ByRows: false, Traits.Mirrored: true };
        return new(
            drawing.Drawn, Units, series, series / Blocks, layout.Holding(cohort.Clusters!),
            settings.ByRows ? -1 : cohort.Pools[^1], mirrored, mirrored ? ControlRoom : CaseRoom,
            mirrored ? CaseRoom : ControlRoom, rows, clusters, sizes, layout.Column<double>(runs * series));
    }

    /// <summary>
    /// Room for one class's rows, by Hoeffding's inequality. The fast path also needs room for the spare cluster.
    /// </summary>
    private int RoomFor(int[] starts, int kind)
    {
        (double most, double mean) = (0, 0);
        for (int pool = 0; pool < cohort.Pools.Length - 1; pool++)
        {
            double rows = 0;
            for (int cluster = cohort.Pools[pool]; cluster < cohort.Pools[pool + 1]; cluster++)
            {
                int size = starts[(2 * cluster) + kind + 1] - starts[(2 * cluster) + kind];
                (rows, most) = (rows + size, Math.Max(most, size));
            }

            mean = Math.Max(mean, rows / (cohort.Pools[pool + 1] - cohort.Pools[pool]));
        }

        double room = Math.Min(Units * most, (Units * mean) + (most * Math.Sqrt(Units * Certainty / 2)));
        return (int)Math.Clamp(Math.Ceiling(room), settings.ByRows ? 0 : Units, Limits.Rows);
    }
}
