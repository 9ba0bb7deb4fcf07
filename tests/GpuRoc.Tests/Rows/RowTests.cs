using GpuRoc.Kernels;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static GpuRoc.IntervalMethod;

namespace GpuRoc.Tests.Rows;

/// <summary>Properties of the analyses of weighted rows, and plain versions of what no peer computes.</summary>
public class RowTests
{
    private static readonly Volunteers Sample = Volunteers.Draw(2, 150);

    private static readonly Dictionary<string, Statistic> All = new()
    {
        ["auc"] = new Auc(),
        ["pauc"] = new PartialAuc(0.6, 0.9) { OverTpr = true },
        ["sensitivity"] = new Sensitivity(0.8),
        ["average precision"] = new Precision { Rule = PrecisionRule.Integral },
        ["precision"] = new Precision { Recall = 0.7, Prevalence = 0.1 },
        ["compared precisions"] = new Comparison { Of = new Precision() },
        ["classes"] = new Multiclass { Average = ClassAverage.HandTillWeighted },
        ["compared models"] = new Comparison { Of = new Multiclass { Average = ClassAverage.Micro } },
    };

    public static TheoryData<string> Names => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_scale_of_the_weights_and_the_order_of_the_rows_change_no_interval(string name)
    {
        Statistic statistic = All[name].OfRows();
        Volunteers.Person[] changed = [.. Sample.People.Select(row => row with { Weight = row.Weight * 3.7e-9 })];
        new Random(1).Shuffle(changed);
        IEnumerable<RocInterval> Rows(Volunteers cohort) =>
            from design in new[] { cohort.Weighted, cohort.Stratified, cohort.Surveyed }
            from row in design(statistic.Traits.TakesClasses ? cohort.Classes : cohort.Markers).Analyze(
                statistic, statistic.EveryMethod()).Intervals
            select row;

        Catalogue.Same(Rows(Sample), Rows(new(changed)), 1e-9);
        Assert.All(Rows(Sample), row => Assert.True(row.Lower < row.Upper));
    }

    [Fact]
    public void The_effective_sizes_are_Kishs()
    {
        double Kish(bool cases) =>
            Sample.People.Where(row => row.Class == 0 == cases).Select(row => row.Weight).ToArray() is var w
            ? w.Sum() * w.Sum() / w.Sum(each => each * each) : 0;

        RocInterval row = Sample.Surveyed(Sample.Markers).Analyze(new Auc()).Intervals[0];

        Near.Equal([Kish(true), Kish(false)], [row.EffectiveCases.Value, row.EffectiveControls.Value]);
    }

    [Fact]
    public void A_subgroup_keeps_the_whole_design()
    {
        bool[] inside = [.. Sample.People.Select(row => row.Stratum != 1 || row.Unit != 0)];
        RocData grouped = Sample.Surveyed(Sample.Markers).SetGroups([.. inside.Select(within => within ? "a" : "b")]);
        var zeroed = new Volunteers([.. Sample.People.Select((row, i) => inside[i] ? row : row with { Weight = 0 })]);

        Catalogue.Same(
            zeroed.Surveyed(zeroed.Markers).Analyze(new Auc()).Intervals,
            grouped.Analyze(new Auc()).Intervals.Where(row => row.Group == "a"));
    }

    [Fact]
    public void A_summarys_variance_is_that_of_its_rows_influences_within_their_classes()
    {
        int[] kinds = [.. Sample.People.Select(row => row.Class)];
        double[] Influences(int model) => [.. kinds.Select((own, i) => Enumerable.Range(0, 3).Average(k =>
        {
            double[] all = Sample.ScoresOf(model, k);
            var s = new Scores([.. all.Where((_, j) => kinds[j] == k)], [.. all.Where((_, j) => kinds[j] != k)]);
            return own == k ? (s.Controls.Average(x => Textbook.Psi(all[i], x)) - Textbook.Auc(s)) / s.Cases.Length
                : (s.Cases.Average(y => Textbook.Psi(y, all[i])) - Textbook.Auc(s)) / s.Controls.Length;
        }))];
        double Error(IEnumerable<double> d) =>
            Math.Sqrt(d.Zip(kinds).GroupBy(each => each.Second, each => each.First).Sum(own => own.Count() * own.Variance()));

        Near.Equal(Error(Influences(0)), Sample.Classes.Analyze(new Multiclass()).Intervals[0].StandardError);
        Near.Equal(
            Error(Influences(0).Zip(Influences(1), (a, b) => a - b)),
            Sample.Classes.Row(new Comparison { Of = new Multiclass() }).StandardError);
    }

