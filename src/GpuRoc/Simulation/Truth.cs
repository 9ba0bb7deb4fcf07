using MathNet.Numerics.Distributions;

namespace GpuRoc;

/// <summary>A scenario's populations, one for each set of AUCs, and the true values in them.</summary>
internal sealed class Truth
{
    private readonly ScoreDistribution[] distributions = [];
    private readonly double[] locations = [], cuts = [], tables = [];
    private readonly IReadOnlyList<MarkerLaws> markers = [];
    private readonly int[] shapes = [];
    private readonly int cutCount;

    public Truth(Experiment experiment)
    {
        (Population population, Statistic statistic) = (experiment.Scenario.Population, experiment.Settings.Statistic);
        if (population.Cohort is { } cohort)
        {
            Estimands = OfCohort(cohort, experiment);
            (Values, Outputs) = ([.. Estimands.Select(estimand => estimand.Value)], Estimands.Length);
            return;
        }

        IReadOnlyList<MarkerLaws>[] sets =
            [.. Enumerable.Range(0, experiment.Sets).Select(set => MarkersOf(population, experiment.Key, set))];

        // A given cut-off is in the marker's own units.
        bool mirrored = statistic.Traits.Mirrored && !(statistic.ByRows && statistic.RowPlan.Cutoffs.Length > 0);
        TrueCurve CurveOf(MarkerLaws marker) => TrueCurve.Of(marker, population, mirrored);
        TrueCurve[][] curves = [.. sets.Select(set => set.Select(CurveOf).ToArray())];
        Estimand[] ValuesOf(TrueCurve[] set) => experiment.ByRows?.ValuesOf(set)
            ?? [.. set.SelectMany(curve => statistic.Truths(curve, 0)).Select(value => new Estimand(value))];
        Estimands = [.. curves.SelectMany(set => statistic.Estimands(ValuesOf(set), population))];
        Values = [.. Estimands.Select(estimand => estimand.Value)];
        Outputs = Values.Length / sets.Length;
        cuts = [.. curves.SelectMany(set => set.SelectMany(curve => curve.Cuts))];
        cutCount = curves[0][0].Cuts.Length;

        // Drawn sets differ only in their locations.
        static IEnumerable<ScoreDistribution> DistributionsOf(IReadOnlyList<MarkerLaws> set) =>
            set.SelectMany(marker => new[] { marker.Cases, marker.Controls }).Select(ScoreDistribution.Of);
        (markers, distributions) = (sets[0], [.. DistributionsOf(sets[0])]);
        locations = [.. sets.SelectMany(DistributionsOf).Select(distribution => distribution.Location)];
        tables = [.. distributions.Where(distribution => distribution.HasShape).SelectMany(distribution => distribution.Table())];
        int TablesBefore(int i) => distributions.Take(i).Count(earlier => earlier.HasShape);
        shapes =
            [.. distributions.Select((distribution, i) => distribution.HasShape ? 2 * Marginals.Nodes * TablesBefore(i) : -1)];
    }

    /// <summary>The true value of each interval's quantity, set after set.</summary>
    public double[] Values { get; }

    public Estimand[] Estimands { get; }

    public int Outputs { get; }

    public Marginals In(Layout layout) => new(
        layout.Constant<int>(Array.ConvertAll(distributions, distribution => (int)distribution.Link)),
        layout.Constant<int>(shapes),
        layout.Constant<double>(tables),
        layout.Constant<double>(Array.ConvertAll(distributions, distribution => distribution.Scale)),
        layout.Constant<double>(locations, distributions.Length),
        cutCount,
        layout.Constant<double>(cuts, cutCount * distributions.Length / 2),
        layout.Constant<double>(
            [.. markers.SelectMany(
                marker => new[] { marker.Floor ?? double.NegativeInfinity, marker.Ceiling ?? double.PositiveInfinity })]),
        markers.Any(marker => marker.ControlLike > 0),
        layout.Constant<double>([.. markers.Select(marker => Math.Max(Normal.InvCDF(0, 1, marker.ControlLike), -100))]));

    /// <summary>
    /// The cohort's own estimates. Where a study sets its share of cases, and that matters, they are for that share.
    /// </summary>
    private static Estimand[] OfCohort(Cohort cohort, Experiment experiment)
    {
        (RocData data, Settings settings, Scenario scenario) = (cohort.Data, experiment.Settings, experiment.Scenario);
        bool reweighted = settings.ByRows && settings.Plan.NeedsAllScores && cohort.IsDrawnByClass;
        data = reweighted ? cohort.Weighted(scenario.Cases, scenario.Controls) : data;
        RocResult whole = Analysis.Run(
            data, settings.ForEstimates(reweighted ? settings.Statistic.OfRows() : settings.Statistic), new() { Device = "cpu" },
                default);
        if (!settings.Traits.TakesClasses && whole.Warnings.FirstOrDefault(each => each.Kind == WarningKind.Absent) is { } absent)
        {
            throw new RocDataException($"The population has no true value. {absent.Message}");
        }

        return
        [
            .. whole.Intervals.Select(row => new Estimand(
                row.Estimate ?? throw new RocDataException($"The population has no true value. {row.Note}"),
                row.Contrast ?? row.Class ?? (settings.Traits.IsCurve ? Text.Of($"specificity {row.Target}")
                    : settings.Traits.Scope == Scope.Markers ? row.Marker : null),
                row.Contrast is not null)),
        ];
    }

    private static IReadOnlyList<MarkerLaws> MarkersOf(Population population, RandomKey key, int set)
    {
        if (population.Drawn is not { } drawn)
        {
            return population.Markers;
        }

        Xoshiro<Int1> bits = new StreamName<Int1>(key, set, 0, Purpose.DrawnAucs, 0).Open(0);
        double Uniform() => ((uint)bits.Next().Value + 0.5) / 4294967296.0;
        double NextAuc() => drawn.From + ((drawn.To - drawn.From) * Uniform());
        return [.. Enumerable.Range(0, drawn.Markers).Select(_ => MarkerLaws.Binormal(NextAuc(), drawn.CaseVariance))];
    }
}
