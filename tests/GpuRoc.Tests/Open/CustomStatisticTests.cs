using GpuRoc.Tests.Devices;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Open;

public class CustomStatisticTests
{
    private static readonly RocData Data = Jobs.Data(23, 31, 1);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_estimate_is_the_mean_over_every_case_and_pair_of_controls(bool ranksOnly)
    {
        (double[] cases, double[] controls) = Classes(Data);
        double expected = (
            from ill in cases
            from first in controls
            from second in controls
            select ill < Math.Max(first, second) ? 0 : 1.0 / new[] { ill, first, second }.Count(score => score == ill)).Average();

        RocInterval row = Roc.Analyze(Data, BeatsTwo.Statistic with { RanksOnly = ranksOnly }).Intervals[0];

        Assert.Equal(expected, row.Estimate.Value, 1e-12);
        Assert.Equal(Bca, row.Method);
        Assert.InRange(expected, row.Lower.Value + 0.01, row.Upper.Value - 0.01);
    }

    [Fact]
    public void A_difference_of_means_has_the_bootstrap_variance_of_the_textbook()
    {
        const int Resamples = 20_000;
        (double[] cases, double[] controls) = Classes(Data);
        static double VarianceOfMean(double[] x) => x.Sum(each => Math.Pow(each - x.Average(), 2)) / x.Length / x.Length;
        double error = Math.Sqrt(VarianceOfMean(cases) + VarianceOfMean(controls));

        RocInterval row = Roc.Analyze(
            Data, new CustomStatistic<MeanGap>(new(1)), new() { Methods = [Percentile], Resamples = Resamples }).Intervals[0];

        Assert.Equal(cases.Average() - controls.Average(), row.Estimate.Value, 1e-12);
        Assert.Equal(error, row.StandardError.Value, 4.5 * error / Math.Sqrt(2 * Resamples));
    }

    [Fact]
    public void Weights_of_either_kind_count_as_copies()
    {
        int[] weights = [.. Enumerable.Range(0, 54).Select(row => 1 + (row % 3))];
        double Mean(bool ill) => Enumerable.Range(0, 54).Where(row => Data.IsCase[row] == ill)
            .SelectMany(row => Enumerable.Repeat(Data.Markers[0].Scores[row], weights[row])).Average();
        RocData[] weighted =
        [
            Jobs.Data(23, 31, 1).SetWeights(weights),
            Jobs.Data(23, 31, 1).SetSamplingWeights([.. weights.Select(weight => weight * 0.7)]),
        ];

        Assert.All(weighted, data => Assert.Equal(
            Mean(true) - Mean(false), Roc.Analyze(data, new CustomStatistic<MeanGap>(new(1))).Intervals[0].Estimate.Value,
                1e-12));
    }

    [Fact]
    public void Clusters_of_copies_are_as_uncertain_as_their_originals()
    {
        int[] rows = [.. Enumerable.Range(0, 4 * 54).Select(row => row % 54)];
        RocData copies = new RocData([.. rows.Select(row => Data.IsCase[row])])
            .AddMarker("m", [.. rows.Select(row => Data.Markers[0].Scores[row])]);
        double ErrorOf(RocData data) => Roc.Analyze(data, BeatsTwo.Statistic).Intervals[0].StandardError.Value;

        // Taken as independent, four copies halve the error.
        Assert.InRange(ErrorOf(copies) / ErrorOf(Data), 0.45, 0.55);
        Assert.InRange(ErrorOf(copies.SetClusters([.. rows.Select(row => $"{row}")])) / ErrorOf(Data), 0.9, 1.1);
    }

    [Fact]
    public void A_comparison_is_of_the_two_estimates()
    {
        RocData pair = Jobs.Data(23, 31, 2);
        var statistic = new CustomStatistic<MeanGap>(new(10));
        IReadOnlyList<RocInterval> each = Roc.Analyze(pair, statistic).Intervals;

        RocInterval difference = Roc.Analyze(pair, new Comparison { Of = statistic }).Intervals[^1];

        Assert.Equal(Math.Abs((each[0].Estimate - each[1].Estimate).Value), Math.Abs(difference.Estimate.Value), 1e-10);
        Assert.True(difference.Upper - difference.Lower > 2, "Limits must not be held within a proportion's range.");
    }

