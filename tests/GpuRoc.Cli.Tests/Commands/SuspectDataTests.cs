using System.Text.Json.Nodes;
using static GpuRoc.Cli.Tests.Commands.Made;

namespace GpuRoc.Cli.Tests.Commands;

/// <summary>Data that are not what an analysis takes them for. Each gets a word, and a way to the right value.</summary>
public class SuspectDataTests(ITestOutputHelper log)
{
    private const string Serial = "Neighbouring rows", Folded = "predicted class", Logits = "not probabilities";
    private const string Prevalence = "the sample's own share", Uncertain = "add --blank 0", Ties = "has ties at the cut-off";

    [Theory]
    [InlineData("1e-200", "1")]
    [InlineData("1e300", "1e-300")]
    [InlineData("5e-324", "5e-324")]
    public void The_scale_of_a_classs_weights_changes_no_area(string ofCases, string ofControls)
    {
        string Weighted(string ill, string well) =>
            Csv("y,s,w", Subjects(30).Select(row => $"{row.Y},{row.S},{(row.Y == 1 ? ill : well)}"));
        JsonNode row = Json(Weighted(ofCases, ofControls), "auc - --label y --sampling-weight w").Row();

        Assert.Equal(Made.Auc(Subjects(30)), row.Number("estimate"), 1e-12);
        Assert.Equal(
            Json(Weighted("1", "1"), "auc - --label y --sampling-weight w").Row().Number("lower"), row.Number("lower"), 1e-9);
    }

    [Fact]
    public void Weights_too_far_apart_to_compute_with_are_refused() => Assert.Contains("too little to compute with", Runner.Pipe(
        Csv("y,s,w", Enumerable.Range(0, 20).Select(i => $"{i / 10},{i},1e-{10 * i}")), "auc - --label y --sampling-weight w")
            .Error);

    [Fact]
    public void The_samples_own_prevalence_gets_a_warning_and_the_cohorts_limits()
    {
        const string Volunteers = "y,t,n\n1,1,33\n1,0,76\n0,1,24\n0,0,175\n", Line = "- --label y --weight n --prevalence";
        JsonNode result = Json(Volunteers, $"threshold {Line} 0.3539 --cutoff 1");

        result.Warns(Prevalence);
        Assert.Contains(
            "(0.6377, 0.7507)", result.Rows().Single(row => row.Word("statistic") == "npv").Word("note")); // 175 of 251
        Json(Volunteers, $"precision {Line} 0.35").Warns("Leave out --prevalence");
        Assert.DoesNotContain(Prevalence, Json(Volunteers, $"precision {Line} 0.4").ToJsonString());
    }

    [Fact]
    public void Blank_may_mean_absent_and_minus_one_uncertain()
    {
        string Label(int y, int i) => i % 5 == 0 ? "-1.0" : y == 1 ? "1.0" : "";
        string data =
            Csv("a,p_a,b,p_b", Subjects(60).Select((row, i) => $"{Label(row.Y, i)},{row.S},{Label(1 - row.Y, i)},{-row.S}"));
        const string Line = "multiclass - --label a --label b --scores p_";

        Json(data, Line).Warns(Uncertain);
        Assert.All((string[])["--positive 1 --negative 0", "--missing -1"], unknown => Assert.Equal(
            Made.Auc(Subjects(60).Where((_, i) => i % 5 > 0)),
                Json(data, $"{Line} --blank 0 {unknown}").Rows()[0].Number("estimate"), 1e-12));
    }

    /// <summary>
    /// Scores wander whatever the class, so the AUC is 0.5. The bounds lie three standard errors from what is claimed.
    /// </summary>
    [Fact]
    public void A_time_series_gets_a_warning_whose_cure_covers()
    {
        (int warned, int plain, int cured) = (0, 0, 0);
        for (int seed = 0; seed < 100; seed++)
        {
            (Random random, double level) = (new(seed), 0);
            string data = Csv("y,s,day", Enumerable.Range(0, 2000).Select(
                i => $"{(i % 200 < 40 ? 1 : 0)},{level = (0.9 * level) + random.Normal():F3},{i / 100}"));
            JsonNode first = Json(data, "auc - --label y --marker s"), second =
                Json(data, "auc - --label y --marker s --cluster day --method calibrated");
            static int Covers(JsonNode result) =>
                result.Row().Number("lower") < 0.5 && result.Row().Number("upper") > 0.5 ? 1 : 0;
            (warned, plain, cured) =
                (warned + (first.ToJsonString().Contains(Serial) ? 1 : 0), plain + Covers(first), cured + Covers(second));
            Assert.False(first.ToJsonString().Contains(Serial) && first.ToJsonString().Contains("may mean disease"));
        }

        Assert.Equal((100, true, true), (warned, plain < 88, cured >= 88));
    }

