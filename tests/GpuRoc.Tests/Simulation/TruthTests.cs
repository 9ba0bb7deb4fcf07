namespace GpuRoc.Tests.Simulation;

/// <summary>True values against SciPy's quadrature and root finding.</summary>
public class TruthTests
{
    private static readonly Dictionary<string, MarkerLaws> Distributions = new()
    {
        ["beta"] = new(Distribution.Beta(4, 1), Distribution.Beta(1, 3.5)),
        ["gamma"] = new(Distribution.Gamma(3, 1), Distribution.Gamma(0.5, 0.8)),
        ["exponential"] = new(Distribution.Exponential(0.25), Distribution.Exponential(1)),
        ["lognormal"] = new(Distribution.LogNormal(1.2, 0.5), Distribution.Gamma(2, 1)),
        ["normal"] = new(Distribution.Normal(1.5, 2), Distribution.Normal(0, 1)),
        ["mixed"] = new(Distribution.Beta(0.5, 0.3), Distribution.Normal(0.2, 0.25)),
        ["narrow"] = new(Distribution.Normal(1, 0.01), Distribution.LogNormal(0, 1)),
    };

    [Theory]
    [InlineData("beta", 0.9801087801, 0.2417139148, 0.1825298323, 0.9460020250, 0.9668959045)]
    [InlineData("gamma", 0.9290123457, 0.2135816725, 0.1573957091, 0.7596064127, 0.8554667262)]
    [InlineData("exponential", 0.8, 0.1587050409, 0.065536, 0.5623413252, 0.47799375)]
    [InlineData("lognormal", 0.7945565371, 0.1299873269, 0.0993744115, 0.3757453232, 0.5878426812)]
    [InlineData("normal", 0.7488325228, 0.1504568588, 0.0332763961, 0.5434876737, 0.2833674498)]
    [InlineData("mixed", 0.8037601309, 0.1666865008, 0.0598922191, 0.6289596903, 0.3602420287)]
    [InlineData("narrow", 0.4999800529, 0, 0.0988743737, 0, 0.4958437279)]
    public void Continuous_markers(
        string name, double auc, double overFpr, double overTpr, double sensitivity, double specificity)
    {
        Statistic[] statistics =
        [
            new Auc(), new PartialAuc(0.05, 0.3), new PartialAuc(0.8, 1) { OverTpr = true },
            new Sensitivity(0.9), new Specificity(0.85),
        ];

        Near.Equal([auc, overFpr, overTpr, sensitivity, specificity],
            statistics.SelectMany(statistic => Truths(statistic, new(Distributions[name]))), 1e-7);
    }

    [Fact]
    public void Ordinal_markers()
    {
        Statistic[] statistics =
        [
            new Auc(), new PartialAuc(0.05, 0.3), new Sensitivity(0.9) { Cutoff = CutoffRule.Quantile },
            new Sensitivity(0.9) { Cutoff = CutoffRule.Step },
            new Sensitivity(0.9) { Cutoff = CutoffRule.Interpolate }, new Specificity(0.85) { Cutoff = CutoffRule.Interpolate },
        ];

        Near.Equal(
            [0.74425855, 0.14521937, 0.61708726, 0.38212677, 0.49904754, 0.28240975],
            statistics.SelectMany(statistic => Truths(statistic, new(Distributions["normal"]) { Categories = 5 })),
            1e-8);
    }

    /// <summary>A minimum is flat, so a search places it only to the root of the rounding error.</summary>
    [Theory]
    [InlineData(ThresholdRule.Youden, 2.1323395543, 0.8120727927, 0.6286310988)]
    [InlineData(ThresholdRule.Closest, 2.3859593956, 0.7456288711, 0.6884894596)]
    public void Best_cut_offs(ThresholdRule rule, double cutoff, double se, double sp) => Near.Equal(
        [se, sp, se / (1 - sp), (1 - se) / sp, cutoff, 0.2 * se / ((0.2 * se) + (0.8 * (1 - sp))),
            0.8 * sp / ((0.8 * sp) + (0.2 * (1 - se)))],
        Truths(new Threshold { Rule = rule, Prevalence = 0.2 }, new(Distributions["lognormal"])),
        1e-6);

    [Fact]
    public void Contrasts_of_markers()
    {
        Population three = new(MarkerLaws.Binormal(0.7), MarkerLaws.Binormal(0.9, 3), MarkerLaws.Binormal(0.75));
        double[] Of(Comparison comparison) => new Experiment(new(comparison, three, 5, 5)).Truth.Values;

        Near.Equal([-0.2, -0.05, 0.15], Of(new()));
        Near.Equal([-0.2, 0.15, -0.15], Of(new() { Contrasts = ContrastFamily.Best }));
        Near.Equal([-0.05, 0.15], Of(new() { Contrasts = ContrastFamily.Reference, Reference = "3" }));
    }

    private static IEnumerable<double> Truths(Statistic statistic, Population population) =>
        Roc.Simulate([new(statistic, population, 5, 5) { Runs = 1 }], Ask.Cpu).Rows.Select(row => row.Truth.Value);
}
