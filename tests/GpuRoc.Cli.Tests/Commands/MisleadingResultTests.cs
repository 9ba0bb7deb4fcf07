using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GpuRoc.Cli.Wording;
using static GpuRoc.Cli.Tests.Commands.Made;

namespace GpuRoc.Cli.Tests.Commands;

/// <summary>Ordinary data on which an analysis could be confidently wrong. The expected values are worked by hand.</summary>
public class MisleadingResultTests
{
    /// <summary>Half the cases and 95 of 100 controls lie under a detection limit; all others are higher in cases.</summary>
    public static readonly string Floored = Csv("y,s", Enumerable.Range(0, 140).Select(
        i => i < 40 ? $"1,{(i < 20 ? 0 : 100 + i)}" : $"0,{(i < 135 ? 0 : i - 130)}"));

    private static readonly string Spread = Csv("y,a,b", Enumerable.Range(0, 100).Select(
        i => $"{i % 2},{(i * 37 % 101) + (40.5 * (i % 2))},{(i * 53 % 101) + (30.5 * (i % 2))}"));

    [Theory]
    [InlineData("")]
    [InlineData("--statistic sensitivity --specificity 0.7")]
    [InlineData("--statistic pauc --fpr 0,0.5 --model normal")]
    public void A_logit_and_its_probability_do_not_differ(string options)
    {
        double[] logits = [2, 1.5, 1, 0.4, -0.2, 3, -9, -3, -1, 0.1, 1.1, -2];
        string data = Csv("y,logit,p", logits.Select((x, i) => $"{(i < 6 ? 1 : 0)},{x},{1 / (1 + Math.Exp(-x))}"));

        Assert.All(Json(data, $"compare - --label y --method all {options}").Rows(), row =>
            Assert.Equal((0, 1), (row.Number("estimate"), Math.Round(row.Number("p_adjusted"), 9))));
    }

    [Fact]
    public void Against_a_constant_a_marker_has_its_own_interval_less_a_half()
    {
        string data = Regex.Replace(Spread, @",[\d.]+$", ",7", RegexOptions.Multiline);

        foreach (string method in (string[])["wald", "arcsinh"])
        {
            JsonNode alone = Json(data, $"auc - --label y --marker a --method {method}").Row();
            JsonNode contrast = Json(data, $"compare - --label y --method {method}").Row();
            Assert.Equal(alone.Number("lower") - 0.5, contrast.Number("lower"), 1e-8);
            Assert.Equal(alone.Number("upper") - 0.5, contrast.Number("upper"), 1e-8);
        }
    }

    [Theory]
    [InlineData("sensitivity")]
    [InlineData("curve --method btii")]
    [InlineData("report")]
    public void A_detection_limit_is_interpolated_unless_a_rule_is_named(string command)
    {
        JsonNode Rate(JsonNode document) => document.Rows().Single(row => row.Word("statistic") == "sensitivity");
        JsonNode open = Json(Floored, $"{command} - --label y --specificity 0.9");
        JsonNode named = Json(Floored, $"{command} - --label y --specificity 0.9 --cutoff quantile");

        // The segment runs from (0.05, 0.5) to (1, 1).
        Assert.Equal(0.5 + (0.5 * 0.05 / 0.95), Rate(open).Number("estimate"), 1e-12);
        Assert.Equal(("interpolate", "interpolate"), (Rate(open).Word("cutoff_rule"), open["settings"].Word("cutoff")));
        open.Warns("So the curve was interpolated");
        Assert.Equal((1, "quantile"), (Rate(named).Number("estimate"), Rate(named).Word("cutoff_rule")));
        named.Warns("gives a specificity of 0, not 0.9");
    }

    [Fact]
    public void Yes_no_tests_are_compared_on_their_curves()
    {
        const string Table = "y,new,old,n\n1,1,1,60\n1,1,0,15\n1,0,1,4\n1,0,0,21\n0,1,1,10\n0,0,0,90\n";

        JsonNode row = Json(Table, "compare - --label y --weight n --statistic sensitivity --specificity 0.9").Row();

        Assert.Equal(0.75 - 0.64, row.Number("estimate"), 1e-12);
    }

