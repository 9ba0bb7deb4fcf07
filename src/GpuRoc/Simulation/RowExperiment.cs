using MathNet.Numerics.Distributions;

namespace GpuRoc;

/// <summary>A scenario whose data sets are weighted rows: their classes, their design and their series.</summary>
internal sealed class RowExperiment
{
    private readonly Population population;
    private readonly Statistic statistic;
    private readonly RowPlan plan;
    private readonly Marker[] markers;
    private readonly Average[] averages;
    private readonly SamplingDesign design;
    private readonly CohortSampling? cohort;

    /// <summary>The rows of each block. There is one for each group that is compared, or for each part of a split plot.</summary>
    private readonly int rows, blocks, readers;

    /// <summary>The neighbouring markers of one model or modality: its classes or its readers.</summary>
    private readonly int parts;

    /// <summary>Whether each run draws its rows' classes. If not, they have the numbers that were asked for.</summary>
    private readonly bool drawn;

    /// <summary>Each class's or label's share of the rows; of cases and controls, only the cases'.</summary>
    private readonly double[] shares;

    /// <summary>For each block, the row at which each class ends, if the classes are not drawn.</summary>
    private readonly int[][] ends;

    public RowExperiment(Scenario scenario, Statistic statistic, CohortSampling? cohort)
    {
        (population, this.statistic, plan, this.cohort) = (scenario.Population, statistic, statistic.RowPlan, cohort);
        (Traits traits, int size, string[] names) = (statistic.Traits, scenario.Cases + scenario.Controls, population.Names);
        (rows, readers) = (cohort is null ? size : cohort.CaseRoom + cohort.ControlRoom, population.Readers ?? 1);
        drawn = plan.FollowsPrevalence || population.Multilabel || population.IsClustered || population.IsSurvey;
        double total = population.Multilabel ? 1 : population.ClassShares.Sum(), through = 0;
        shares = traits.TakesClasses ? [.. population.ClassShares.Select(share => share / total)]
            : [(double)scenario.Cases / size];
        parts = traits.TakesClasses ? shares.Length : readers;
        blocks = cohort?.Blocks ?? (traits.Scope == Scope.Groups ? names.Length : population.ReaderBlocks);
        int[] even = [.. shares.Select(share => (int)Math.Round(size * (through += share)))];
        ends = [.. Enumerable.Range(0, blocks).Select(block => drawn ? even : cohort?.EndsOf(block) ?? even)];
        Require.That(drawn || even.Prepend(0).Distinct().Count() > even.Length, "rows", "So few rows leave a class without any.");

        string[] numbers = Population.NamesOf(names.Length * parts);
        Marker MarkerAt(int i) => traits.TakesClasses || population.Readers is not null
            ? new(numbers[i], [], IsNegated(i)) { Model = names[i / parts], Part = numbers[i % parts] }
            : new(names[i], [], IsNegated(i));
        markers = [.. Enumerable.Range(0, numbers.Length).Select(MarkerAt)];
        averages = [.. plan.Averages(markers, marker => ShareOf(IndexOf(marker))).Select(MarkingAlgorithm)];
        design = Design();

        int cases = traits.TakesClasses ? Math.Max(size / shares.Length, 1)
            : traits.Mirrored ? scenario.Controls : scenario.Cases;
        int curves = averages.Sum(average => average.Series.Sum(series => series.Markers.Length));
        Shape = new(cases, Math.Max(rows, size) - cases, curves, true, null, 1);
    }

    public Shape Shape { get; }

    public SamplingDesign Units => design;

    /// <summary>Each marker that is drawn, with the block of rows that it scores.</summary>
    public IEnumerable<(Marker Marker, int Block)> Markers => markers.Select((marker, i) => (marker, BlockOf(i)));

