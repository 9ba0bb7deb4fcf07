using GpuRoc.Tests.Devices;
using MathNet.Numerics.Statistics;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Open;

public class ReplicateTests
{
    private const int Resamples = 2000;

    private static readonly RunOptions Keep = new() { KeepReplicates = true };
    private static readonly IntervalOptions Options = new() { Methods = [Percentile], Resamples = Resamples };

    private static readonly Dictionary<string, Statistic> Statistics = new()
    {
        ["auc"] = new Auc(),
        ["sensitivity"] = new Sensitivity(0.8),
        ["specificity"] = new Specificity(0.7),
        ["pauc"] = new PartialAuc(0.1, 0.5),
        ["precision"] = new Precision(),
        ["custom"] = BeatsTwo.Statistic,
    };

    public static TheoryData<string> Names => [.. Statistics.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Their_quantiles_are_the_limits_and_keeping_them_changes_nothing(string name)
    {
        RocData data = Jobs.Data(40, 55, 2);

        RocResult result = Roc.Analyze(data, Statistics[name], Options, Keep);

        Assert.Equal(Roc.Analyze(data, Statistics[name], Options).Intervals, result.Intervals);
        Assert.Equal(result.Intervals.Count, result.Replicates.Count);
        foreach ((RocInterval row, Replicates replicates) in result.Intervals.Zip(result.Replicates))
        {
            double[] sorted = [.. replicates.Values.Order()];
            Assert.Equal((row.Marker, Resamples), (replicates.Marker, sorted.Length));
            Assert.InRange(row.Lower.Value, sorted[48] - 1e-12, sorted[51] + 1e-12);
            Assert.InRange(row.Upper.Value, sorted[^52] - 1e-12, sorted[^49] + 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Two_groups_with_the_same_data_draw_independently(string name)
    {
        RocData one = Jobs.Data(40, 55, 1);
        RocData both =
            new RocData([.. one.IsCase, .. one.IsCase]).AddMarker("m", [.. one.Markers[0].Scores, .. one.Markers[0].Scores])
            .SetGroups([.. Enumerable.Range(0, 190).Select(row => row < 95 ? "a" : "b")]);

        IReadOnlyList<Replicates> all = Roc.Analyze(both, Statistics[name], Options, Keep).Replicates;

        IReadOnlyList<double> Of(string group) => all.First(each => each.Group == group).Values;
        Assert.Equal(0, Correlation.Pearson(Of("a"), Of("b")), 4.5 / Math.Sqrt(Resamples));
    }

    [Fact]
    public void Compared_markers_share_their_resamples()
    {
        RocData data = Jobs.Data(40, 55, 1);
        data.AddMarker("near", [.. data.Markers[0].Scores.Select((score, row) => score + (row % 3 * 0.01))]);

        IReadOnlyList<Replicates> pair =
            Roc.Analyze(data, new Comparison(), Options with { Methods = [Bootstrap] }, Keep).Replicates;

        Assert.Equal(["m0", "near"], pair.Select(each => each.Marker));
        Assert.InRange(Correlation.Pearson(pair[0].Values, pair[1].Values), 0.95, 1);
    }
}