    /// <summary>The percentile interval's se is the replicates' deviation, whose relative error is about 1/√(2B).</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(0.2)]
    public void Prevalence_varies_between_resamples_unless_it_is_given(double? prevalence)
    {
        const int Resamples = 4000;
        var random = new Random(1);
        Scores s = Scores.Draw(3, 20, 80);
        double Resampled()
        {
            int cases = prevalence is null ? Math.Max(Binomial.Sample(random, 0.2, 100), 1) : 20;
            (double[] ill, double[] well) = (random.GetItems(s.Cases, cases), random.GetItems(s.Controls, 100 - cases));
            return ill.Average(cutoff => ill.Count(y => y >= cutoff) / (double)ill.Concat(well).Count(x => x >= cutoff));
        }

        double plain = Enumerable.Range(0, Resamples).Select(_ => Resampled()).StandardDeviation();
        RocInterval row = s.Data.Row(new Precision { Prevalence = prevalence }, Ask.By(100_000, Percentile));

        Near.Equal(1, row.StandardError / plain, Chance.Errors * Math.Sqrt((0.5 / Resamples) + (0.5 / 100_000)));
    }

    /// <summary>Beside a second marker, nothing can be merged. A deviation's relative error is about 1/√(2B) in each.</summary>
    [Theory]
    [InlineData(PrecisionRule.Step, null, null)]
    [InlineData(PrecisionRule.Trapezoid, null, 0.1)]
    [InlineData(PrecisionRule.Integral, null, null)]
    [InlineData(PrecisionRule.Best, 0.6, 0.1)]
    public void Cells_are_resampled_as_their_rows_would_be(PrecisionRule rule, double? recall, double? prevalence)
    {
        const int Resamples = 100_000;
        var precision = new Precision { Rule = rule, Recall = recall, Prevalence = prevalence };
        Scores s = Scores.Draw(2, 25, 200).Map(score => Math.Round(score, 2));
        var settings = new Settings(new Comparison { Of = precision }, Ask.By(Resamples, Bootstrap), false);
        RocData pair = Scores.Table(s, s.Map(score => -score));
        var rows = Inside.JobOf(pair, settings, new(Ask.Cpu, 1, default));
        using HostWorkspace host = rows.Run(new(Ask.Cpu, 1, default));

        RocInterval cells = s.Data.Row(precision, Ask.By(Resamples, Percentile));

        double plain = host.Span(rows.Distributions.Values[0], Resamples).ToArray().StandardDeviation();
        Near.Equal(1, cells.StandardError / plain, Chance.Errors * Math.Sqrt(1.0 / Resamples));
    }

    [Fact]
    public void The_integral_is_the_limit_of_ties_that_are_split_ever_finer()
    {
        const int Copies = 2000;
        Scores s = Scores.Draw(1, 9, 14, tied: true);
        double[] Spread(double[] scores) =>
            [.. scores.SelectMany(score => Enumerable.Range(0, Copies).Select(copy => score + (1e-6 * copy)))];

        Near.Equal(
            new Scores(Spread(s.Cases), Spread(s.Controls)).Data.Row(new Precision()).Estimate.Value,
            s.Data.Row(new Precision { Rule = PrecisionRule.Integral }).Estimate, 1.0 / Copies);
    }

    [Fact]
    public void A_trapezoids_calibrated_interval_nears_Walds_in_a_large_table()
    {
        RocData table = new RocData([true, true, true, false, false, false]).AddMarker("grade", [3, 2, 1, 3, 2, 1])
            .SetWeights([5000, 3000, 2000, 2000, 6000, 12000]);

        var rows = table.Analyze(new Precision { Rule = PrecisionRule.Trapezoid }, Ask.By(Calibrated, Wald)).Intervals;

        // They differ by terms of order 1/n, and a standard error is of order 1/√n.
        Near.Equal(rows[1].Lower.Value, rows[0].Lower, 10 / 10_000.0);
    }

    [Fact]
    public void An_absent_class_is_named_and_left_out_of_the_mean()
    {
        var two = new Volunteers([.. Sample.People.Where(row => row.Class != 1)]);

        RocResult result = two.Classes.Analyze(new Multiclass());

        Assert.Null(result.Intervals[2].Estimate);
        Near.Equal((result.Intervals[1].Estimate + result.Intervals[3].Estimate).Value / 2, result.Intervals[0].Estimate);
        Assert.Contains(result.Warnings, warning => warning.Kind == WarningKind.Absent && warning.Message.Contains("'1'"));
    }

    [Fact]
    public void A_tiny_class_widens_a_summary_no_further_than_its_share()
    {
        var few =
            new Volunteers([.. Sample.People.Where(row => row.Class > 0), .. Sample.People.Where(row => row.Class == 0).Take(2)]);

        RocInterval[] rows = [.. few.Classes.Analyze(new Multiclass { Of = new Precision() }).Intervals.Take(4)];

        Assert.InRange(rows[0].Lower.Value, rows[1..].Average(row => row.Lower.Value) - 1e-12, rows[0].Estimate.Value);
        Assert.InRange(rows[0].Upper.Value, rows[0].Estimate.Value, rows[1..].Average(row => row.Upper.Value) + 1e-12);
    }