    /// <summary>The true values of the averages, and of the series that are shown.</summary>
    public Estimand[] ValuesOf(IReadOnlyList<TrueCurve> curves)
    {
        if (averages[0].Series[0].Place is not null)
        {
            return [.. statistic.Truths(curves[0], ShareOf(0)).Select(value => new Estimand(value))];
        }

        var known = new Dictionary<(int, int), double>();
        double Of(Series series)
        {
            int[] pooled = Array.ConvertAll(series.Markers, IndexOf);
            (TrueCurve curve, (int, int) law) = (curves[pooled[0] / readers], (pooled[0] / readers, pooled.Length));
            if (plan.Cutoffs.Length > 0)
            {
                RocPoint point = curve.At(plan.Cutoffs[pooled[0]]);
                return statistic.Traits.Mirrored ? point.Specificity : point.Sensitivity;
            }

            return known.TryGetValue(law, out double value) ? value : known[law] = pooled.Length == 1
                ? statistic.Truths(curve, ShareOf(pooled[0]))[0]
                : plan.Measure.In(Array.ConvertAll(pooled, i => (curves[i], ShareOf(i))));
        }

        double WeightOf(Series series) => series.Coefficient * (plan.ByCases ? ShareOf(IndexOf(series.Markers[0])) : 1);
        return
        [
            .. averages.Select(average =>
                new Estimand(average.Series.Sum(series => WeightOf(series) * Of(series)) / average.Series.Sum(WeightOf))),
            .. averages[0].Series.Take(RowBatch.OutputsOf(plan, averages) - averages.Length)
                .Select(series => new Estimand(Of(series), series.Markers[0].Part)),
        ];
    }

    public UnsortedRows RoomIn(Layout layout, int runs) => new(
        blocks * rows, rows, markers.Length, layout.Constant<int>([.. Enumerable.Range(0, markers.Length).Select(BlockOf)]),
        statistic.Traits.Mirrored, plan.Cutoffs.Length > 0,
        layout.Constant<double>([.. plan.Cutoffs.Zip(markers, (cutoff, marker) => marker.Sign * cutoff)]),
        layout.Grid<double>(runs, (long)markers.Length * rows), layout.Grid<int>(runs, (long)markers.Length * rows),
        layout.Grid<double>(runs, 2 * blocks * rows));

    /// <summary>The kernel that draws rows from the population's distributions.</summary>
    public RowSamplingKernel SamplingIn(Layout layout, Experiment experiment, UnsortedRows room)
    {
        static double Probit(double share) => Normal.InvCDF(0, 1, Math.Min(share, 1 - 1e-16));
        double through = 0;
        double[] limits = !drawn ? [.. ends[0].Select(end => (double)end)]
            : [.. shares.Select(share => Probit(population.Multilabel ? share : through += share))];
        var classes = new RowClasses(
            shares.Length, drawn, population.Multilabel, population.SeparateClusters, layout.Constant<double>(limits));
        var effects = new RowEffects(
            population.ClusterCorrelation, population.ReaderVariance, population.InteractionVariance,
            population.WeightSpread ?? 0, population.WeightCorrelation);
        return new(
            room, readers, population.Modalities * readers, classes, effects, experiment.Truth.In(layout),
            layout.Constant<double>(experiment.Factors, experiment.Factors.Length / 2), layout.Holding(design.UnitOf),
            experiment.Scenario.Runs, experiment.Key);
    }

