using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Resampling;

/// <summary>Each statistic's replicates against its definition on the resamples really drawn, at every vector width.</summary>
public class ReplicateTests
{
    /// <summary>Two full vectors of the widest kind, and a part of a third.</summary>
    private const int Count = 35;

    /// <summary>The last two are lopsided, so that their cells are large and a range leaves subjects out.</summary>
    private static readonly int[] Sizes = [7, 8, 9, 16, 17, 40, 257, 600, 601];

    public static MatrixTheoryData<int, bool, string> Samples =>
        new(Sizes, [false, true], ["alone", "paired", "clustered", "in few clusters"]);

    /// <summary>Chosen cut-offs cannot be compared, so they are never paired.</summary>
    public static MatrixTheoryData<int, bool, string> OneMarker =>
        new(Sizes, [false, true], ["alone", "clustered", "in few clusters"]);

    [Theory]
    [MemberData(nameof(Samples))]
    public void Auc(int size, bool tied, string design) =>
        Check(size, tied, design, new Auc(), Percentile, (s, _) => [Textbook.Auc(s)]);

    [Fact]
    public void Clusters_with_more_pairs_than_32_bits_hold_give_the_limits_of_small_ones()
    {
        RocInterval Limits(int weight)
        {
            RocData data = Devices.Jobs.Data(60, 70, 1).SetWeights([.. Enumerable.Repeat(weight, 130)]);
            data.SetClusters([.. Enumerable.Range(0, 130).Select(row => $"{row % 20}")]);
            return Roc.Analyze(data, new Auc(), new() { Methods = [Percentile], Resamples = 200 }).Intervals[0];
        }

        Assert.Equal(Limits(1).Lower.Value, Limits(50_000).Lower.Value, 1e-14);
        Assert.Equal(Limits(1).Upper.Value, Limits(50_000).Upper.Value, 1e-14);
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Sensitivity_under_each_cut_off_rule(int size, bool tied, string design)
    {
        double[] targets = [0.01, 0.5, 0.8, 0.9, 0.99];
        foreach (CutoffRule rule in Enum.GetValues<CutoffRule>().Where(rule =>
            size != 257 || rule == CutoffRule.Quantile || tied))
        {
            var curve = new Curve { Specificities = targets, Cutoff = rule };
            Check(size, tied, design, curve, Btii, (s, _) => [.. targets.Select(p => Textbook.Sensitivity(s, p, rule))]);
            Check(size, tied, design, curve with { Specificities = [0.6] }, Btii, (s, _) => [Textbook.Sensitivity(s, 0.6, rule)]);
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Partial_area_by_counting_pairs(int size, bool tied, string design)
    {
        PartialAuc[] areas = [new(0, 0.25), new(0.13, 0.62), new(0.5, 1), new(0.21, 0.24), new(0, 1)];
        foreach (PartialAuc area in areas.Take(size < 100 ? areas.Length : 2))
        {
            Check(size, tied, design, area, Percentile, (s, _) => [Sun.Shares(area, s).Average()]);
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void Partial_area_with_its_variance_and_likelihood_ratio(int size, bool tied, string design)
    {
        PartialAuc[] areas =
        [
            new(0, 0.25), new(0.13, 0.62), new(0.5, 1),
            new(0, 0.4) { Model = CaseModel.Normal, Power = -0.5 }, new(0.1, 1) { Model = CaseModel.Normal },
            new(0.05, 0.5) { Model = CaseModel.Exponential }, new(0.21, 0.24) { Model = CaseModel.Exponential },
        ];
        foreach (PartialAuc area in areas.Where((_, i) => size < 100 || i == 3 || (tied && i == 1) || i == (size == 257 ? 5 : 0)))
        {
            // A normal distribution cannot be fitted to a resample of one repeated case.
            Check(size, tied, design, area, Hbel3, (s, sample) => area.Model == CaseModel.Normal && s.Cases[0] == s.Cases[^1]
                ? null
                : Sun.Outputs(area, s, Sun.Shares(area, sample).Average()));
        }
    }

    [Theory]
    [MemberData(nameof(OneMarker))]
    public void Chosen_cut_off_with_its_rates_and_optimism(int size, bool tied, string design)
    {
        static double Ratio(double a, double b) => a == 0 && b == 0 ? 1 : a / b;
        (ThresholdRule, double)[] choices = [(ThresholdRule.Youden, 1), (ThresholdRule.Youden, 0.2), (ThresholdRule.Closest, 3)];
        foreach ((ThresholdRule rule, double cost) in choices)
        {
            Check(size, tied, design, new Threshold { Rule = rule, Cost = cost }, Percentile, (s, sample) =>
            {
                (double cutoff, double specificity, double sensitivity) = Textbook.Best(s, rule, 1 / cost);
                return
                [
                    sensitivity, specificity, Ratio(sensitivity, 1 - specificity), Ratio(1 - sensitivity, specificity), cutoff,
                    sensitivity - Textbook.Share(sample.Cases, y => y >= cutoff),
                    specificity - Textbook.Share(sample.Controls, x => x < cutoff),
                ];
            });
        }
    }

    [Fact]
    public void Paired_markers_are_never_given_to_a_kernel_for_one() => Assert.Throws<InvalidOperationException>(() =>
        Inside.Replicates(Scores.Table(Scores.Markers(1, 2, 8, 9)), new Threshold(), Ask.By(Count, Percentile)));

    /// <summary>The definition takes a resample and the sample that it came from.</summary>
    private static void Check(
        int size, bool tied, string design, Statistic statistic, IntervalMethod method, Func<Scores, Scores, double[]> definition)
    {
        Scores[] markers = Scores.Markers(size, design == "paired" ? 2 : 1, size == 601 ? 8 : size,
            size switch { 257 => 60, 600 => 8, 601 => 500, _ => size + 3 }, tied);
        RocData data = Scores.Table(markers);
        data = design is "alone" or "paired" ? data : data.SetClusters(markers[0].Clusters(1, design == "clustered" ? size : 4));
        double[][][] found = [.. Inside.Widths.Select(width => Inside.Replicates(data, statistic, Ask.By(Count, method), width))];
        Scores[][] resamples = Inside.Resamples(data, Count, statistic, method);

        Assert.All(found, other => Assert.Equal(found[0], other));
        foreach ((int marker, double[][] distributions) in found[0].Chunk(found[0].Length / markers.Length).Index())
        {
            for (int b = 0; b < Count; b++)
            {
                if (definition(resamples[marker][b], markers[marker]) is { } expected)
                {
                    Near.Equal(expected, distributions.Select(distribution => distribution[b]), 1e-9,
                        $"{statistic}, replicate {b}, output ");
                }
            }
        }
    }
}