    [Fact]
    public void Resamples_without_a_case_are_counted()
    {
        RocInterval row = Scores.Draw(1, 2, 60).Data.Row(new Precision(), Ask.By(Percentile));
        double chance = Math.Pow(60 / 62.0, 62), lacking = double.Parse(row.Note.Split(' ')[1], null) / 10_000;

        Near.Equal(chance, lacking, Chance.Errors * Math.Sqrt(chance * (1 - chance) / 10_000));
    }

    [Fact]
    public void Frequency_weights_are_copies_of_their_rows()
    {
        int[] copies = [.. Sample.People.Select(row => row.Stratum % 3)];
        var written = new Volunteers([.. Sample.People.SelectMany((row, i) => Enumerable.Repeat(row, copies[i]))]);
        var precision = new Precision();

        Catalogue.Same(
            written.Markers.Analyze(precision, precision.EveryMethod()).Intervals,
            Sample.Markers.SetWeights(copies).Analyze(precision, precision.EveryMethod()).Intervals);
    }

    [Fact]
    public void Designs_that_have_no_variance_are_refused()
    {
        string[] lone = [.. Sample.People.Select((_, row) => row == 7 ? "north" : "south")];

        Assert.Contains("'north' has only one",
            Assert.Throws<RocDataException>(() => Sample.Markers.SetStrata(lone).Analyze(new Auc())).Message);
        Assert.Equal(1, Assert.Throws<RocDataException>(() => new RocData([true, false]).SetSamplingWeights([1, -1])).Row);
        Assert.Throws<RocOptionException>(() => Sample.Weighted(Sample.Markers).Analyze(new Threshold()));
        Assert.Throws<RocOptionException>(() => Sample.Labels.Analyze(new Multiclass { Average = ClassAverage.HandTill }));
        Assert.Throws<RocDataException>(() => Sample.Classes.Analyze(new Auc()));
    }

    [Theory]
    [InlineData(Wald)]
    [InlineData(Arcsinh)]
    [InlineData(Score)]
    [InlineData(Calibrated)]
    public void The_p_value_of_an_AUC_is_the_error_rate_at_which_a_limit_reaches_the_stated_value(IntervalMethod method)
    {
        Scores s = Scores.Draw(1, 30, 40);
        double p = s.Data.Row(new Auc { Null = 0.65 }, Ask.By(method)).P.Value;

        Near.Equal(0.65, s.Data.Row(new Auc(), Ask.By(method) with { Levels = [1 - p] }).Lower, 1e-8);
        Assert.True(method != Wald || Math.Abs(
            p - (2 * Textbook.Phi((0.65 - Textbook.Auc(s)) / Math.Sqrt(Textbook.DeLong(s, s))))) < 1e-10);
    }

    [Fact]
    public void Rates_at_given_cutoffs_are_compared_in_pairs()
    {
        Scores[] s = Scores.Markers(1, 2, 50, 70);
        var comparison = new Comparison { Of = new Threshold { Rule = ThresholdRule.Given }, Cutoffs = [1.2, 1.4] };
        double[] gains = [.. s[0].Cases.Zip(s[1].Cases, (a, b) => (a >= 1.2 ? 1.0 : 0) - (b >= 1.4 ? 1 : 0))];
        double[] losses = [.. s[0].Controls.Zip(s[1].Controls, (a, b) => (a < 1.2 ? 1.0 : 0) - (b < 1.4 ? 1 : 0))];

        Assert.All(Scores.Table(s).Analyze(comparison, Ask.By(Wald)).Intervals.Zip([gains, losses]), each =>
        {
            (RocInterval row, double[] d) = each;
            int fewer = Math.Min(d.Count(x => x > 0), d.Count(x => x < 0));
            Near.Limits(Textbook.Around(d.Average(), Textbook.Z95 * Math.Sqrt(d.Variance() / d.Length)), row, 1e-9);
            Near.Equal(Math.Min(2 * Binomial.CDF(0.5, d.Count(x => x != 0), fewer), 1), row.McNemarP);
        });
    }

    [Fact]
    public void Students_quantile_has_the_normal_ones_tail() => Assert.All(
        from freedom in new[] { 1, 1.5, 2, 3.7, 17, 300, 9999, 10_001 }
        from z in new[] { 0.01, 0.5, 1.96, 3.3 }
        select (freedom, z),
        each => Near.Equal(
            1, StudentT.CDF(0, 1, each.freedom, -Student.Critical(default(HostMemory), each.z, each.freedom)) / Textbook.Phi(
                -each.z),
            1e-8, $"{each}"));
}