    /// <summary>A batch of runs, and the steps that fill its lists.</summary>
    public (RowBatch Batch, Step[] Steps) In(Layout layout, Experiment experiment, Settings settings, int runs)
    {
        UnsortedRows room = RoomIn(layout, runs);
        (Step[] drawing, ClusterKernel? clusters) = cohort?.Fill(layout, runs, experiment.Key, room, parts)
            ?? ([Step.Of(SamplingIn(layout, experiment, room))], null);

        // Series that differ only in their weights share a list.
        Series[] series = [.. averages.SelectMany(average => average.Series)];
        (int First, int Length) ScoresOf(Series each) => (IndexOf(each.Markers[0]) * rows, each.Markers.Length * rows);
        int entries = 0, longest = series.Max(each => ScoresOf(each).Length);
        var starts =
            series.Select(ScoresOf).Distinct().ToDictionary(list => list, list => (entries += 1 + list.Length) - list.Length);

        // A row is a case in one list of each model, so the first model's lists, or each group's, weigh all rows once.
        int balancing = !series.Any(each => each.Balanced) ? 0 : statistic.Traits.Scope == Scope.Groups ? markers.Length : parts;
        int[] directory = [.. starts.SelectMany(
            list => new[] { list.Value, list.Key.Length, list.Key.First, list.Key.First < balancing * rows ? 1 : 0 })];
        var sorting = new RowSortKernel(
            room, starts.Count, longest, layout.Holding(directory), layout.Grid<int>(runs, entries),
            layout.Sizes(runs * starts.Count));

        int[] FieldsOf(Series each, (int First, int Length) list) =>
            [starts[list], each.Balanced ? blocks * rows : 0, list.First - (BlockOf(list.First / rows) * rows)];
        var lists = new RowLists(
            series.Length, layout.Constant<int>([.. series.SelectMany(each => FieldsOf(each, ScoresOf(each)))]), sorting.Entries,
            room.Weights, room.Scores, clusters?.Clusters.Cases ?? Grid<int>.Shared(layout.Holding(design.UnitOf)));

        // A model's classes are each judged by themselves.
        bool classes = statistic.Traits.TakesClasses;
        var sorted = new SortedRows(
            lists, longest, classes ? layout.Sizes([Shape], fewest: 2) : sorting.Sizes, classes ? 1 : starts.Count,
            clusters?.Freedoms ?? layout.Repeated(design.EffectiveFreedom))
        {
            Unweighted = !population.IsSurvey,
        };
        return (new(layout, settings, Shape, runs, experiment.Key, design, averages, sorted), [.. drawing, Step.Of(sorting)]);
    }

    private int IndexOf(Marker marker) => Array.IndexOf(markers, marker);

    private double ShareOf(int marker)
    {
        (int k, int[] within) = (marker % shares.Length, ends[BlockOf(marker)]);
        return drawn ? shares[k] : (double)(within[k] - (k > 0 ? within[k - 1] : 0)) / rows;
    }

    private bool IsNegated(int marker) => cohort?.MarkerOf(marker, parts).LowerIsPositive == true;

    private int BlockOf(int marker) => blocks == 1 ? 0
        : cohort?.MemberOf(marker, parts)
            ?? (statistic.Traits.Scope == Scope.Groups ? marker / parts : marker % readers % blocks);

    private bool IsAlgorithm(int marker) => population.Readers is not null
        && (cohort is null ? marker / readers >= population.Modalities : cohort.MarkerOf(marker, parts).Part is null);

    /// <summary>An algorithm's scores are drawn at each reader's place, and so are already on that reader's subjects.</summary>
    private Average MarkingAlgorithm(Average average) =>
        average.Series is [{ Markers: [var only] } series] && IsAlgorithm(IndexOf(only))
            ? average with { Series = [series with { Within = only }] }
            : average;

    /// <summary>Each block has units of its own. Its strata are those that an analysis of such data would have.</summary>
    private SamplingDesign Design()
    {
        // Where each run draws its own clusters, one row stands for each.
        int[] units = population.ClustersOf(rows, rows)?.Of(0).ToArray() ?? [.. Enumerable.Range(0, cohort?.Units ?? rows)];
        int count = units[^1] + 1, strata = population.Strata ?? 1;
        Require.That(count >= 2 * strata, "strata", "Each stratum needs two rows or clusters.");
        bool byClass = !drawn && plan.FixesClasses;
        IEnumerable<int> StartsOf(int block) => byClass
            ? ends[block].Prepend(0).Where(end => end < rows).Distinct()
            : Enumerable.Range(0, strata).Select(stratum => (int)((long)stratum * count / strata));
        bool apart = byClass || strata > 1
            || (statistic.Traits.Scope == Scope.Groups && !population.IsClustered && !population.IsSurvey);
        IEnumerable<int> InBlocks(Func<int, IEnumerable<int>> of, int some) =>
            from block in Enumerable.Range(0, some) from unit in of(block) select (block * count) + unit;
        int[] starts = [.. InBlocks(StartsOf, apart ? blocks : 1), blocks * count];
        return new([.. InBlocks(_ => units, blocks)], starts, population.IsClustered)
        {
            Surveyed = population.IsSurvey,
            ByClass = byClass,
        };
    }
}
