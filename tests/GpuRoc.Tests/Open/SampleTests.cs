using GpuRoc.Tests.Devices;
using GpuRoc.Tests.Rows;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Open;

/// <summary>A simulation's runs against analyses of the very same data, for every kind of population.</summary>
public class SampleTests
{
    private const int Rows = 700;

    private static readonly Population Binormal = new(MarkerLaws.Binormal(0.8));
    private static readonly Threshold Given = new() { Rule = ThresholdRule.Given, Cutoff = 5 };

    /// <summary>Clusters of 1 to 12 rows: of cases, of controls and of both.</summary>
    private static readonly string[] Clusters = Column(row => $"{(row % 3 == 0 ? row % 97 : 100 + (int)(7 * Math.Sqrt(row)))}");

    private static readonly string[] Groups = Column(row => row % 5 < 2 ? "north" : "south");
    private static readonly double[] Weights = Column(row => 1.0 + (row % 7));

    private static readonly Dictionary<string, Func<Scenario>> Scenarios = new()
    {
        ["binormal"] = () => new(new Auc(), Binormal, 20, 30),
        ["binormal precision"] = () => new(new Precision(), Binormal, 20, 30),
        ["binormal survey pair"] = () => new(
            new Comparison { Of = new Sensitivity(0.8) },
            new(MarkerLaws.Binormal(0.8), MarkerLaws.Binormal(0.7)) { WeightSpread = 0.5 }, 20, 30),
        ["binormal clustered classes"] = () => new(
            new Multiclass { Average = ClassAverage.HandTill },
            new(Binormal.Markers[0], Binormal.Markers[0], Binormal.Markers[0]) { ClassShares = [0.2, 0.3, 0.5], ClusterSize = 3 },
                60, 0),
        ["auc"] = () => From(Data(), new Auc(), Arcsinh, Calibrated),
        ["sensitivity"] = () => From(Data(), new Sensitivity(0.8) { Cutoff = CutoffRule.Quantile }),
        ["specificity"] = () => From(Data(), new Specificity(0.8) { Cutoff = CutoffRule.Step }),
        ["pauc"] = () => From(Data(), new PartialAuc(0, 0.4), Hbel2, Calibrated),
        ["threshold"] = () => From(Data(), new Threshold(), Wilson, Calibrated),
        ["curve"] = () => From(Data(), new Curve { Specificities = [0.5], Cutoff = CutoffRule.Step }),
        ["precision"] = () => From(Data(), new Precision()),
        ["pair"] = () => From(Data(2), new Comparison(), Arcsinh, Calibrated),
        ["custom"] = () => From(Data(), BeatsTwo.Statistic, Bca, Wald),
        ["low threshold"] = () => From(Low(), new Threshold(), Wilson, Calibrated),
        ["low cut-off"] = () => From(Low(), Given with { Cutoff = -5 }),
        ["low cut-off in a survey"] = () => From(Low().SetSamplingWeights(Weights), Given with { Cutoff = -5 }),
        ["low calls"] = () => From(
            Low().AddMarker("high", Data(2).Markers[1].Scores), new Comparison { Of = Given, Cutoffs = [-5, 4] }),
        ["clusters"] = () => From(Data().SetClusters(Clusters), new Auc(), Arcsinh, Calibrated, Percentile),
        ["clustered pair"] = () => From(Data(2).SetClusters(Clusters), new Comparison(), Arcsinh, Calibrated),
        ["clustered specificity"] = () => From(Data().SetClusters(Clusters), new Specificity(0.8) { Cutoff = CutoffRule.Step }),
        ["clustered pauc"] = () =>
            From(Data().SetClusters(Clusters), new PartialAuc(0.5, 1) { OverTpr = true }, Hbel2, Calibrated),
        ["clustered cut-off"] = () => From(Data().SetClusters(Clusters), Given, Calibrated),
        ["clustered precision"] = () => From(Data().SetClusters(Clusters), new Precision(), Calibrated, Logit),
        ["survey"] = () => From(Data().SetSamplingWeights(Weights), new Auc()),
        ["clustered survey"] = () => From(Data(2).SetSamplingWeights(Weights).SetClusters(Clusters), new Comparison()),
        ["groups"] = () => From(Data().SetGroups(Groups), Between(new Auc()), Arcsinh, Calibrated),
        ["groups by precision"] = () => From(Data().SetGroups(Groups), Between(new Precision())),
        ["groups of clusters"] = () =>
            From(Data().SetGroups(Groups).SetClusters([.. Clusters.Zip(Groups, string.Concat)]), Between(new Auc()), Arcsinh,
                Calibrated),
        ["clusters across groups"] = () => From(Data().SetGroups(Groups).SetClusters(Clusters), Between(new Auc())),
        ["classes"] = () => new(new Comparison { Of = new Multiclass() }, new(Volunteers.Draw(1, 600).Classes), 60, 0),
        ["groups of classes"] = () => new(Between(new Multiclass()), new(Classes().SetGroups(Groups)), 60, 0),
        ["clustered classes"] = () =>
            new(new Multiclass { Average = ClassAverage.HandTill }, new(Classes().SetClusters(Clusters)), 60, 0),
        ["labels"] = () => new(new Multiclass { Average = ClassAverage.Micro }, new(Labels()), 60, 0),
        ["readers"] = () => From(Readings(blocks: 1), new ReaderStudy(), Hillis, Calibrated),
        ["split plot"] = () => From(Readings(blocks: 2), new ReaderStudy { Covariance = ReaderCovariance.DeLong }),
        ["clustered readers"] = () => From(Readings(blocks: 1).SetClusters(Clusters), new ReaderStudy()),
    };

