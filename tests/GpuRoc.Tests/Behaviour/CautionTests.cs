using MathNet.Numerics.Distributions;

namespace GpuRoc.Tests.Behaviour;

/// <summary>Where docs/validation.md shows a default covering under 0.93 at 50 + 50, the user must be told.</summary>
public class CautionTests
{
    private const int Samples = 100;

    public static TheoryData<string> AtAFixedRate => ["sensitivity", "step", "specificity", "curve", "youden", "compare"];

    [Theory]
    [MemberData(nameof(AtAFixedRate))]
    public void Ordinal_scores_warn_at_a_fixed_rate_and_continuous_ones_do_not(string name)
    {
        Statistic statistic = name switch
        {
            "sensitivity" => new Sensitivity(0.8) { Cutoff = CutoffRule.Quantile },
            "step" => new Sensitivity(0.8) { Cutoff = CutoffRule.Step },
            "specificity" => new Specificity(0.8) { Cutoff = CutoffRule.Quantile },
            "curve" => new Curve { Cutoff = CutoffRule.Quantile },
            "youden" => new Threshold(),
            _ => new Comparison { Of = new Sensitivity(0.8) { Cutoff = CutoffRule.Quantile } },
        };

        Assert.InRange(Warned(statistic, WarningKind.CoarseScores, Ordinal), 0.95 * Samples, Samples);
        Assert.Equal(0, Warned(statistic, WarningKind.CoarseScores, score => score));
    }

    [Fact]
    public void The_interpolating_rule_needs_no_warning_of_ties() =>
        Assert.Equal(0, Warned(new Sensitivity(0.8) { Cutoff = CutoffRule.Interpolate }, WarningKind.CoarseScores, Ordinal));

    [Fact]
    public void A_model_warns_of_ordinal_scores_alone_and_in_a_comparison()
    {
        var area = new PartialAuc(0, 0.4) { Model = CaseModel.Normal, FitPower = true };

        Assert.InRange(Warned(area, WarningKind.ModelFit, Ordinal), 0.95 * Samples, Samples);
        Assert.InRange(Warned(new Comparison { Of = area }, WarningKind.ModelFit, Ordinal), 0.95 * Samples, Samples);
    }

    [Theory]
    [InlineData(50, IntervalMethod.Hbel2, true)]
    [InlineData(50, IntervalMethod.Bca, false)]
    [InlineData(200, IntervalMethod.Hbel2, false)]
    public void An_empirical_area_on_few_controls_warns_and_names_bca(int each, IntervalMethod method, bool warns)
    {
        RocResult result = Scores.Draw(1, each, each).Data.Analyze(new PartialAuc(0, 0.2), Ask.By(300, method));

        Assert.Equal(
            warns ? 1 : 0,
            result.Warnings.Count(warning => warning.Kind == WarningKind.UnderCoverage && warning.Message.Contains("BCa")));
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(40, false)]
    public void Few_clusters_warn(int clusters, bool warns)
    {
        Scores[] markers = Scores.Markers(1, 2, 200, 200);
        RocData data = Scores.Table(markers).SetClusters([.. Enumerable.Range(0, 400).Select(row => $"{row % clusters}")]);

        Assert.Equal(warns, data.Analyze(new Auc()).Warns(WarningKind.FewClusters));
        Assert.Equal(warns, data.Analyze(new Comparison()).Warns(WarningKind.FewClusters));
    }

    [Fact]
    public void An_interval_at_a_chosen_cutoff_holds_its_estimate()
    {
        for (int seed = 0; seed < Samples; seed++)
        {
            RocResult result = Scores.Draw(seed, 8, 8).Data.Analyze(new Threshold { Prevalence = 0.1 }, Ask.By(200));
            Assert.All(
                result.Intervals.Where(row => row.Quantity != Quantity.Cutoff),
                row => Assert.InRange(row.Estimate.Value, row.Lower.Value, row.Upper.Value));
        }
    }

    /// <summary>Seven categories, about equally likely in an even mix of the classes.</summary>
    private static double Ordinal(double score) => Math.Ceiling(7 * (Normal.CDF(0, 1, score) + Normal.CDF(1.2, 1, score)) / 2);

    private static int Warned(Statistic statistic, WarningKind kind, Func<double, double> scale) =>
        Enumerable.Range(0, Samples).Count(seed =>
        {
            Scores[] drawn = Scores.Markers(seed, statistic is Comparison ? 2 : 1, 50, 50);
            Scores[] markers = [.. drawn.Select(marker => marker.Map(score => scale(2 * Math.Log(score))))];
            return Scores.Table(markers).Analyze(statistic, Ask.By(16)).Warns(kind);
        });
}
