using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Simulation;

/// <summary>A simulation must report what analysing each of its data sets in turn would.</summary>
public class TallyTests
{
    private static readonly Population One = new(new MarkerLaws(Distribution.Gamma(4, 1), Distribution.Gamma(2, 1)));
    private static readonly Population Three =
        new(MarkerLaws.Binormal(0.7), MarkerLaws.Binormal(0.95), MarkerLaws.Binormal(0.8)) { Correlation = 0.5 };
    private static readonly Comparison Pairs = new() { Critical = CriticalRule.Independent };

    private static readonly Dictionary<string, (Statistic, Population, IntervalMethod[])> Studies = new()
    {
        ["auc"] = (new Auc(), One, [Arcsinh, Wald, Score]),
        ["clusters"] = (new Auc(), One with { ClusterSize = 3, ClusterCorrelation = 0.5 }, [Logit]),
        ["sensitivity"] = (new Sensitivity(0.8), One, [Btii, Percentile, Bca, Linnet, Calibrated]),
        ["specificity"] = (new Specificity(0.8) { Cutoff = CutoffRule.Quantile }, One with { Categories = 4 }, [Bti, Bca, Naive]),
        ["pauc"] =
            (new PartialAuc(0, 0.5) { Model = CaseModel.Normal, FitPower = true, Scale = AreaScale.McClish }, One, [Na, Ml]),
        ["pairs"] = (Pairs, Three, [Arcsinh, Wald, Calibrated]),
        ["margin"] = (Pairs with { Margin = 0.05 }, Three, [Arcsinh]),
    };

    public static TheoryData<string> Names => [.. Studies.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Tallies_are_those_of_separate_analyses(string name)
    {
        (Statistic statistic, Population population, IntervalMethod[] methods) = Studies[name];
        IntervalOptions options = Ask.By(methods) with { Levels = [0.7, 0.95] };
        var scenario = new Scenario(statistic, population, 12, 12) { Runs = 150, Options = options };
        double[] truths = new Experiment(scenario).Truth.Values;
        string[] clusters = [.. Enumerable.Range(0, 24).Select(row => $"{row % 12 / 3}")];
        RocResult[] analyses = [.. Inside.Simulated(scenario).Select(Scores.Table)
            .Select(data => (population.ClusterSize is null ? data : data.SetClusters(clusters))
                .Analyze(statistic, scenario.Options))];

        IReadOnlyList<CoverageRow> rows = Roc.Simulate([scenario], Ask.Cpu).Rows;

        Assert.Equal(2 * methods.Length, rows.Count);
        Assert.All(rows, row =>
        {
            RocInterval[][] runs = [.. analyses
                .Select(result => result.Intervals.Where(own => (own.Method, own.Level) == (row.Method, row.Level)).ToArray())
                .Where(run => run[0].Lower is not null)];
            double Share(Func<RocInterval, double, bool> holds) =>
                runs.Average(run => run.Zip(truths, holds).Contains(true) ? 1.0 : 0);
            double coverage = 1 - Share((own, truth) => own.Lower > truth + 1e-11 || own.Upper < truth - 1e-11);
            Assert.Equal(150 - runs.Length, row.Undefined);
            Near.Equal(coverage, row.Coverage);
            Near.Equal(Math.Sqrt(coverage * (1 - coverage) / runs.Length), row.CoverageError);
            Near.Equal(Share((own, truth) => own.Lower > truth + 1e-11), row.LowerError);
            Near.Equal(Share((own, truth) => own.Upper < truth - 1e-11), row.UpperError);
            Near.Equal(runs.Average(run => run.Average(own => own.Upper.Value - own.Lower.Value)), row.MeanLength, 1e-9);
            Assert.Equal(statistic is Comparison ? Share((own, _) => own.AdjustedP < 1 - row.Level) : null, row.Power);
        });
        Assert.All(rows.Where(row => row.AdvisedCoverage is not null), row =>
        {
            RocInterval[][] runs = [.. analyses
                .Select(result => result.Intervals.Where(own => (own.Method, own.Level) == (row.Method, row.Level)).ToArray())];
            static bool Covers(RocInterval own, double truth) => own.Lower <= truth + 1e-11 && own.Upper >= truth - 1e-11;
            Near.Equal(runs.Average(run => run.Any(own => own.Calibrated is not null) ? 1.0 : 0), row.Warned);
            Near.Equal(
                runs.Average(run => run.Select(own => own.Calibrated ?? own).Zip(truths, Covers).Contains(false) ? 0 : 1.0),
                row.AdvisedCoverage);
        });
        Assert.Equal(name != "pauc", rows[0].AdvisedCoverage is not null);
    }

    [Fact]
    public void Later_runs_add_to_the_coverage_but_are_not_held_against_the_calibrated_interval()
    {
        var scenario = new Scenario(new Auc(), new(MarkerLaws.Binormal(0.95)), 15, 15) { Runs = 4096 };
        Scenario longer = scenario with { Runs = 20_000 };

        (CoverageRow first, CoverageRow all) = (Roc.Simulate([scenario]).Rows[0], Roc.Simulate([longer]).Rows[0]);
        CoverageRow beside = Roc.Simulate([longer with { Options = Ask.By(Arcsinh, Calibrated) }]).Rows[0];

        Assert.Equal((first.Warned, first.AdvisedCoverage), (all.Warned, all.AdvisedCoverage));
        Assert.Equal((beside.Coverage, beside.MeanLength), (all.Coverage, all.MeanLength));
        Assert.NotEqual(first.Coverage, all.Coverage);
    }

    [Fact]
    public void A_scenario_does_not_depend_on_its_neighbours_the_threads_or_the_memory()
    {
        var scenario = new Scenario(new PartialAuc(0, 0.4), One, 20, 25) { Runs = 3000, Options = Ask.By(50, Hbel2, Percentile) };
        IReadOnlyList<CoverageRow> alone = Roc.Simulate([scenario], Ask.Cpu with { Threads = 1 }).Rows;

        var together = Roc.Simulate(
            [scenario with { Name = "other" }, scenario], Ask.Cpu with { Threads = 3, MemoryBudget = 1 << 20 }).Rows;

        Assert.Equal(alone, together.Skip(2));
        Assert.NotEqual(alone[0].MeanLength, together[0].MeanLength);
    }
}