    [Fact]
    public void The_predicted_classs_probability_is_noticed_and_unfolded()
    {
        (int Y, double S)[] rows = [.. Subjects(80).Select(row => (row.Y, Math.Round(1 / (1 + Math.Exp(1 - (2 * row.S))), 3)))];
        string data = Csv("y,called,p", rows.Select(row => $"{row.Y},{(row.S > 0.5 ? 1 : 0)},{Math.Max(row.S, 1 - row.S)}"));

        Json(data, "auc - --label y --marker p").Warns("--predicted");
        Assert.Equal(Made.Auc(rows), Json(data, "auc - --label y --predicted called").Row().Number("estimate"), 1e-12);
    }

    [Fact]
    public void Logits_are_noticed_and_their_softmax_keeps_large_ones_apart()
    {
        var random = new Random(1);
        string data = Csv("y,z_0,z_1",
            Subjects(50).Select(row => random.Next(-900, 900) is var shift ? $"{row.Y},{shift},{shift + (100 * row.S)}" : ""));

        Json(data, "multiclass - --label y --scores z_").Warns("add --softmax");
        Assert.Equal(Made.Auc(Subjects(50)),
            Json(data, "multiclass - --label y --scores z_ --softmax").Rows()[0].Number("estimate"), 1e-12);
    }

    [Fact]
    public void A_column_for_no_class_is_said_to_be_pooled()
    {
        const string Data = "c,p_a,p_b,p_max\na,0.9,0.1,0.9\na,0.6,0.4,0.6\nb,0.2,0.8,0.8\nb,0.3,0.7,0.7\n";
        const string Line = "multiclass - --label c --scores p_ --average micro";

        Json(Data, Line).Warns("its scores are pooled");
        Assert.Equal(0.75, Json(Data, Line).Rows()[0].Number("estimate"), 1e-12);
        Assert.Equal(1, Json(Data, $"{Line} --marker p_a --marker p_b").Rows()[0].Number("estimate"), 1e-12);
    }

    [Theory]
    [InlineData("readers - --label y --statistic sensitivity --specificity 0.9 --marker a --marker b")]
    [InlineData("sensitivity - --label y --specificity 0.9 --marker a --sampling-weight w")]
    public void Yes_or_no_calls_get_the_warning_on_ties(string line) =>
        Json(Csv("y,a,b,w", Enumerable.Range(0, 60).Select(i => $"{i / 30},{(i >= 20 ? 1 : 0)},{(i >= 21 ? 1 : 0)},1")), line)
            .Warns($"{Ties}, where the quantile rule gives a specificity of 0.667, not 0.9");

    [Theory]
    [InlineData("auc")]
    [InlineData("precision")]
    public void Groups_judge_the_direction_together(string command)
    {
        string Data(int sign) => Csv("y,s,g", Subjects(40).Select(row => $"{row.Y},{sign * row.S},big")
            .Concat(Enumerable.Range(0, 6).Select(i => $"{(i == 2 ? 1 : 0)},{sign * i},small")));

        Assert.DoesNotContain("may mean disease", Json(Data(1), $"{command} - --label y --by g").ToJsonString());
        Assert.Single(Json(Data(-1), $"{command} - --label y --by g").Rows("warnings"), text =>
            $"{text}".Contains("within the groups, below 0.5"));
    }

    [Fact]
    public void A_chosen_cutoff_says_how_its_limits_were_made()
    {
        JsonNode result = Runner.Json($"threshold {Runner.Dmd}");

        Assert.Contains("to allow for the choice of the cut-off", result.Rows()[0].Word("note"));
        result.Warns("has a cut-off that was chosen on these data");
    }