    public static TheoryData<string> Names => [.. Scenarios.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Analysing_a_sample_gives_its_runs_estimates_and_closed_form_limits(string name)
    {
        List<RunInterval> runs = [];
        Scenario scenario = Scenarios[name]() with { Runs = 12, EachInterval = runs.Add };
        Roc.Simulate([scenario]);

        RocData[] samples = [.. Roc.Samples(scenario)];

        Assert.Equal(12, samples.Length);
        Assert.True(runs.DistinctBy(run => run.Estimate).Count() > 3);
        foreach (IGrouping<int, RunInterval> run in runs.GroupBy(run => run.Run))
        {
            RocResult result = Roc.Analyze(samples[run.Key - 1], scenario.Statistic, scenario.Options);
            Assert.Equal(result.Intervals.Count, run.Count());
            foreach ((RunInterval simulated, RocInterval row) in run.Zip(result.Intervals))
            {
                bool drawn = result.Resamples > 0 && row.Method is Btii or Hbel2 or Wilson or Percentile or Bca;
                Assert.Equal(
                    drawn ? [row.Estimate] : [row.Estimate, row.Lower, row.Upper],
                    drawn ? [simulated.Estimate] : new[] { simulated.Estimate, simulated.Lower, simulated.Upper },
                    (a, b) => a == b || Math.Abs((a - b) ?? 1) < 1e-9);
            }
        }
    }

    [Theory]
    [InlineData("clusters", 2)]
    [InlineData("clustered specificity", 0)]
    [InlineData("clustered pauc", 0)]
    public void A_runs_bootstrap_of_clusters_has_the_spread_of_an_analysis(string name, int place)
    {
        const int Resamples = 4000;
        List<RunInterval> runs = [];
        Scenario scenario = Scenarios[name]() with { Runs = 4, EachInterval = runs.Add };
        scenario = scenario with { Options = scenario.Options with { Resamples = Resamples } };
        Roc.Simulate([scenario]);

        foreach ((RocData sample, IGrouping<int, RunInterval> run) in Roc.Samples(scenario).Zip(runs.GroupBy(run => run.Run)))
        {
            double expected = Roc.Analyze(sample, scenario.Statistic, scenario.Options).Intervals[place].StandardError.Value;

            // Two deviations, each with a relative error of √((κ − 1) / 4B), for a kurtosis κ of up to 5.
            Assert.Equal(expected, run.ElementAt(place).StandardError.Value, 4.5 * expected * Math.Sqrt(2.0 / Resamples));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_that_draws_no_case_has_no_estimate(bool precision)
    {
        List<RunInterval> runs = [];
        RocData rare =
            new RocData(Column(row => row % 70 == 0)).AddMarker("m", Column(row => row * 0.37 % 1)).SetClusters(Clusters);
        var scenario = new Scenario(precision ? new Precision() : new Sensitivity(0.5), new(rare), 10, 30)
        {
            Runs = 40,
            Options = new() { Resamples = precision ? null : 50 },
            EachInterval = runs.Add,
        };

        CoverageRow row = Roc.Simulate([scenario]).Rows[0];

        bool[] lacking = [.. Roc.Samples(scenario).Select(sample => !sample.IsCase.Contains(true))];
        Assert.InRange(lacking.Count(none => none), 5, 35);
        Assert.Equal(lacking, runs.Select(run => run.Estimate is null));
        Assert.Equal(runs.Count(run => run.Lower is null), row.Undefined);
    }

    [Fact]
    public void Every_cluster_is_as_likely_and_comes_whole()
    {
        RocData data = new RocData([1, 2, 3, 4, 5], [6, 7, 8, 9, 10]).SetClusters([.. "aaabcadeee".Select(name => $"{name}")]);
        var scenario = new Scenario(new Auc(), new(data), 20, 20) { Runs = 250 };

        Dictionary<string, int> counts = Roc.Samples(scenario)
            .SelectMany(sample => sample.Clusters.Zip(sample.Markers[0].Scores).GroupBy(row => row.First, row => row.Second))
            .CountBy(scores => string.Join(' ', scores.Order())).ToDictionary();

        Assert.Equal(["1 2 3 6", "4", "5", "7", "8 9 10"], counts.Keys.Order(StringComparer.Ordinal));
        Assert.All(counts.Values, count => Assert.Equal(1000, count, 4.5 * Math.Sqrt(1000 * 0.8)));
    }

    [Fact]
    public void Groups_that_cannot_be_compared_are_refused_with_the_reason()
    {
        string[] groups = Column(row => row == Rows - 1 ? "lone" : Groups[row]);

        Assert.Contains("'lone'", Assert.Throws<RocDataException>(
            () => Roc.Simulate([From(Data().SetGroups(groups), new Comparison { BetweenGroups = true })])).Message);
        Assert.Equal("marker", Assert.Throws<RocOptionException>(
            () => Roc.Simulate([From(Data(2).SetGroups(Groups), Between(new Auc()))])).Option);
    }

    private static T[] Column<T>(Func<int, T> value) => [.. Enumerable.Range(0, Rows).Select(value)];

    private static RocData Data(int markers = 1) => Jobs.Data(300, Rows - 300, markers);

    private static RocData Low() =>
        new RocData(Data().IsCase).AddMarker("low", [.. Data().Markers[0].Scores.Select(x => -x)], true);

    private static Comparison Between(Statistic statistic) =>
        new() { Of = statistic, BetweenGroups = true, Contrasts = ContrastFamily.Reference, Reference = "south" };

    private static Scenario From(RocData data, Statistic statistic, params IntervalMethod[] methods)
    {
        bool draws = methods.Any(method => statistic.Bootstraps(method, data.Clusters is not null));
        return new(statistic, new(data), 30, 40) { Options = new() { Methods = methods, Resamples = draws ? 50 : null } };
    }

    private static double[] Scores(int seed, Func<int, bool> isCase)
    {
        var random = new Random(seed);
        return Column(row => (0.7 * random.NextDouble()) + (isCase(row) ? 0.3 : 0));
    }

    private static RocData Classes()
    {
        string[] classes = Column(row => "aabcbcc"[row % 7].ToString());
        return "abc".Aggregate(
            RocData.OfClasses(classes), (data, name) =>
                data.AddScores("m", $"{name}", Scores(name, row => classes[row][0] == name)));
    }

    private static RocData Labels() => new[] { 2, 3 }.Aggregate(
        RocData.OfLabels(
            new[] { 2, 3 }.ToDictionary(k => $"{k}", k => Column(row => row % 11 == k ? null : (bool?)(row % k == 0)))),
        (data, k) => data.AddScores("m", $"{k}", Scores(k, row => row % k == 0)));

    /// <summary>An algorithm, and then four readers in two modalities.</summary>
    private static RocData Readings(int blocks)
    {
        RocData data = new RocData(Data().IsCase).AddMarker("algorithm", Scores(9, row => row < 300));
        for (int reading = 0; reading < 8; reading++)
        {
            double[] scores = Scores(reading, row => row < 300);
            data.AddScores(
                $"m{reading / 4}", $"r{reading % 4}", Column(row => row % blocks == reading % blocks ? scores[row] : double.NaN));
        }

        return data;
    }
}
