using System.Text.Json.Nodes;
using static GpuRoc.Tests.Reference.Values;

namespace GpuRoc.Tests.Reference;

public class YueTests
{
    public static TheoryData<int> Families => Indices("simultaneous");

    public static TheoryData<int> Criticals => Indices("independent_criticals");

    public static TheoryData<int> ScoreIntervals => Indices("score");

    [Fact]
    public void The_complete_rows_give_the_reference_covariances_and_omnibus_test()
    {
        JsonNode entry = Entry("ovarian");
        var each = new Comparison { Contrasts = ContrastFamily.Custom, Weights = [[1, 0, 0], [0, 1, 0], [0, 0, 1]] };
        OmnibusTest test = Assert.Single(Ovarian.Analyze(new Comparison()).Omnibus);

        Near.Equal(entry["auc"].Numbers(), Ovarian.Analyze(each).Intervals.Select(row => row.Estimate.Value), Tolerance);
        Near.Equal(entry["cov"].Numbers(), Inside.AucCovariances(Ovarian), Tolerance);
        Near.Equal((double)entry["omnibus"]["chisq"], test.ChiSquare, Tolerance);
        Near.Equal((double)entry["omnibus"]["p"], test.P, Tolerance);
        Assert.Equal((int)entry["omnibus"]["df"], test.DegreesOfFreedom);
    }

    [Fact]
    public void Each_marker_alone_uses_all_its_rows()
    {
        IReadOnlyList<RocInterval> rows = Ovarian.Analyze(new Auc()).Intervals;

        Near.Equal(Entry("ovarian_each_marker")["auc"].Numbers(), rows.Select(row => row.Estimate.Value), Tolerance);
        Near.Equal(Entry("ovarian_each_marker")["se"].Numbers(), rows.Select(row => row.StandardError.Value), Tolerance);
    }

    [Fact]
    public void The_worked_example_of_twenty_rows_is_reproduced()
    {
        Dictionary<string, double>[] rows = [.. Read("ovarian").Where(row => row["complete"] == 1).Take(20)];
        Scores Swapped(string marker) => Split(rows, "popind", marker).Mirror.Map(score => -score);
        RocData data = Scores.Table(Swapped("alb"), Swapped("tp"));

        Near.Equal(Entry("ovarian_first_20")["auc"].Numbers(),
            data.Analyze(new Auc()).Intervals.Select(row => row.Estimate.Value), Tolerance);
        Near.Equal(Entry("ovarian_first_20")["cov"].Numbers(), Inside.AucCovariances(data), Tolerance);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Simultaneous_intervals_have_the_reference_limits(int index)
    {
        JsonNode entry = Entry("simultaneous", index);
        Comparison comparison = (string)entry["family"] switch
        {
            "tukey" => new(),
            "dunnett" => new() { Contrasts = ContrastFamily.Reference, Reference = "c" },
            _ => new() { Contrasts = ContrastFamily.Custom, Weights = [[-0.5, -0.5, 1]] },
        };
        comparison = comparison with { Critical = Enum.Parse<CriticalRule>((string)entry["critical"], true) };

        var rows = Ovarian.Analyze(comparison, Ask.By(Enum.Parse<IntervalMethod>((string)entry["method"], true))).Intervals;

        Near.Equal((double)entry["crit"], rows[0].CriticalValue, Tolerance);
        Near.Equal(entry["estimate"].Numbers(), rows.Select(row => row.Estimate.Value), Tolerance);
        Near.Equal(entry["ci"].Numbers(), rows.SelectMany(row => new[] { row.Lower.Value, row.Upper.Value }), Tolerance);
    }

    [Theory]
    [MemberData(nameof(Criticals))]
    public void Critical_values_for_independent_markers_are_Tukeys_and_Dunnetts(int index)
    {
        JsonNode entry = Entry("independent_criticals", index);
        RocData data = Scores.Table(Scores.Markers(1, (int)entry["k"], 20, 20));
        Comparison tukey = new() { Critical = CriticalRule.Independent };
        Comparison dunnett = tukey with { Contrasts = ContrastFamily.Reference, Reference = "a" };
        double? Critical(Comparison comparison, Side side) =>
            data.Analyze(comparison, new() { Levels = [(double)entry["level"]], Side = side }).Intervals[0].CriticalValue;

        Near.Equal((double)entry["tukey"], Critical(tukey, Side.Two), Tolerance);
        Near.Equal((double)entry["dunnett"], Critical(dunnett, Side.Two), Tolerance);
        Near.Equal((double)entry["dunnett_one_sided"], Critical(dunnett, Side.Lower), Tolerance);
        Near.Equal((double)entry["dunnett_one_sided"], Critical(dunnett, Side.Upper), Tolerance);
    }

    [Theory]
    [MemberData(nameof(ScoreIntervals))]
    public void The_score_interval_has_the_reference_limits(int index)
    {
        JsonNode entry = Entry("score", index);
        (int cases, int controls) = ((int)entry["n_cases"], (int)entry["n_controls"]);

        // Each case beats as many controls as are still needed for the AUC.
        double pairs = Math.Round((double)entry["auc"] * cases * controls);
        var data = new RocData(
            [.. Enumerable.Range(0, cases).Select(i => Math.Clamp(pairs - (i * controls), 0, controls))],
            [.. Enumerable.Range(0, controls).Select(j => j + 0.5)]);

        Near.Limits(entry["ci"].Numbers(), data.Row(new Auc(), Ask.By(IntervalMethod.Score)), Tolerance);
    }
}
