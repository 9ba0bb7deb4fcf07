using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Behaviour;

/// <summary>Bad settings and bad data are refused, naming what is at fault.</summary>
public class RefusalTests
{
    private static readonly Scores[] Markers = Scores.Markers(1, 3, 6, 8);
    private static readonly MarkerLaws Distributions = MarkerLaws.Binormal(0.8);

    [Fact]
    public void Statistics_that_make_no_sense()
    {
        PartialAuc area = new(0, 0.5), normal = area with { Model = CaseModel.Normal };
        Comparison custom = new() { Contrasts = ContrastFamily.Custom }, best = new() { Contrasts = ContrastFamily.Best };
        (string Option, Statistic Statistic)[] refused =
        [
            ("specificity", new Sensitivity(0)), ("specificity", new Sensitivity(90)),
            ("specificity", new Sensitivity(double.NaN)),
            ("sensitivity", new Specificity(1)), ("cutoff", new Sensitivity(0.9) { Cutoff = (CutoffRule)9 }),
            ("fpr", new PartialAuc(0.4, 0.2)), ("fpr", new PartialAuc(0.2, 0.2)), ("fpr", new PartialAuc(-0.1, 0.2)),
            ("fpr", new PartialAuc(0, double.NaN)), ("tpr", new PartialAuc(0.8, 1.1) { OverTpr = true }),
            ("model", normal with { OverTpr = true }), ("power", area with { Power = 1 }),
            ("power", normal with { Power = double.NaN }),
            ("power", normal with { Power = 1, FitPower = true }), ("variance", area with { Variance = VarianceRule.Tables }),
            ("specificity", new Curve { Specificities = [] }), ("specificity", new Curve { Specificities = [0.5, 1] }),
            ("cutoff", new Threshold { Cutoff = 1 }), ("cutoff", new Threshold { Rule = ThresholdRule.Given }),
            ("cutoff", new Threshold { Rule = ThresholdRule.Given, Cutoff = double.NaN }), ("cost", new Threshold { Cost = 0 }),
            ("cost", new Threshold { Rule = ThresholdRule.Given, Cutoff = 1, Cost = 2 }),
            ("prevalence", new Threshold { Prevalence = 1 }),
            ("statistic", new Comparison { Of = new Threshold() }), ("specificity", new Comparison { Of = new Sensitivity(2) }),
            ("reference", new Comparison { Reference = "a" }),
            ("reference", new Comparison { Contrasts = ContrastFamily.Reference }),
            ("reference", new Comparison { Contrasts = ContrastFamily.Reference, Reference = "z" }),
            ("contrast", custom), ("contrast", custom with { Weights = [[1, -1]] }),
            ("contrast", custom with { Weights = [[0, 0, 0]] }),
            ("contrast", custom with { Weights = [[1, double.NaN, 0]] }), ("contrast", new Comparison { Weights = [[1, -1, 0]] }),
            ("margin", new Comparison { Margin = 0 }), ("margin", best with { Margin = 0.1 }),
        ];

        Assert.All(refused, entry => Refuses(entry.Option, () => Scores.Table(Markers).Analyze(entry.Statistic)));
    }