    [Fact]
    public void A_page_warns_only_of_the_results_that_it_gives()
    {
        string data = Csv("y,s", Enumerable.Range(0, 200).Select(i => $"{i % 2},{(i < 90 ? 0 : i + (40 * (i % 2)))}"));
        string page = Runner.Pipe(data, "report - --label y --format html").Output;

        Assert.DoesNotContain(Ties, page);
        Assert.Contains("limits are for the interpolated curve", page);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_plans_printed_assurance_reaches_its_goal(int seed) => Assert.InRange(
        Runner.Json($"plan --statistic sensitivity --cases normal(2.318,1) --controls normal(0,1) --specificity 0.85 "
            + $"--lower-limit 0.8 --runs 1000 --seed {seed}")
            .Row().Number("achieved"), 0.8, 0.86);

    /// <summary>
    /// Independent rows of random sizes and scales, left as drawn or sorted by any column. Each alarm must stay under 1%.
    /// It is slow, so .ci/run asks for it by name.
    /// </summary>
    [Fact(Explicit = true)]
    public void Sound_files_seldom_raise_an_alarm()
    {
        const int Files = 1500;
        Dictionary<string, int> alarms =
            new[] { Serial, Folded, Logits, Prevalence, Uncertain, Ties, "taken as one value", "ends above row" }
            .ToDictionary(alarm => alarm, _ => 0);
        for (int seed = 0; seed < Files; seed++)
        {
            var random = new Random(seed);
            string data = SoundFile(random), said = string.Concat(((string[])
            [
                $"threshold - --label y --marker s --cutoff 0.5 --prevalence "
                    + $"{random.GetItems(["0.01", "0.02", "0.05", "0.1", "0.2", "0.25", "0.3"], 1)[0]}",
                "multiclass - --label y --scores p_",
                "sensitivity - --label sign --marker other --specificity 0.9 --sampling-weight age",
            ]).Select(line => Json(data, line)["warnings"].ToString().Replace("\\u0027", "'")));
            alarms.Keys.Where(said.Contains).ToList().ForEach(alarm => alarms[alarm]++);
        }

        log.WriteLine($"False alarms in {Files} files: {string.Join("; ", alarms)}");
        Assert.All(alarms, alarm => Assert.InRange(alarm.Value, 0, Files / 100));
    }

    private static string SoundFile(Random random)
    {
        (int size, double share, double shift) =
            ((int)(30 * Math.Pow(50, random.NextDouble())), 0.1 + (0.8 * random.NextDouble()), 3 * random.NextDouble());
        (int scale, int order, double noise) = (random.Next(5), random.Next(8), Math.Pow(10, -2 * random.NextDouble()));
        var rows = Enumerable.Range(0, size).Select(i =>
        {
            (int y, int site, double age) =
                (i < 6 ? i % 2 : random.NextDouble() < share ? 1 : 0, random.Next(6), random.Normal());
            double x = (shift * y) + (0.8 * random.Normal()) + (0.5 * age) + (0.2 * (site - 2.5));
            double p = 1 / (1 + ((1 - share) / share * Math.Exp(shift * ((shift / 2) - x))));
            double s = scale switch
            {
                0 => x,
                1 => p,
                2 => Math.Exp(x),
                3 => Math.Clamp(Math.Round(x), -1, 3),
                _ => 0.6 + (0.1 * x),
            };
            string sign = i > 5 && random.NextDouble() < 0.03 ? "" : $"{(2 * y) - 1}";
            return (Y: y, Site: site, Age: age, S: s, Other: x + (noise * random.Normal()), P: Math.Round(p, 3), Sign: sign);
        }).ToArray();
        return Csv("y,sign,age,s,other,p_0,p_1", rows.OrderBy(row => order switch
        {
            0 => (0, 0),
            1 => (0, row.S),
            2 => (row.Y, 0),
            3 => (row.Y, -row.S),
            4 => (0, row.Age),
            5 => (0, row.Other),
            6 => (row.Site, 0),
            _ => (row.Site, row.S),
        }).Select(row => $"{row.Y},{row.Sign},{50 + (5 * row.Age):F0},{row.S:F4},{row.Other:F4},{1 - row.P:F3},{row.P:F3}"));
    }

    private static JsonNode Json(string data, string line) => Runner.Pipe(data, line, "--format", "json").Json;
}
