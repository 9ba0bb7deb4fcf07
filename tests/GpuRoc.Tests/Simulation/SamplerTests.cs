using MathNet.Numerics.Statistics;
using Distributions = MathNet.Numerics.Distributions;

namespace GpuRoc.Tests.Simulation;

public class SamplerTests
{
    private static readonly MarkerLaws Standard = new(Distribution.Normal(0, 1), Distribution.Normal(0, 1));

    private static readonly (Distribution Distribution, Func<double, double> Cdf)[] Known =
    [
        (Distribution.Normal(2, 3), x => Distributions.Normal.CDF(2, 3, x)),
        (Distribution.LogNormal(-1, 0.7), x => Distributions.LogNormal.CDF(-1, 0.7, x)),
        (Distribution.Exponential(0.25), x => 1 - Math.Exp(-x / 4)),
        (Distribution.Gamma(0.5, 2), x => Distributions.Gamma.CDF(0.5, 2, x)),
        (Distribution.Gamma(10_000, 3), x => Distributions.Gamma.CDF(10_000, 3, x)),
        (Distribution.Beta(4, 1), x => Math.Pow(x, 4)),
        (Distribution.Beta(0.1, 1), x => Math.Pow(x, 0.1)),
        (Distribution.Beta(0.5, 0.5), x => 2 * Math.Asin(Math.Sqrt(x)) / Math.PI),
        (Distribution.Beta(10_000, 30), x => Distributions.Beta.CDF(10_000, 30, x)),
        (Distribution.StudentT(1, 2, 1), x => 0.5 + (Math.Atan((x - 1) / 2) / Math.PI)),
        (Distribution.StudentT(0, 1, 2), x => 0.5 + (x / (2 * Math.Sqrt(2 + (x * x))))),
    ];

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Known.Length)];

    [Theory]
    [MemberData(nameof(Indices))]
    public void Scores_are_their_distributions_quantiles_at_the_normal_draws(int index)
    {
        (var cases, var controls) = (Known[index], Known[(index + 1) % Known.Length]);

        // The same seed gives the same normal draws whatever the distributions.
        Scores normal = Draw(new(Standard), 2000, 1)[0][0],
            scores = Draw(new(new MarkerLaws(cases.Distribution, controls.Distribution)), 2000, 1)[0][0];

        Near.Equal(normal.Cases.Select(Textbook.Phi), scores.Cases.Select(cases.Cdf), 1e-7);
        Near.Equal(normal.Controls.Select(Textbook.Phi), scores.Controls.Select(controls.Cdf), 1e-7);
    }

    [Fact]
    public void Normal_draws_are_normal_and_independent()
    {
        Scores[] runs = [.. Draw(new(Standard), 51, 5000).Select(run => run[0])];
        double[] all = [.. runs.SelectMany(run => run.All)];

        Chance.Uniform(all.Select(Textbook.Phi));
        Chance.Mean(2 * Textbook.Phi(-3.5), all.Select(z => Math.Abs(z) > 3.5 ? 1.0 : 0));
        Chance.Mean(0, all.Zip(all.Skip(1), (a, b) => a * b), "neighbours");
        Chance.Mean(0, runs.SelectMany(run => run.Cases.Zip(run.Controls, (a, b) => a * b)), "classes");
        Chance.Mean(0, all.Zip(all.Skip(102), (a, b) => a * b), "runs");
    }

    [Theory]
    [InlineData(0.3, null, null)]
    [InlineData(0, 1.0, null)]
    [InlineData(0.2, 0.5, 1.2)]
    public void Large_samples_have_the_true_values_of_mixed_and_censored_distributions(
        double controlLike, double? floor, double? ceiling)
    {
        const int Runs = 200;
        Population population = new(new MarkerLaws(Distribution.StudentT(2, 1.5, 3), Distribution.Normal(0, 1))
        {
            ControlLike = controlLike,
            Floor = floor,
            Ceiling = ceiling,
        });
        Scores[] runs = [.. Draw(population, 2000, Runs).Select(run => run[0])];
        Statistic[] statistics =
        [
            new Auc(), new PartialAuc(0.05, 0.4), new PartialAuc(0.5, 0.9) { OverTpr = true },
            new Sensitivity(0.6) { Cutoff = CutoffRule.Interpolate }, new Sensitivity(0.95) { Cutoff = CutoffRule.Step },
            new Specificity(0.8) { Cutoff = CutoffRule.Quantile }, new Threshold { Rule = ThresholdRule.Given, Cutoff = 1 },
        ];

        Assert.All(statistics, statistic => Chance.Mean(
            new Experiment(new(statistic, population, 5, 5)).Truth.Values[0],
            runs.Select(run => run.Data.Analyze(statistic, statistic.EveryMethod(10)).Intervals[0].Estimate.Value)));
    }

    [Theory]
    [InlineData(false, 5)]
    [InlineData(true, 10)]
    public void Unequal_clusters_have_lognormal_sizes_and_none_is_empty(bool separate, int units)
    {
        var clustering = Clustering.Uneven(10_005, 7, 5, 1, separate);
        Kernels.Units clusters = clustering.Units;
        int[] ofSubject = [.. clustering.Of(0), .. clustering.Of(1)];
        double[] weights = [.. ((double[])[0.9, 0.7, 0.5, 0.3, 0.1]).Select(p => Math.Exp(Textbook.Probit(p)))];

        Assert.Equal((units, 5, 5), (clusters.Count, clusters.WithCases, clusters.WithControls));
        Near.Equal(
            weights.Select(weight => 1 + (10_000 * weight / weights.Sum())),
            ofSubject[..10_005].CountBy(unit => unit).Select(size => (double)size.Value),
            1);
    }

    [Fact]
    public void Markers_have_the_correlations_asked_for()
    {
        double[][] matrix = [[1, 0.8, -0.3], [0.8, 1, 0.1], [-0.3, 0.1, 1]];
        Population three = new(Standard, Standard, Standard);
        Scores[] given = Draw(three with { CorrelationMatrix = matrix }, 30_000, 1)[0];
        Scores[] equal = Draw(three with { Correlation = 0.2, CaseCorrelation = 0.7 }, 30_000, 1)[0];
        static IEnumerable<double> Products(double[] x, double[] y) => x.Zip(y, (p, q) => p * q);

        foreach ((int a, int b) in from a in Enumerable.Range(0, 3) from b in Enumerable.Range(0, a + 1) select (a, b))
        {
            Chance.Mean(matrix[a][b], Products(given[a].All, given[b].All));
            Chance.Mean(a == b ? 1 : 0.7, Products(equal[a].Cases, equal[b].Cases));
            Chance.Mean(a == b ? 1 : 0.2, Products(equal[a].Controls, equal[b].Controls));
        }
    }

    [Fact]
    public void Subjects_of_one_cluster_share_its_effect()
    {
        Scores[] runs = [.. Draw(new(Standard) { ClusterSize = 3, ClusterCorrelation = 0.4 }, 6, 30_000).Select(run => run[0])];

        Chance.Mean(1, runs.Select(s => s.Cases[4] * s.Cases[4]));
        Chance.Mean(0.4, runs.Select(s => s.Cases[0] * s.Cases[2]));
        Chance.Mean(0.4, runs.Select(s => s.Cases[3] * s.Controls[5]));
        Chance.Mean(0, runs.Select(s => s.Cases[2] * s.Cases[3]));
        Chance.Mean(0, runs.Select(s => s.Cases[0] * s.Controls[3]));
    }

    /// <summary>The chances are SciPy's, for cuts at the quintiles of an even mix of the two distributions.</summary>
    [Fact]
    public void Categories_have_their_chances_in_each_class()
    {
        Scores s = Draw(
            new(new MarkerLaws(Distribution.Normal(1.5, 2), Distribution.Normal(0, 1))) { Categories = 5 }, 50_000, 1)[0][0];
        double[] controls = [0.25856391, 0.29430454, 0.26421881, 0.16503951, 0.01787323];

        Chance.Follows(controls, s.Controls.Select(score => (int)score - 1));
        Chance.Follows([.. controls.Select(chance => 0.4 - chance)], s.Cases.Select(score => (int)score - 1));
    }

    [Fact]
    public void Drawn_AUCs_are_uniform_and_are_those_of_their_runs()
    {
        var scenario = new Scenario(new Auc(), new(new DrawnAucs(1, 0.6, 0.9, 3000) { CaseVariance = 2 }), 50, 2) { Runs = 2 };
        double[] truths = new Experiment(scenario).Truth.Values;

        Chance.Uniform(truths.Select(auc => (auc - 0.6) / 0.3));
        Chance.Moments(
            0,
            2.0 / 50,
            [.. Inside.Simulated(scenario)
                .Select((run, i) => run[0].Cases.Mean() - (Math.Sqrt(3) * Textbook.Probit(truths[i / 2])))]);
    }

    private static Scores[][] Draw(Population population, int size, int runs) =>
        Inside.Simulated(
            new(population.Markers.Count > 1 ? new Comparison() : new Auc(), population, size, size) { Runs = runs });
}