    [Fact]
    public void Options_that_do_not_apply()
    {
        (string Option, Statistic Statistic, IntervalOptions Options)[] refused =
        [
            ("level", new Auc(), new() { Levels = [95] }), ("level", new Auc(), new() { Levels = [0.05] }),
            ("level", new Auc(), new() { Levels = [double.NaN] }), ("level", new Auc(), new() { Levels = [] }),
            ("side", new Auc(), new() { Side = (Side)7 }),
            ("method", new Auc(), Ask.By(Btii)), ("method", new Auc(), Ask.By(Wald, Wald)),
            ("method", new PartialAuc(0, 1), Ask.By(Na)),
            ("resamples", new Auc(), Ask.By(1000, Wald)),
            ("resamples", new Auc(), Ask.By(IntervalOptions.ExactResamples, Percentile)),
            ("resamples", new Auc(), Ask.By(-5, Percentile)), ("resamples", new Auc(), Ask.By(int.MaxValue, Percentile)),
            ("resamples", new Sensitivity(0.9) { Cutoff = CutoffRule.Interpolate }, Ask.By(IntervalOptions.ExactResamples)),
            ("resamples", new Curve(), Ask.By(100_000_000)), ("resamples", new Comparison(), Ask.By(100_000_000, Bootstrap)),
            ("critical", new Comparison { Critical = CriticalRule.Scheffe }, Ask.By(Bootstrap)),
            ("side", new Comparison { Margin = 0.1 }, new() { Side = Side.Upper }),
            ("side", new Comparison { Contrasts = ContrastFamily.Best }, new() { Side = Side.Lower }),
        ];

        Assert.All(refused, entry => Refuses(entry.Option, () => Scores.Table(Markers).Analyze(entry.Statistic, entry.Options)));
        Refuses("threads", () => Roc.Analyze(Markers[0].Data, new Auc(), run: new() { Threads = 0 }));
        Refuses("memory", () => Roc.Analyze(Markers[0].Data, new Auc(), run: new() { MemoryBudget = 1000 }));
    }

    [Fact]
    public void Methods_that_assume_independent_rows_on_clustered_ones()
    {
        RocData data = Markers[0].Data.SetClusters(Markers[0].Clusters(1, 4));
        var normal = new PartialAuc(0, 1) { Model = CaseModel.Normal };
        (Statistic Statistic, IntervalMethod Method)[] refused =
            [(new Auc(), Bca), (new Auc(), Score), (new Sensitivity(0.9), Naive), (new Sensitivity(0.9), Linnet), (normal, Na),
                (normal, Ml)];

        Assert.All(refused,
            entry => Assert.Contains("clustered", Refuses("method", () => data.Analyze(entry.Statistic, Ask.By(entry.Method)))));
        Refuses("resamples", () => data.Analyze(new Sensitivity(0.9), Ask.By(IntervalOptions.ExactResamples)));
    }

    [Fact]
    public void Jobs_just_beyond_the_stated_limits()
    {
        Population one = new(Distributions);
        RocData few = Scores.Table(Markers), many = new(few.IsCase), read = new(few.IsCase);
        for (int marker = 0; marker <= 1000; marker++)
        {
            _ = marker <= 100 ? many.AddMarker($"{marker}", Markers[0].All) : many;
            read.AddScores("modality", $"{marker}", Markers[0].All);
        }

        var custom = new Comparison
        {
            Contrasts = ContrastFamily.Custom,
            Weights = [.. Enumerable.Repeat(new[] { 1.0, -1, 0 }, 5001)],
        };
        (string Limit, Action Job)[] refused =
        [
            ("1,000,000,000", () => few.Analyze(new Auc(), Ask.By(1_000_000_001, Percentile))),
            ("22,369,621", () => few.Analyze(new Comparison(), Ask.By(22_369_622, Bootstrap))),
            ("100", () => many.Analyze(new Comparison())), ("5000", () => few.Analyze(custom)),
            ("1,000", () => read.Analyze(new ReaderStudy())),
            ("1000", () =>
                few.Analyze(new Curve { Specificities = [.. Enumerable.Range(1, 1001).Select(step => step / 1002.0)] })),
            ("1,000,000", () => Roc.Simulate([new(new Auc(), one, 9, 9) { Options = Ask.By(1_000_001, Percentile) }])),
            ("1,000,000,000", () => Roc.Simulate([new(new Auc(), one, 9, 9) { Runs = 1_000_000_001 }])),
            ("100,000", () => Roc.Simulate([new(new Comparison(), new(new DrawnAucs(2, 0.6, 0.9, 100_001)), 9, 9) { Runs = 1 }])),
            ("100,000", () => Roc.Simulate([new(new Auc(), one, 100_001, 9)])),
            ("1,000", () => Roc.Simulate([new(new Auc(), one with { Categories = 1001 }, 9, 9)])),
            ("6 GB", () => new Layout().Column<double>(1_000_000_000)),
        ];

        Assert.All(refused, entry => Assert.Contains(entry.Limit, Record.Exception(entry.Job).Message));
    }

