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

    /// <summary>The rows of each block. There is one for each group that is compared, or for each part of a split plot.</summary>
    private readonly int rows, blocks, readers;

    /// <summary>Whether each run draws its rows' classes. If not, they have the numbers that were asked for.</summary>
    private readonly bool drawn;

    /// <summary>Each class's or label's share of the rows; of cases and controls, only the cases'.</summary>
    private readonly double[] shares;

    /// <summary>The row at which each ends, if the classes are not drawn.</summary>
    private readonly int[] ends;

    public RowExperiment(Scenario scenario, Statistic statistic)
    {
        (population, this.statistic, plan) = (scenario.Population, statistic, statistic.RowPlan);
        (rows, readers) = (scenario.Cases + scenario.Controls, population.Readers ?? 1);
        drawn = plan.FollowsPrevalence || population.Multilabel || population.IsClustered || population.IsSurvey;
        double total = population.Multilabel ? 1 : population.ClassShares.Sum(), through = 0;
        shares = statistic.Traits.TakesClasses
            ? [.. population.ClassShares.Select(share => share / total)]
            : [(double)scenario.Cases / rows];
        ends = [.. shares.Select(share => (int)Math.Round(rows * (through += share)))];
        shares = drawn ? shares : [.. ends.Select((end, k) => (double)(end - (k > 0 ? ends[k - 1] : 0)) / rows)];
        Require.That(shares.All(share => share > 0), "rows", "So few rows leave a class without any.");

        int parts = statistic.Traits.TakesClasses ? shares.Length : readers, count = population.MarkerCount * readers;
        string[] names = Population.NamesOf(count);
        markers =
        [
            .. names.Select((name, i) => statistic.Traits.TakesClasses || population.Readers is not null
                ? new Marker(name, [], false) { Model = names[i / parts], Part = names[i % parts] }
                : new Marker(name, [], false)),
        ];
        blocks = statistic.Traits.Scope == Scope.Groups ? count / parts : population.ReaderBlocks;
        averages = [.. plan.Averages(markers, marker => ShareOf(IndexOf(marker))).Select(MarkingAlgorithm)];
        design = Design();
        int cases =
            statistic.Traits.TakesClasses ? Math.Max(rows / shares.Length, 1) : statistic.Traits.Mirrored
                ? scenario.Controls : scenario.Cases;
        Shape = new(
            cases, rows - cases, averages.Sum(average => average.Series.Sum(series => series.Markers.Length)), true, null, 1);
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
            return [.. statistic.Truths(curves[0], shares[0]).Select(value => new Estimand(value))];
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

    /// <summary>A batch of runs, and the steps that fill its lists.</summary>
    public (RowBatch Batch, RowSamplingKernel Sampling, Step Sorting) In(
        Layout layout, Experiment experiment, Settings settings, int runs)
    {
        static double Probit(double share) => Normal.InvCDF(0, 1, Math.Min(share, 1 - 1e-16));
        double through = 0;
        double[] limits = !drawn ? [.. ends.Select(end => (double)end)]
            : [.. shares.Select(share => Probit(population.Multilabel ? share : through += share))];
        var classes = new RowClasses(
            shares.Length, drawn, population.Multilabel, population.SeparateClusters, layout.Constant<double>(limits));
        var effects = new RowEffects(
            population.ClusterCorrelation, population.ReaderVariance, population.InteractionVariance,
            population.WeightSpread ?? 0, population.WeightCorrelation);
        var scoring = new RowMarkers(
            markers.Length, readers, population.Modalities * readers,
            layout.Constant<int>([.. Enumerable.Range(0, markers.Length).Select(BlockOf)]), plan.Cutoffs.Length > 0,
            layout.Constant<double>(plan.Cutoffs));
        var sampling = new RowSamplingKernel(
            blocks * rows, rows, scoring, statistic.Traits.Mirrored, classes, effects, experiment.Truth.In(layout),
            layout.Constant<double>(experiment.Factors, experiment.Factors.Length / 2), layout.Constant<int>(design.UnitOf),
            layout.Constant<double>([.. shares.Select(share => 1 / share), 1]),
            layout.Grid<double>(runs, (long)markers.Length * rows),
            layout.Grid<int>(runs, (long)markers.Length * rows), layout.Grid<double>(runs, 2 * blocks * rows),
            experiment.Scenario.Runs, experiment.Key, population.Cohort?.In(layout) ?? default);

        // Series that differ only in their weights share a list.
        Series[] series = [.. averages.SelectMany(average => average.Series)];
        (int First, int Length) Scores(Series own) => (IndexOf(own.Markers[0]) * rows, own.Markers.Length * rows);
        int entries = 0, longest = series.Max(own => Scores(own).Length);
        var starts = series.Select(Scores).Distinct().ToDictionary(list => list, list => (entries += list.Length) - list.Length);
        var sorting = new RowSortKernel(
            starts.Count, longest,
            layout.Constant<int>([.. starts.SelectMany(list => new[] { list.Value, list.Key.Length, list.Key.First })]),
            sampling.Scores, sampling.Entries, layout.Grid<int>(runs, entries));
        int[] FieldsOf(Series each) => Scores(each) is var list
            ? [starts[list], list.Length, each.Balanced ? blocks * rows : 0, list.First - (BlockOf(list.First / rows) * rows)]
            : [];
        var lists = new RowLists(
            series.Length, layout.Constant<int>([.. series.SelectMany(FieldsOf)]), sorting.Entries, sampling.Weights,
                sampling.Scores);
        return (new(layout, settings, Shape, runs, experiment.Key, design, averages, lists, longest), sampling, Step.Of(sorting));
    }

    private int IndexOf(Marker marker) => Array.IndexOf(markers, marker);

    private double ShareOf(int marker) => shares[marker % shares.Length];

    private int BlockOf(int marker) =>
        statistic.Traits.Scope == Scope.Groups ? marker * blocks / markers.Length : marker % readers % blocks;

    /// <summary>An algorithm's scores are drawn at each reader's place, and so are already on that reader's subjects.</summary>
    private Average MarkingAlgorithm(Average average) =>
        average.Series is [{ Markers: [var only] } series] && IndexOf(only) / readers >= population.Modalities
            ? average with { Series = [series with { Within = only }] }
            : average;

    /// <summary>Each block has units of its own. Its strata are those that an analysis of such data would have.</summary>
    private SamplingDesign Design()
    {
        int[] units = population.ClustersOf(rows, rows)?.Of(0).ToArray() ?? [.. Enumerable.Range(0, rows)];
        int count = units[^1] + 1, strata = population.Strata ?? 1;
        Require.That(count >= 2 * strata, "strata", "Each stratum needs two rows or clusters.");
        bool byClass = !drawn && plan.FixesClasses;
        int[] starts = byClass ? [.. ends.Prepend(0).Where(end => end < rows).Distinct()]
            : [.. Enumerable.Range(0, strata).Select(stratum => (int)((long)stratum * count / strata))];
        bool apart = byClass || strata > 1
            || (statistic.Traits.Scope == Scope.Groups && !population.IsClustered && !population.IsSurvey);
        IEnumerable<int> Repeated(int[] own, int times) =>
            from block in Enumerable.Range(0, times) from unit in own select (block * count) + unit;
        return new(
            [.. Repeated(units, blocks)], [.. Repeated(starts, apart ? blocks : 1), blocks * count], population.IsClustered)
        {
            Surveyed = population.IsSurvey,
            ByClass = byClass,
        };
    }
}
