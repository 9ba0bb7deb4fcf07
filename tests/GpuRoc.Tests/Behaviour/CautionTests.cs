using MathNet.Numerics.Distributions;

namespace GpuRoc.Tests.Behaviour;

/// <summary>A warning must name the right cause. How often one is raised is for the atlas to show.</summary>
public class CautionTests
{
    private const int Samples = 100;

    public static TheoryData<string> AtAFixedRate => ["sensitivity", "step", "specificity", "curve", "youden", "compare"];

    [Theory]
    [MemberData(nameof(AtAFixedRate))]
    public void Ties_are_blamed_on_ordinal_scores_and_never_on_continuous_ones(string name)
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

        Assert.True(Warned(statistic, WarningKind.CoarseScores, Ordinal) > Warned(statistic, WarningKind.UnderCoverage, Ordinal));
        Assert.Equal(0, Warned(statistic, WarningKind.CoarseScores, score => score));
    }

    [Fact]
    public void A_method_without_a_calibrated_counterpart_still_warns_of_ties()
    {
        RocData data = Scores.Draw(1, 50, 50).Map(score => Ordinal(2 * Math.Log(score))).Data;

        Assert.True(data.Analyze(new Sensitivity(0.8), Ask.By(IntervalMethod.Naive)).Warns(WarningKind.CoarseScores));
    }

    [Fact]
    public void A_model_warns_of_ordinal_scores_alone_and_in_a_comparison()
    {
        var area = new PartialAuc(0, 0.4) { Model = CaseModel.Normal, FitPower = true };

        Assert.InRange(Warned(area, WarningKind.ModelFit, Ordinal), 0.95 * Samples, Samples);
        Assert.InRange(Warned(new Comparison { Of = area }, WarningKind.ModelFit, Ordinal), 0.95 * Samples, Samples);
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
