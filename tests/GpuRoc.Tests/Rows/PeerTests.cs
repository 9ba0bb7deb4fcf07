using MathNet.Numerics.Distributions;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Rows;

/// <summary>Agreement with scikit-learn, survey and pROC on generated rows.</summary>
public class PeerTests
{
    private static readonly Volunteers Sample = Volunteers.Draw(1, 200);

    private static readonly Lazy<Dictionary<string, double[]>> Learn =
        new(() => Peer.Run(Needs.Python("sklearn"), "Rows/learn.py", Sample.Csv));

    private static readonly Lazy<Dictionary<string, double[]>> R =
        new(() => Peer.Run(Needs.R("survey", "pROC"), "Rows/survey.R", Sample.Csv));

    [Fact]
    public void Precision_is_that_of_scikit_learn()
    {
        RocData data = Sample.Markers;
        RocResult result = data.Analyze(new Precision());
        IReadOnlyList<PrecisionPoint> points = result.PrecisionCurves[0].Points;

        Near.Equal(Learn.Value["average"], result.Intervals.Select(row => row.Estimate.Value));
        Near.Equal(Learn.Value["points"], [.. points.Select(at => at.Recall), .. points.Select(at => at.Precision)]);
        Near.Equal(Learn.Value["trapezoid"], Estimates(data, new Precision { Rule = PrecisionRule.Trapezoid }));
        Near.Equal(Learn.Value["prevalence"], Estimates(data, new Precision { Prevalence = 0.03 }));
        Near.Equal(
            Learn.Value["recall"],
            Estimates(data, new Precision { Recall = 0.7 }, new Precision { Recall = 0.7, Rule = PrecisionRule.Best }));
        Near.Equal(Learn.Value["jackknife"], WithContrast(data, new Precision(), Wald, Wald).Select(Error));
    }

    [Fact]
    public void Weighted_estimates_are_those_of_scikit_learn()
    {
        RocData data = Sample.Weighted(Sample.Markers);

        Near.Equal(Learn.Value["weighted"], Estimates(data, new Precision(), new Auc()));
        Near.Equal(Learn.Value["weighted.area"], Estimates(data, new PartialAuc(0, 0.3) { Scale = AreaScale.McClish }));
        Near.Equal(
            Learn.Value["weighted.rates"],
            Estimates(data, new Sensitivity(0.8), new Specificity(0.7), new Sensitivity(0.8) { Cutoff = CutoffRule.Step }));
    }

    [Fact]
    public void A_surveys_curve_is_that_of_scikit_learn_and_has_its_sensitivities_limits()
    {
        RocData data = Sample.Surveyed(Sample.Markers);
        var options = new IntervalOptions { Methods = [Calibrated, Wald] };
        double[] grid = [0.9, 0.5, 0.8];

        RocResult result = data.Analyze(new Curve { Specificities = grid }, options);

        IReadOnlyList<RocPoint> points = result.Curves[0].Points;
        Near.Equal(
            Learn.Value["weighted.curve"], [.. points.Select(at => at.Specificity), .. points.Select(at => at.Sensitivity)]);
        Assert.All(grid, target => Assert.Equal(
            data.Analyze(new Sensitivity(target), options).Intervals, result.Intervals.Where(row => row.Target == target)));
    }

    [Theory]
    [InlineData("ovr.macro", ClassAverage.Macro)]
    [InlineData("ovr.weighted", ClassAverage.Weighted)]
    [InlineData("ovo.macro", ClassAverage.HandTill)]
    [InlineData("ovo.weighted", ClassAverage.HandTillWeighted)]
    public void Summaries_of_classes_are_those_of_scikit_learn(string name, ClassAverage average) =>
        Near.Equal(Learn.Value[name], Estimates(Sample.Classes, new Multiclass { Average = average }));

