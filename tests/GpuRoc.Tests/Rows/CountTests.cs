using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Rows;

/// <summary>Rows that stand for several give what those would.</summary>
public class CountTests
{
    private static readonly Volunteers Sample = Volunteers.Draw(3, 120);
    private static readonly Threshold Given = new() { Rule = ThresholdRule.Given, Cutoff = 0.25 };

    private static readonly Dictionary<string, Statistic> All = new()
    {
        ["compared precisions"] = new Comparison { Of = new Precision { Recall = 0.7 } },
        ["compared calls"] = new Comparison { Of = Given },
        ["classes"] = new Multiclass { Average = ClassAverage.HandTillWeighted },
        ["weighted classes"] = new Multiclass { Of = new Precision(), Average = ClassAverage.Weighted },
    };

    public static TheoryData<string> Names => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Counts_are_copies_of_their_rows_within_clusters_too(string name)
    {
        int[] counts = [.. Sample.People.Select((_, row) => row % 4 * (row % 3))];
        var written = new Volunteers([.. Sample.People.SelectMany((row, i) => Enumerable.Repeat(row, counts[i]))]);
        RocData Of(Volunteers cohort, bool clustered) =>
            (All[name] is Multiclass ? cohort.Classes : cohort.Markers) is var data && clustered
            ? data.SetClusters([.. cohort.People.Select(row => $"{row.Stratum} {row.Unit}")])
            : data;

        Assert.All([false, true], clustered => Catalogue.Same(
            Of(written, clustered).Analyze(All[name], Ask.By(Calibrated, Wald)).Intervals,
            Of(Sample, clustered).SetWeights(counts).Analyze(All[name], Ask.By(Calibrated, Wald)).Intervals, 1e-9));
    }

    /// <summary>Each cluster is one row, so nothing is merged, and the jackknife is the same.</summary>
    [Theory]
    [InlineData(PrecisionRule.Step, null)]
    [InlineData(PrecisionRule.Trapezoid, null)]
    [InlineData(PrecisionRule.Integral, null)]
    [InlineData(PrecisionRule.Best, 0.6)]
    public void Merged_rows_have_the_variance_of_single_ones(PrecisionRule rule, double? recall)
    {
        Scores s = Scores.Draw(4, 40, 300).Map(score => Math.Round(score, 2));
        var precision = new Precision { Rule = rule, Recall = recall };

        RocInterval single = s.Data.SetClusters([.. s.All.Select((_, row) => $"{row}")]).Row(precision);

        Near.Equal(single.Estimate.Value, s.Data.Row(precision).Estimate);
        Near.Equal(single.StandardError.Value, s.Data.Row(precision).StandardError);
    }

    [Fact]
    public void Millions_of_subjects_in_a_few_rows_take_little_memory()
    {
        RocData Table() => new RocData([true, true, true, false, false, false]).AddMarker("a", [3, 2, 1, 3, 2, 1])
            .AddMarker("b", [3, 1, 2, 2, 3, 1]).SetWeights([5_000_000, 3_000_000, 1_000_000, 1_000_000, 4_000_000, 6_000_000]);
        var calls = new Comparison { Of = Given with { Cutoff = 2 } };
        long before = GC.GetAllocatedBytesForCurrentThread();

        RocInterval precision = Roc.Analyze(Table(), new Precision(), run: Ask.Cpu with { Threads = 1 }).Intervals[0];
        var rows = Roc.Analyze(Table(), calls, Ask.By(2000, Wald, Bootstrap), Ask.Cpu with { Threads = 1 }).Intervals;

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
        Near.Equal(((5 * 5 / 6.0) + (3 * 8 / 13.0) + (9 / 20.0)) / 9, precision.Estimate);
        double error = Math.Sqrt(((4 / 9.0) - (2 / 9.0 * 2 / 9.0)) / (9e6 - 1));
        Near.Equal(error, rows[0].StandardError);
        Near.Equal(1, rows[1].StandardError / error, Chance.Errors * Math.Sqrt(0.5 / 2000));
    }

    /// <summary>With 30 classes, the micro average's one list holds more subjects than 32 bits can count.</summary>
    [Fact]
    public void A_micro_average_of_millions_of_subjects_is_resampled_about_its_estimate()
    {
        const int Classes = 30, Rows = 300, Resamples = 200;
        var random = new Random(1);
        RocData data = Enumerable.Range(0, Classes).Aggregate(
            RocData.OfClasses([.. Enumerable.Range(0, Rows).Select(row => $"{row % Classes}")]),
            (scored, k) => scored.AddScores("model", $"{k}",
                [.. Enumerable.Range(0, Rows).Select(row => random.NextDouble() + (row % Classes == k ? 0.3 : 0))]));
        var micro = new Multiclass { Of = new Precision(), Average = ClassAverage.Micro };

        data.SetWeights([.. Enumerable.Repeat(250_000, Rows)]);

        RocResult result = data.Analyze(micro, Ask.By(Resamples, Wald, Percentile));

        RocInterval Overall(IntervalMethod method) => result.Intervals.Single(row => row.Method == method && row.Class is null);
        (RocInterval wald, RocInterval drawn) = (Overall(Wald), Overall(Percentile));
        Assert.InRange(drawn.Estimate.Value, drawn.Lower.Value, drawn.Upper.Value);
        Near.Equal(1, drawn.StandardError / wald.StandardError, Chance.Errors * Math.Sqrt(0.5 / Resamples));
    }

    /// <summary>With many units, those outside a group are merged. Rows of weight 0 are outside it too.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_small_group_of_a_large_survey_has_the_whole_designs_variance(bool clustered)
    {
        Volunteers.Person[] people = [.. Volunteers.Draw(5, 900).People.Select((row, i) => row with { Unit = i / 10 })];
        bool[] inside = [.. people.Select((row, i) => i % 7 < 2 && row.Stratum != 3)];
        var cohort = new Volunteers(people);
        RocData data = clustered ? cohort.Surveyed(cohort.Markers) : cohort.Stratified(cohort.Markers);
        data.SetGroups([.. inside.Select(within => within ? "a" : "b")]);

        // A bootstrap keeps every unit apart.
        Catalogue.Same(
            data.Analyze(new Auc(), Ask.By(16, Calibrated, Wald, Percentile)).Intervals.Where(row => row.Method != Percentile),
            data.Analyze(new Auc(), Ask.By(Calibrated, Wald)).Intervals);
    }

    [Fact]
    public void Groups_that_share_clusters_are_compared_by_the_clusters_influences()
    {
        Scores s = Scores.Draw(1, 30, 40);
        string[] clusters = [.. s.All.Concat(s.All).Select((_, row) => $"{row % 70}")];

        RocInterval row = Scores.Groups(s, s).SetClusters(clusters).Row(new Comparison { BetweenGroups = true }, Ask.By(Wald));

        Near.Equal([0, 0], [row.Estimate.Value, row.StandardError.Value]);
    }
}
