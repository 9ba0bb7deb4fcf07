using GpuRoc.Tests.Devices;
using GpuRoc.Tests.Rows;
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

    /// <summary>Analyses with several estimates, or with a design.</summary>
    private static Dictionary<string, (RocData Data, Statistic Statistic)> Others => new()
    {
        ["cut-off"] = (Jobs.Data(40, 55, 1), new Threshold { Prevalence = 0.2 }),
        ["low cut-off"] = (Jobs.Data(40, 55, 1).With(Jobs.Data(40, 55, 1).Markers.Select(Negated)), new Threshold()),
        ["classes"] = (Volunteers.Draw(1, 200).Classes, new Multiclass()),
        ["survey"] =
            (Jobs.Data(40, 55, 1).SetSamplingWeights([.. Enumerable.Range(0, 95).Select(row => 1.0 + (row % 4))]), new Auc()),
        ["clusters"] = (Jobs.Data(40, 55, 1).SetClusters([.. Enumerable.Range(0, 95).Select(row => $"{row % 30}")]), new Auc()),
        ["scaled area"] = (Jobs.Data(40, 55, 1), new PartialAuc(0, 0.3) { Scale = AreaScale.McClish }),
    };

    public static TheoryData<string> OtherNames => [.. Others.Keys];

    [Theory]
    [MemberData(nameof(OtherNames))]
    public void Each_estimate_has_replicates_on_its_own_scale(string name)
    {
        RocResult result = Roc.Analyze(Others[name].Data, Others[name].Statistic, Options, Keep);

        Assert.Equal(
            result.Intervals.Select(row => (row.Quantity, row.Marker, row.Class)),
            result.Replicates.Select(each => (each.Quantity, each.Marker, each.Class)));
        Assert.All(result.Intervals.Zip(result.Replicates), pair => AreItsQuantiles(pair.First, pair.Second));
    }

    [Fact]
    public void A_curves_replicates_give_its_standard_errors()
    {
        RocResult result = Roc.Analyze(
            Jobs.Data(40, 55, 1), new Curve { Specificities = [0.5, 0.8] }, Options with { Methods = [Band] }, Keep);

        Assert.Equal([0.5, 0.8], result.Replicates.Select(each => each.Target));
        Assert.All(result.Intervals.Zip(result.Replicates), pair =>
            Assert.Equal(pair.First.StandardError.Value, pair.Second.Values.StandardDeviation(), 1e-12));
    }

    [Fact]
    public void Each_readers_replicates_give_their_standard_error()
    {
        RocData four = Jobs.Data(40, 55, 4);
        RocData data = four.Markers.Index().Aggregate(
            new RocData(four.IsCase), (all, each) => all.AddScores($"m{each.Index / 2}", $"r{each.Index % 2}", each.Item.Scores));

        RocResult result =
            Roc.Analyze(data, new ReaderStudy { Covariance = ReaderCovariance.Bootstrap }, Options with { Methods = [] }, Keep);

        Assert.Equal(
            result.Readers.Select(each => $"{each.Modality}: {each.Reader}"), result.Replicates.Select(each => each.Marker));
        Assert.All(result.Readers.Zip(result.Replicates), pair =>
            Assert.Equal(pair.First.StandardError, pair.Second.Values.StandardDeviation(), 1e-12));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Their_quantiles_are_the_limits_and_keeping_them_changes_nothing(string name)
    {
        RocData data = Jobs.Data(40, 55, 2);

        RocResult result = Roc.Analyze(data, Statistics[name], Options, Keep);

        Assert.Equal(Roc.Analyze(data, Statistics[name], Options).Intervals, result.Intervals);
        Assert.Equal(result.Intervals.Count, result.Replicates.Count);
        Assert.All(result.Intervals.Zip(result.Replicates), pair => AreItsQuantiles(pair.First, pair.Second));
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

    private static Marker Negated(Marker marker) => new(marker.Name, [.. marker.Scores.Select(score => -score)], true);

    private static void AreItsQuantiles(RocInterval row, Replicates replicates)
    {
        double[] sorted = [.. replicates.Values.Order()];
        Assert.Equal((row.Marker, Resamples), (replicates.Marker, sorted.Length));
        Assert.InRange(row.Lower.Value, sorted[49] - 1e-12, sorted[50] + 1e-12);
        Assert.InRange(row.Upper.Value, sorted[^51] - 1e-12, sorted[^50] + 1e-12);
    }
}