    [Fact]
    public void The_step_rule_has_limits_that_hold_its_cutoff()
    {
        JsonNode row = Json(Floored, "sensitivity - --label y --specificity 0.8 --cutoff step").Row();

        Assert.Equal((5, 5, 5), (row.Number("cutoff_lower"), row.Number("cutoff"), row.Number("cutoff_upper")));
    }

    [Fact]
    public void A_checkpoint_keeps_the_rule_open()
    {
        using var folder = new TempFolder();
        JsonNode single = Json(Floored, $"sensitivity - --label y --specificity 0.9,0.97 --checkpoint {folder["work"]}");

        JsonNode merged = Runner.Json("merge", folder["work"]);

        Assert.Equal(["interpolate", "quantile"], single.Rows().Select(row => row.Word("cutoff_rule")));
        Assert.Equal(single.Results(), merged.Results());
    }

    [Fact]
    public void Simulations_and_plans_of_a_yes_no_test_interpolate_too()
    {
        const string Study =
            "statistic='sensitivity'\nspecificity=0.9\nauc=0.8\ncategories=2\nsizes=[[30,30]]\nruns=50\nresamples=50";

        // The categories meet halfway between the means, where both rates are Φ(Φ⁻¹(0.8)/√2).
        const double Rate = 0.724117;
        JsonNode simulated = Json(Study, "simulate -");
        JsonNode planned =
            Runner.Json("plan --auc 0.8 --categories 2 --statistic sensitivity --specificity 0.9 --width 0.5 --runs 100");

        Assert.All([simulated, planned], document =>
        {
            Assert.Equal(0.1 * Rate / (1 - Rate), document.Row().Number("truth"), 1e-5);
            document.Warns("the curve was interpolated");
        });
    }

    [Theory]
    [InlineData("sensitivity --specificity 0.99 --method all", "100, and there are 50")]
    [InlineData("specificity --sensitivity 0.01 --cutoff interpolate --method percentile", "too few cases")]
    [InlineData("pauc --fpr 0,0.001 --method bca", "1,000, and there are 50")]
    [InlineData("pauc --tpr 0.99,1", "too few cases")]
    [InlineData("curve --specificity 0.5,0.995", "specificity 0.995")]
    [InlineData("compare --statistic sensitivity --specificity 0.9999", "10,000, and there are 50")]
    [InlineData("report --specificity 0.999", "too few controls")]
    public void A_target_that_the_sample_cannot_reach_warns(string command, string part) =>
        Json(Spread, $"{command} - --label y").Warns(part);

    [Fact]
    public void One_control_expected_beyond_the_cutoff_is_within_reach() =>
        Assert.DoesNotContain("too few controls", Json(Spread, "sensitivity - --label y --specificity 0.98").ToJsonString());

    [Fact]
    public void A_plan_gives_no_size_at_which_its_interval_fails()
    {
        string[] distributions = ["--cases", "normal(3, 1)", "--controls", "normal(0, 1)"];
        const string Plan = "plan --statistic sensitivity --specificity 0.99 --lower-limit 0.3 --runs 1000";

        JsonNode row = Runner.Json(Plan, distributions).Row();
        Outcome capped = Runner.Run($"{Plan} --max-cases 110", distributions);

        Assert.InRange(row.Number("n_controls"), 100, 10_000);
        Assert.InRange(row.Number("coverage"), 0.93 - (2 * Math.Sqrt(0.93 * 0.07 / 1000)), 1);
        Assert.Equal(2, capped.Code);
        Assert.Contains("an interval that covers", capped.Error);
    }

    [Theory]
    [InlineData("sensitivity --specificity 0.8", @"cut-off ([\d.]+)")]
    [InlineData("sensitivity --specificity 0.8 --cutoff step", @"cut-off ([\d.]+)")]
    [InlineData("threshold", @"Cut-off +Wilson +([\d.]+)")]
    public void A_printed_cutoff_classes_every_score_as_the_full_one_does(string command, string pattern)
    {
        double[] scores = [.. Enumerable.Range(0, 60).Select(i => 1 - Math.Exp(-16 - (i * 37 % 61 / 9.0) - (2 * (i % 2))))];
        string data = Csv("y,p", scores.Select((score, i) => $"{i % 2},{score}"));

        double full = Json(data, $"{command} - --label y").Rows()[0].Number("cutoff");
        double printed = double.Parse(
            Regex.Match(Runner.Pipe(data, $"{command} - --label y").Output, pattern)
                .Groups[1].Value, CultureInfo.InvariantCulture);

        Assert.Equal(scores.Select(score => score >= full), scores.Select(score => score >= printed));
    }