    [Theory]
    [InlineData("macro", ClassAverage.Macro)]
    [InlineData("weighted", ClassAverage.Weighted)]
    [InlineData("micro", ClassAverage.Micro)]
    public void So_are_those_of_labels_and_of_precisions_with_each_ones_own(string mean, ClassAverage average)
    {
        (string Name, RocData Data, Statistic Of)[] all =
        [
            ("classes.roc_auc_score", Sample.Classes, new Auc()), ("labels.roc_auc_score", Sample.Labels, new Auc()),
            ("classes.average_precision_score", Sample.Classes, new Precision()),
            ("labels.average_precision_score", Sample.Labels, new Precision()),
            ("survey", Sample.Weighted(Sample.Classes), new Auc()),
        ];

        Assert.All(all, each => Near.Equal(
            [.. Learn.Value[$"{each.Name}.{mean}"], .. Learn.Value[$"{each.Name}.None"]],
            each.Data.Analyze(new Multiclass { Of = each.Of, Average = average }).Intervals.Take(4)
                .Select(row => row.Estimate.Value),
            what: each.Name));
    }

    [Fact]
    public void Hand_and_Tills_summary_is_that_of_pROC() =>
        Near.Equal(R.Value["hand.till"], Estimates(Sample.Classes, new Multiclass { Average = ClassAverage.HandTill }));

    [Fact]
    public void A_surveys_jackknife_and_degrees_of_freedom_are_those_of_survey()
    {
        RocInterval[] rows = WithContrast(Sample.Surveyed(Sample.Markers), new Auc(), Wald, Wald);
        double t = StudentT.InvCDF(0, 1, R.Value["freedom"][0], 0.975);

        Assert.All(rows.Index(), each => Near.Limits(
            Textbook.Around(R.Value["estimates"][each.Index], t * R.Value["jackknife"][each.Index]), each.Item, 1e-8));
        Near.Equal(R.Value["rows"], WithContrast(Sample.Weighted(Sample.Markers), new Auc(), Wald, Wald).Select(Error));
    }

    [Fact]
    public void A_surveys_rates_at_a_cutoff_are_those_of_survey_in_either_direction()
    {
        var given = new Threshold { Rule = ThresholdRule.Given, Cutoff = 0.25, Prevalence = 0.1 };
        RocData negated = new RocData(Sample.Markers.IsCase).AddMarker("a", [.. Sample.ScoresOf(0, 0).Select(x => -x)], true);
        (double hit, double cleared) = (R.Value["rates"][0], R.Value["rates"][1]);

        RocInterval[] rows = [.. Sample.Surveyed(Sample.Markers).Analyze(given).Intervals.Take(6)];

        Near.Equal(R.Value["rates"], [.. rows[..2].Select(row => row.Estimate.Value), .. rows[..2].Select(Error)]);
        Near.Equal([hit / (1 - cleared), hit / (hit + (9 * (1 - cleared)))], [rows[2].Estimate.Value, rows[4].Estimate.Value]);
        Catalogue.Same(rows, Sample.Surveyed(negated).Analyze(given with { Cutoff = -0.25 }).Intervals);
    }

    /// <summary>A standard deviation of 4,000 replicates has a relative error of about 1/√8000, and ours adds to that.</summary>
    [Fact]
    public void Rao_and_Wus_bootstrap_is_that_of_survey() => Near.Equal(
        [1, 1, 1],
        WithContrast(Sample.Surveyed(Sample.Markers), new Auc(), Percentile, Bootstrap).Select(Error)
            .Zip(R.Value["bootstrap"], (ours, theirs) => ours / theirs),
        Chance.Errors * Math.Sqrt((1 / 8000.0) + (1 / 20_000.0)));

    private static double Error(RocInterval row) => row.StandardError.Value;

    private static IEnumerable<double> Estimates(RocData data, params Statistic[] statistics) =>
        statistics.Select(statistic => data.Analyze(statistic).Intervals[0].Estimate.Value);

    private static RocInterval[] WithContrast(RocData data, Statistic of, IntervalMethod own, IntervalMethod contrast) =>
        [.. data.Analyze(of, Ask.By(own)).Intervals, data.Row(new Comparison { Of = of }, Ask.By(contrast))];
}
