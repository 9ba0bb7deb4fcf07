using System.Globalization;
using GpuRoc.Tests.Rows;

namespace GpuRoc.Tests.Devices;

/// <summary>A job of every kind, each giving its results as a list of numbers.</summary>
internal static class Jobs
{
    /// <summary>How far hardware.md lets a floating statistic differ between devices.</summary>
    public const double RealTolerance = 1e-10;

    private static readonly Dictionary<string, (bool Ranks, Func<RunOptions, double?[]> Run)> All = new()
    {
        ["auc"] = (true, Analysis(new Auc(), Data(61, 45, 3), IntervalMethod.Percentile, IntervalMethod.Wald)),
        ["auc in tiles"] = (true, Analysis(new Auc(), Untied(9000, 12_000), 33, IntervalMethod.Percentile)),
        ["auc of clusters"] = (true, Analysis(new Auc(), Clustered(Data(40, 50, 1)), IntervalMethod.Percentile)),
        ["auc of few clusters"] = (true, Analysis(new Auc(), Clustered(Data(600, 700, 1)), 33, IntervalMethod.Percentile)),
        ["auc of huge clusters"] = (true, Analysis(
            new Auc(), Clustered(Data(60, 70, 1)).SetWeights([.. Enumerable.Repeat(50_000, 130)]), 33,
            IntervalMethod.Percentile)),
        ["threshold of long runs"] = (true, Analysis(new Threshold(), Untied(20, 5000), 33, IntervalMethod.Percentile)),
        ["compare in cells"] = (false, Analysis(new Comparison(), Data(30, 900, 2), 33, IntervalMethod.Bootstrap)),
        ["compare off the chip"] = (true, Analysis(new Comparison(), Pair(Untied(300, 4500)), 11, IntervalMethod.Bootstrap)),
        ["threshold off the chip"] = (true, Analysis(new Threshold(), Untied(9000, 12_000), 11, IntervalMethod.Percentile)),
        ["links in stretches"] = (true, Analysis(
            new PartialAuc(0.1, 0.8), Clustered(Data(500, 900, 1)), 17, IntervalMethod.Percentile)),
        ["ties in stretches"] = (false, Analysis(
            new Comparison { Of = new PartialAuc(0.1, 0.9) }, Pair(Data(700, 900, 1)), 17, IntervalMethod.Bootstrap)),
        ["shares in stretches"] = (false, Analysis(new PartialAuc(0.02, 0.9), Untied(900, 1300), 17)),
        ["a model in stretches"] = (false, Analysis(
            new PartialAuc(0.02, 0.9) { Model = CaseModel.Normal }, Untied(600, 700), 17)),
        ["sensitivity"] = (true, Analysis(new Sensitivity(0.9), Data(70, 127, 2), IntervalMethod.Btii, IntervalMethod.Bca)),
        ["specificity"] = (true, Analysis(
            new Specificity(0.8) { Cutoff = CutoffRule.Interpolate }, Data(33, 31, 1), IntervalMethod.Percentile)),
        ["curve"] = (true, Analysis(new Curve { Specificities = [0.3, 0.8] }, Data(30, 40, 1), IntervalMethod.Band)),
        ["threshold"] = (true, Analysis(new Threshold { Prevalence = 0.1 }, Data(35, 40, 1), IntervalMethod.Percentile)),
        ["pauc"] = (false, Analysis(new PartialAuc(0, 0.3), Data(40, 65, 2))),
        ["pauc, normal"] = (false, Analysis(
            new PartialAuc(0.1, 0.6) { Model = CaseModel.Normal, FitPower = true }, Data(40, 65, 1))),
        ["compare"] = (false, Analysis(new Comparison(), Data(30, 37, 3))),
        ["precision in stretches"] = (false, Analysis(new Precision { Recall = 0.8 }, Untied(300, 900), 17)),
        ["precision in tiles"] = (false, Analysis(new Precision(), Untied(9000, 12_000), 11, IntervalMethod.Percentile)),
        ["a prevalence in tiles"] = (false, Analysis(
            new Precision { Prevalence = 0.1 }, Untied(9000, 12_000), 11, IntervalMethod.Percentile)),
        ["resamples that lack a class"] = (false, Analysis(new Precision(), Data(2, 9, 1), 700, IntervalMethod.Percentile)),
        ["compared classes"] = (false, Analysis(
            new Comparison { Of = new Multiclass { Average = ClassAverage.Weighted } }, Volunteers.Draw(1, 60).Classes, 33)),
        ["survey"] = (false, Analysis(new Auc().OfRows(), Volunteers.Draw(1, 60).Surveyed(Volunteers.Draw(1, 60).Markers), 33)),
        ["readers"] = (false, Analysis(new ReaderStudy { Covariance = ReaderCovariance.Bootstrap }, Read(Data(20, 25, 4)), 33)),
        ["a user's statistic"] = (false, Analysis(BeatsTwo.Statistic, Data(30, 37, 1), 33)),
        ["auc of groups"] = (true, Analysis(
            new Auc(), Data(40, 50, 1).SetGroups([.. Enumerable.Range(0, 90).Select(row => $"{row % 3}")]), 33,
            IntervalMethod.Percentile)),
        ["auc drawn from rows"] = (true, Simulation(new Auc(), new(Data(70, 90, 1)))),
        ["curve drawn from clusters"] =
            (true, Simulation(new Curve { Specificities = [0.3, 0.8] }, new(Clustered(Data(30, 90, 1))))),
        ["pair drawn from clusters"] = (true, Simulation(new Comparison(), new(Clustered(Data(30, 90, 2))))),
        ["readers drawn from clusters"] = (true, Simulation(new ReaderStudy(), new(Clustered(Read(Data(30, 90, 4)))))),
        ["simulated precision"] = (true, Simulation(new Precision(), new(MarkerLaws.Binormal(0.8)))),
        ["simulated sensitivity"] = (true, Simulation(
            new Sensitivity(0.8), new(new MarkerLaws(Distribution.Beta(4, 2), Distribution.Beta(2, 4))))),
        ["simulated auc"] = (true, Simulation(new Auc(), new(MarkerLaws.Binormal(0.8)) { Categories = 5 })),
        ["simulated pauc"] = (true, Simulation(
            new PartialAuc(0, 0.4) { Model = CaseModel.Exponential },
            new(new MarkerLaws(Distribution.Exponential(0.43), Distribution.Exponential(1))))),
        ["simulated comparison"] = (true, Simulation(
            new Comparison(), new(new DrawnAucs(3, 0.6, 0.95, 3)) { Correlation = 0.5 })),
    };