    [Fact]
    public void Scenarios_that_cannot_be_simulated()
    {
        Population one = new(Distributions), three = new(Distributions, Distributions, Distributions);
        (string Option, Scenario Scenario)[] refused =
        [
            ("sizes", new(new Auc(), one, 1, 20)), ("runs", new(new Auc(), one, 20, 20) { Runs = 0 }),
            ("cases", new(new Auc(), three, 20, 20)), ("cases", new(new Comparison(), one, 20, 20)),
            ("correlation", new(new Comparison(), three with { Correlation = -0.6 }, 20, 20)),
            ("correlation", new(new Comparison(), three with { CorrelationMatrix = [[1, 0], [0, 1]] }, 20, 20)),
            ("correlation", new(new Comparison { BetweenGroups = true }, three with { Correlation = 0.5 }, 20, 20)),
            ("categories", new(new Auc(), one with { Categories = 1 }, 20, 20)),
            ("cluster_size", new(new Auc(), one with { ClusterSize = 20 }, 20, 20)),
            ("cluster_correlation", new(new Auc(), one with { ClusterCorrelation = 0.5 }, 20, 20)),
            ("model", new(new PartialAuc(0, 1) { Model = CaseModel.Exponential }, one, 20, 20)),
            ("auc_range", new(new Comparison(), new(new DrawnAucs(3, 0.9, 0.6, 10)), 20, 20)),
        ];
        Func<object>[] distributions =
            [() => Distribution.Normal(0, 0), () => Distribution.Beta(0, 1), () => Distribution.Exponential(double.NaN)];

        Assert.All(refused, entry => Refuses(entry.Option, () => Roc.Simulate([entry.Scenario], Ask.Cpu)));
        Assert.All(distributions, distribution => Refuses("distribution", distribution));
    }

    [Fact]
    public void Data_that_do_not_hold_together()
    {
        static RocData Four() => new RocData([true, true, false, false]).AddMarker("a", [3, 0, 1, 2]);
        static RocResult Fit(RocData data, CaseModel model, double? power) =>
            data.Analyze(new PartialAuc(0, 1) { Model = model, Power = power });
        (string Cause, int? Row, Func<object> Call)[] refused =
        [
            ("3 scores", null, () => Four().AddMarker("b", [1, 2, 3])),
            ("already a marker", null, () => Four().AddMarker("a", [1, 2, 3, 4])),
            ("negative", 2, () => Four().SetWeights([1, 1, -1, 1])),
            ("limit", null, () => Four().SetWeights([1, 1, int.MaxValue, int.MaxValue])),
            ("cluster is missing", 1, () => Four().SetClusters(["x", null, "y", "y"])),
            ("no marker", null, () => new RocData([true, false]).Analyze(new Auc())),
            ("0 cases", null, () => Four().SetWeights([0, 0, 1, 1]).Analyze(new Auc())),
            ("no controls", null, () => new RocData([1], [double.NaN]).Analyze(new Auc())),
            ("from 2 to", null, () => Four().Analyze(new Comparison())),
            ("above 0", 1, () => Fit(Four(), CaseModel.Normal, 0)),
            ("0 or more", 2, () => Fit(new([1, 2], [-1, 1]), CaseModel.Exponential, null)),
        ];

        Assert.All(refused, entry =>
        {
            RocDataException error = Assert.Throws<RocDataException>(entry.Call);
            Assert.Contains(entry.Cause, error.Message);
            Assert.Equal(entry.Row, error.Row);
        });
    }

    private static string Refuses(string option, Func<object> call)
    {
        RocOptionException error = Assert.Throws<RocOptionException>(call);
        Assert.Equal(option, error.Option);
        return error.Message;
    }
}
