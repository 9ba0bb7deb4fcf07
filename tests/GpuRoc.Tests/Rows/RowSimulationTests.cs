using MathNet.Numerics;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Rows;

/// <summary>In large samples every interval covers at its level, but only if the sampler and the true value agree.</summary>
public class RowSimulationTests
{
    private const int Runs = 1000;

    private static readonly MarkerLaws Weak = MarkerLaws.Binormal(0.7), Strong = MarkerLaws.Binormal(0.85);
    private static readonly Population Classes = new(Weak, Strong, Weak) { ClassShares = [0.2, 0.3, 0.5], Correlation = 0.3 };

    private static readonly Population Panel =
        new(Weak, Strong) { Readers = 12, ReaderCorrelation = 0.4, ReaderVariance = 0.05, InteractionVariance = 0.02 };

    private static readonly Dictionary<string, Scenario> All = new()
    {
        ["average precision"] = new(new Precision(), new(Strong), 300, 700),
        ["ordinal precision"] = new(new Precision { Prevalence = 0.2 }, new(Strong) { Categories = 5 }, 500, 500),
        ["Hand and Till"] = new(new Multiclass { Average = ClassAverage.HandTill }, Classes, 900, 0),
        ["micro of labels"] = new(new Multiclass { Average = ClassAverage.Micro }, Classes with { Multilabel = true }, 600, 0),
        ["survey"] = new(new Auc(), new(Strong) { WeightSpread = 0.4, WeightCorrelation = 0.5, Strata = 4 }, 500, 500),
        ["survey's cut-off"] = new(
            new Threshold { Rule = ThresholdRule.Given, Cutoff = 0.7, Prevalence = 0.2 },
            new(Strong) { WeightSpread = 0.4, WeightCorrelation = 0.5 }, 500, 500),
        ["readers"] = new(new ReaderStudy(), Panel, 80, 80),
        ["split plot"] = new(new ReaderStudy(), Panel with { ReaderBlocks = 3 }, 80, 80),
        ["algorithm"] = new(new ReaderStudy(), Panel with { Readers = 8, Algorithms = 1, Correlation = 0.3 }, 200, 200),
        ["cut-offs"] = new(
            new Comparison { Of = new Threshold { Rule = ThresholdRule.Given }, Cutoffs = [0.5, 0.9] },
            new(Weak, Strong) { Correlation = 0.4 }, 500, 500),
        ["groups"] = new(new Comparison { Of = new Precision(), BetweenGroups = true }, new(Weak, Strong), 300, 400),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_limit_errs_as_often_as_it_claims(string name)
    {
        Scenario scenario = All[name];
        var options = new IntervalOptions { Methods = [scenario.Statistic is ReaderStudy ? Hillis : Wald], Levels = [0.6] };

        Assert.All(
            Roc.Simulate([scenario with { Runs = Runs, Options = options }], Ask.Cpu).Rows,
            row => Near.Equal(
                [0.2, 0.2], [row.LowerError.Value, row.UpperError.Value], Chance.Errors * Math.Sqrt(0.2 * 0.8 / Runs),
                row.Estimand));
    }

    /// <summary>A tie that ends near the recall, and a bias that many classes share, each defeat a standard error.</summary>
    [Fact]
    public void Calibrated_limits_hold_across_a_leap_and_with_few_clusters()
    {
        // Half of an even mix lies in the upper category, so it holds Φ(d/2) of the cases.
        double end = Textbook.Phi(Textbook.Probit(0.85) / Math.Sqrt(2));
        Population clustered = new([.. Enumerable.Repeat(Strong, 12)])
        {
            ClassShares = [.. Enumerable.Repeat(1.0 / 12, 12)],
            Clusters = 7,
            ClusterCorrelation = 0.5,
        };
        Scenario[] study =
        [
            new(new Precision { Recall = end - 0.01 }, new(Strong) { Categories = 2 }, 200, 200) { Runs = Runs },
            new(new Multiclass(), clustered, 600, 0) { Runs = Runs },
        ];

        var rows = Roc.Simulate([.. study.Select(each => each with { Options = Ask.By(Calibrated, Wald) })], Ask.Cpu).Rows;

        Assert.All(rows.Where(row => row.Estimand is null).Chunk(2), pair =>
        {
            Assert.InRange(pair[0].Coverage.Value, 0.93 - (Chance.Errors * Math.Sqrt(0.93 * 0.07 / Runs)), 1);
            Assert.InRange(pair[0].MeanLength.Value, pair[1].MeanLength.Value, 3 * pair[1].MeanLength.Value);
        });
    }

    [Fact]
    public void The_true_average_precision_is_the_integral_over_the_cases()
    {
        double shift = Math.Sqrt(2) * Textbook.Probit(0.85);
        double At(double z) => Math.Exp(-z * z / 2) / Constants.Sqrt2Pi / (1 + (9 * Textbook.Phi(-z - shift) / Textbook.Phi(-z)));

        CoverageRow row = Roc.Simulate([new(new Precision(), new(Strong), 10, 90) { Runs = 1 }], Ask.Cpu).Rows[0];

        Near.Equal(Integrate.OnClosedInterval(At, -8, 8), row.Truth, 1e-4);
    }
}