    public static IEnumerable<string> Names => All.Keys;

    public static double?[] Run(string name, RunOptions run) => All[name].Run(run);

    /// <summary>Rank statistics and tallies must agree to the bit, and other results to 1e-10.</summary>
    public static void AssertSame(string name, double?[] expected, double?[] found)
    {
        Assert.Contains(expected, value => value is > 0 and < 1);
        double tolerance = All[name].Ranks ? 0 : RealTolerance;
        Assert.Equal(expected, found, (a, b) => a == b || Math.Abs((a - b) ?? 1) <= tolerance);
    }

    /// <summary>Positive scores in steps of 0.1, so that there are ties.</summary>
    public static RocData Data(int cases, int controls, int markers)
    {
        var random = new Random(cases);
        bool[] isCase = [.. Enumerable.Range(0, cases + controls).Select(row => row < cases)];
        var data = new RocData(isCase);
        for (int marker = 0; marker < markers; marker++)
        {
            double Score(bool ill) => Math.Round(1 + (random.NextDouble() * random.Next(4, ill ? 30 : 12)), 1);
            data.AddMarker($"m{marker}", [.. isCase.Select(Score)]);
        }

        return data;
    }

    private static RocData Untied(int cases, int controls) => Scores.Draw(1, cases, controls).Map(score => score % 0.5).Data;

    private static RocData Pair(RocData data) =>
        data.AddMarker("other", [.. data.Markers[0].Scores.Select((score, row) => score + (row % 11 * 0.03))]);

    private static RocData Read(RocData data) => data.Markers.Index().Aggregate(
        new RocData(data.IsCase), (study, each) => study.AddScores($"{each.Index / 2}", $"{each.Index % 2}", each.Item.Scores));

    private static RocData Clustered(RocData data) =>
        data.SetClusters([.. data.IsCase.Select((_, row) => (row % 47).ToString(CultureInfo.InvariantCulture))]);

    private static Func<RunOptions, double?[]> Analysis(Statistic statistic, RocData data, params IntervalMethod[] methods) =>
        Analysis(statistic, data, 203, methods);

    private static Func<RunOptions, double?[]> Analysis(
        Statistic statistic, RocData data, int resamples, params IntervalMethod[] methods) => run =>
    {
        IReadOnlyList<IntervalMethod> chosen = methods.Length > 0 ? methods : statistic.Methods();
        RocResult result = Roc.Analyze(data, statistic, new() { Methods = chosen, Resamples = resamples, Seed = 7 }, run);
        return [.. result.Intervals.SelectMany(row => new[] { row.Estimate, row.Lower, row.Upper, row.StandardError })];
    };

    private static Func<RunOptions, double?[]> Simulation(Statistic statistic, Population population) => run =>
    {
        IReadOnlyList<IntervalMethod> methods = statistic.Methods(population.IsClustered);
        bool draws = methods.Any(method => statistic.Bootstraps(method, population.IsClustered));
        var options = new IntervalOptions { Methods = methods, Resamples = draws ? 40 : null, Levels = [0.8, 0.95] };
        SimulationResult result = Roc.Simulate([new(statistic, population, 17, 21) { Options = options, Runs = 25 }], run);
        static double?[] Numbers(CoverageRow row) =>
            [row.Coverage, row.LowerError, row.UpperError, row.MeanLength, row.Power, row.Undefined];
        return [.. result.Rows.SelectMany(Numbers)];
    };
}