    [Theory]
    [InlineData(5.12e-5, "5.12e-5")]
    [InlineData(0.000302, "0.000302")]
    [InlineData(-0.00419, "-0.00419")]
    [InlineData(0.99997, "0.999970")]
    [InlineData(1, "1.0000")]
    public void Numbers_keep_the_digits_that_matter(double number, string text) =>
        Assert.Equal(text, Numbers.Fixed(number));

    [Fact]
    public void A_ratio_of_nobody_to_nobody_is_undefined()
    {
        JsonNode[] rows = Json(Spread, "threshold - --label y --marker a --cutoff 1000 --prevalence 0.1 --method all").Rows();

        Assert.All(rows, row => Assert.Equal(row.Word("statistic") is "lr_positive" or "ppv", row["estimate"] is null));
        Assert.All(rows.Where(row => row["estimate"] is null), row => Assert.Contains("0/0", row.Word("note")));
    }

    [Theory]
    [InlineData("auc", "add --cluster patient_id")]
    [InlineData("auc --marker s --by model", null)]
    [InlineData("auc --cluster patient_id", null)]
    [InlineData("compare --marker s --by model", "The groups share 20 of the ids")]
    [InlineData("report --marker s --by model", "The groups share 20 of the ids")]
    public void Ids_that_repeat_warn_where_they_matter(string command, string? part)
    {
        string data =
            Csv("patient_id,model,y,s", Enumerable.Range(0, 40).Select(i => $"p{i % 20},m{i / 20},{i % 2},{i * 7 % 23}"));

        string said = Runner.Pipe(data, $"{command} - --label y").Error;

        Assert.Equal(part is not null, said.Contains(" ids ", StringComparison.Ordinal));
        Assert.Contains(part ?? "", said);
    }

    [Theory]
    [InlineData("survey", true)]
    [InlineData("sampled controls", true)]
    [InlineData("histogram", false)]
    [InlineData("counts", false)]
    public void Sampling_weights_are_told_from_counts(string kind, bool warns)
    {
        string data = Csv("y,s,n", Enumerable.Range(0, 80).Select(i => kind switch
        {
            "survey" => $"{i % 2},{i * 0.37},{9000 + (i * 131)}",
            "sampled controls" => $"{i % 2},{i * 0.37},{(i % 2 == 0 ? 10 : 1)}",
            "histogram" => $"{i % 2},{i / 2},{50 + (i * 13)}",
            _ => $"{i % 2},{i},{1 + (i % 7)}",
        }));

        Assert.Equal(
            warns, Runner.Pipe(data, "auc - --label y --weight n").Error.Contains("sampling weights", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("0,1\n0.0,0.125\n0.0,0.5\n1.0,0.375\n1.0,0.75\n", 1)]
    [InlineData(",0,1\n0,0,0.125\n1,0,0.5\n2,1,0.375\n3,1,0.75\n", 1)]
    [InlineData("0,1\n0,1\n0,2\n1,2\n1,3\n", 0)]
    public void Columns_numbered_by_pandas_are_not_taken_for_a_subject(string data, int code)
    {
        Outcome outcome = Runner.Pipe(data, "auc - --label 1");

        Assert.Equal(code, outcome.Code);
        Assert.Contains("--header yes", outcome.Error);
    }

    [Fact]
    public void A_marker_gets_one_line_with_its_gravest_warning_and_json_keeps_all()
    {
        string data =
            Csv("y,backwards,coarse", Enumerable.Range(0, 30).Select(i => $"{i % 2},{(i % 3) - (5 * (i % 2))},{i % 4}"));

        string[] lines =
            [.. Runner.Pipe(data, "report - --label y").Error.Split('\n').Where(line => line.Contains("The marker"))];

        Assert.Equal(2, lines.Length);
        Assert.Contains("--lower-is-positive backwards", lines[0]);
        Assert.Contains("'coarse'", lines[1]);
        Assert.True(Json(data, "report - --label y").Rows("warnings").Length > 4);
    }

    private static JsonNode Json(string input, string line) => Runner.Pipe(input, line, "--format", "json").Json;
}
