using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Behaviour;

/// <summary>Samples that point the wrong way, lack variation or lack subjects.</summary>
public class DegenerateSampleTests
{
    private static readonly Scores Apart = new([6, 7, 8, 9, 10], [1, 2, 3, 4, 5]);

    public static TheoryData<string> Every => Catalogue.Names;

    public static TheoryData<string> ByRank => Catalogue.ModelFree;

    [Fact]
    public void The_direction_is_never_guessed()
    {
        var s = new Scores([1, 2, 3, 4], [3, 4, 5, 6]);
        RocResult declared = new RocData(s.IsCase).AddMarker("a", s.All, lowerIsPositive: true).Analyze(new Auc());

        Assert.Equal(0.125, s.Data.Row(new Auc()).Estimate);
        Assert.Equal(0.875, declared.Intervals[0].Estimate);
        Assert.False(declared.Warns(WarningKind.Direction));
    }

    [Theory]
    [MemberData(nameof(Every))]
    public void Every_statistic_warns_of_direction_separation_and_a_constant_marker(string name)
    {
        Scores usual = new([2, 4, 5, 7, 9], [1, 2, 3, 4, 6]), backwards = new(usual.Controls, usual.Cases);

        RocResult result = Catalogue.Run(name, Scores.Table(usual, backwards, Apart, usual.Map(_ => 3)));

        Assert.Equal(
            [(WarningKind.Direction, "b"), (WarningKind.Separation, "c"), (WarningKind.ConstantMarker, "d")],
            result.Warnings.Where(warning => warning.Kind <= WarningKind.ConstantMarker)
                .Select(warning => (warning.Kind, warning.Marker)));
        Assert.NotNull(result.Intervals[0].Lower);
    }

    [Fact]
    public void Perfect_separation_falls_back_on_the_score_interval()
    {
        RocResult result = Apart.Data.Analyze(new Auc(), new Auc().EveryMethod());

        Assert.All(result.Intervals, row => Assert.Equal(1, row.Estimate));
        Assert.All([Arcsinh, Logit, Wald, Score], (IntervalMethod method) => Near.Limits([0.6427, 1], result.Row(method), 5e-5));
        Assert.Equal(1, result.Row(Arcsinh).Upper);
        Assert.Contains("score interval", result.Row(Arcsinh).Note);
        Assert.Contains("no width", result.Row(Percentile).Note);
    }

    [Fact]
    public void A_constant_marker_says_why_BCa_and_the_likelihood_are_undefined()
    {
        RocData data = Apart.Map(_ => 3).Data;
        RocInterval[] rows =
            [data.Row(new Auc(), Ask.By(Bca)), data.Row(new PartialAuc(0, 1)), data.Row(new PartialAuc(0, 1), Ask.By(Bca))];

        Assert.All(rows, row =>
        {
            Assert.Equal((0.5, null, null), (row.Estimate, row.Lower, row.Upper));
            Assert.Contains("same", row.Note);
        });
    }

    [Fact]
    public void A_model_that_cannot_be_fitted_gives_no_number()
    {
        var area = new PartialAuc(0, 0.5) { Model = CaseModel.Normal };
        Scores flat = Apart with { Cases = [4, 4, 4, 4, 4] };

        Assert.Null(flat.Data.Row(area).Estimate);
        Assert.Equal(
            "b", Assert.Throws<RocDataException>(() => Scores.Table(Apart, flat).Analyze(new Comparison { Of = area })).Marker);
        Assert.Throws<RocDataException>(() => Scores.Groups(Apart, flat)
            .Analyze(new Comparison { Of = area, BetweenGroups = true }));
    }

    [Fact]
    public void One_case_has_an_AUC() => Near.Equal(2.0 / 3, new RocData([1], [0, 0.5, 1.1]).Row(new Auc()).Estimate);

    [Theory]
    [MemberData(nameof(ByRank))]
    public void One_case_or_one_control_gives_estimates_without_intervals(string name)
    {
        Scores one = new([1], [0, 0.5, 1.1]);

        Assert.All([one, one.Mirror], (Scores s) => Assert.All(Catalogue.Run(name, Scores.Table(s, s)).Intervals, row =>
        {
            // A ratio of 0 to 0 could be anything, however large the sample.
            bool noRatio = row is { Estimate: null, Lower: 0, Upper: 1 or double.PositiveInfinity };
            Assert.True(noRatio || row is { Estimate: not null, Lower: null, Upper: null, StandardError: null, AdjustedP: null });
            Assert.Contains(noRatio ? "0/0" : "at least two", row.Note);
        }));
    }

    [Theory]
    [MemberData(nameof(Every))]
    public void One_class_is_an_error(string name)
    {
        Scores none = new([], [1, 2, 3]);

        Assert.Contains("0 cases and 3 controls",
            Assert.Throws<RocDataException>(() => Catalogue.Run(name, Scores.Table(none, none))).Message);
    }

    [Fact]
    public void A_group_of_one_class_leaves_the_others_their_rows()
    {
        RocResult result = Scores.Groups(new([], [1, 2]), Apart).Analyze(new Auc());

        Assert.Equal([null, 1], result.Intervals.Select(row => row.Estimate));
        Assert.Contains("no cases", result.Intervals[0].Note);
    }

    [Fact]
    public void Every_resample_keeps_a_rare_class() => Assert.All(
        Inside.Resamples(Scores.Draw(1, 2, 50).Data, 2000)[0], s => Assert.Equal((2, 50), (s.Cases.Length, s.Controls.Length)));
}