    [Fact]
    public void A_simulation_knows_its_true_value()
    {
        var population = new Population(new MarkerLaws(Distribution.Exponential(0.5), Distribution.Exponential(1)));

        CoverageRow row = Roc.Simulate(
            [new(BeatsTwo.Statistic, population, 60, 60) { Runs = 400, Options = new() { Resamples = 300 } }]).Rows[0];

        // E(1 - exp(-X))², where X has rate 1/2.
        Assert.Equal(1 - (2.0 / 3) + 0.2, row.Truth.Value, 1e-4);
        Assert.Equal(0.95, row.Coverage.Value, 4.5 * Math.Sqrt(0.95 * 0.05 / 400));
    }

    [Fact]
    public void A_false_promise_of_ranks_is_refused() => Assert.Equal("ranks_only", Assert.Throws<RocOptionException>(
        () => Roc.Analyze(Data, new CustomStatistic<MeanGap>(new(1)) { RanksOnly = true })).Option);

    [Fact]
    public void The_emulator_says_that_it_needs_a_public_type() =>
        Assert.Contains("must be public", Assert.Throws<DeviceException>(
        () => Roc.Analyze(Data, new CustomStatistic<MeanGap>(new(1)), run: new() { Device = "ilgpu-cpu" })).Message);

    [Fact]
    public void A_statistic_without_a_value_says_so()
    {
        RocInterval row = Roc.Analyze(Data, new CustomStatistic<MeanGap>(new(double.NaN))).Intervals[0];

        Assert.Equal((null, null, null), (row.Estimate, row.Lower, row.Upper));
        Assert.Contains("no finite value", row.Note);
    }

    [Fact]
    public void A_card_never_takes_it_from_the_cache_and_refuses_what_it_cannot_compile()
    {
        using var cache = new TempFolder();
        TestDriver.Run<CustomStatisticTests>(nameof(InChild_a_card_runs_one_statistic_and_refuses_another), cache: cache.Folder);

        Assert.DoesNotContain(Directory.GetFiles(cache.Folder), file => File.ReadAllText(file).Contains(nameof(MeanGap)));
    }

    [Fact(Explicit = true)]
    public void InChild_a_card_runs_one_statistic_and_refuses_another()
    {
        var options = new IntervalOptions { Methods = [Percentile], Resamples = 50 };
        RocResult Analyze(Statistic statistic, RunOptions run) => Roc.Analyze(Data, statistic, options, run);
        Statistic good = new CustomStatistic<MeanGap>(new(2)), bad = new CustomStatistic<Throwing>(new(1));

        RocInterval expected = Analyze(good, Ask.Cpu).Intervals[0], found = Analyze(good, new() { Device = "cuda" }).Intervals[0];

        Assert.Equal(
            [expected.Estimate, expected.Lower, expected.Upper, expected.StandardError],
            new[] { found.Estimate, found.Lower, found.Upper, found.StandardError },
            (a, b) => Math.Abs((a - b) ?? 1) <= Jobs.RealTolerance);
        Assert.Contains(nameof(Throwing), Assert.Throws<DeviceException>(() => Analyze(bad, new() { Device = "cuda" })).Message);

        RocResult moved = Analyze(bad, new() { AwaitsGpu = true });
        Assert.Equal(Analyze(bad, Ask.Cpu).Intervals, moved.Intervals);
        Assert.Contains("The CPU did the work", Assert.Single(moved.Warnings, each => each.Kind == WarningKind.Device).Message);
    }

    private static (double[] Cases, double[] Controls) Classes(RocData data) => (
        [.. data.Markers[0].Scores.Where((_, row) => data.IsCase[row])],
        [.. data.Markers[0].Scores.Where((_, row) => !data.IsCase[row])]);

    private readonly record struct MeanGap(double Scale) : ISumStatistic
    {
        public Sums<T> Terms<T>(Tie<T> tie) where T : struct, IReal<T> =>
            new(tie.Within.Cases * tie.Score, tie.Within.Controls * tie.Score);

        public T Value<T>(Sums<T> sums, Weights<T> totals) where T : struct, IReal<T> =>
            Scale * ((sums.First / totals.Cases) - (sums.Second / totals.Controls));
    }

    private readonly record struct Throwing(double Scale) : ISumStatistic
    {
        public Sums<T> Terms<T>(Tie<T> tie) where T : struct, IReal<T> =>
            Scale > 0 ? new(tie.Within.Cases * tie.Score) : throw new InvalidOperationException($"{Scale}");

        public T Value<T>(Sums<T> sums, Weights<T> totals) where T : struct, IReal<T> => sums.First / totals.Cases;
    }
}
