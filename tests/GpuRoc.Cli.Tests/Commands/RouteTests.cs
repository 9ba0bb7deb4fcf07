using System.Text.Json.Nodes;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Commands;

/// <summary>
/// Everyday designs that are not two classes with a number for everyone. The expected values are counted by hand.
/// </summary>
public class RouteTests
{
    private const string Staged = "y,stage,s\n0,,1\n0,,2\n0,,3\n0,,4\n1,I,2.5\n1,I,5\n1,II,6\n1,II,7\n";

    [Fact]
    public void Groups_that_only_cases_have_share_the_controls()
    {
        using var scratch = new TempFolder();

        Outcome found = Run("auc --label y --by stage --format json", scratch.Write("staged.csv", Staged));

        Assert.Equal([(0.75, 4), (1, 4)], found.Json.Rows().Select(row => (row.Number("estimate"), row.Number("n_controls"))));
        Assert.Contains("against all the controls", found.Error);
        Assert.Equal(
            found.Json.Results(), Pipe(Staged, "auc - --label y --by stage --shared-controls --format json").Json.Results());
        Pipe(Staged, "auc - --label y --by stage").Fails(1, "--shared-controls");
        Pipe(Staged, "compare - --label y --by stage --shared-controls").Fails(1, "share their controls");
    }

    [Theory]
    [InlineData("auc")]
    [InlineData("precision")]
    public void A_group_without_cases_is_left_out_of_a_comparison(string statistic)
    {
        const string Two = "y,site,s\n0,a,1\n0,a,3\n1,a,2\n1,a,4\n0,c,1\n0,c,4\n1,c,2\n1,c,3\n";
        string line = $"compare - --label y --by site --statistic {statistic} --format json";

        JsonNode result = Pipe(Two + "0,b,1\n0,b,2\n", line).Json;

        Assert.Equal(Pipe(Two, line).Json.Results(), result.Results());
        result.Warns("'b' has no cases");
    }

    [Fact]
    public void A_specificity_of_1_is_reached_by_the_step_rule()
    {
        const string Line = "sensitivity - --label y --marker s --specificity 1 --format json";

        Assert.Equal(0.75, Pipe(Staged, $"{Line} --cutoff step").Json.Row().Number("estimate"));
        Pipe(Staged, Line).Fails(2, "step");
    }

    [Fact]
    public void Text_can_rank_past_every_number()
    {
        const string Cycles = "y,ct\n1,21\n1,30\n1,Undetermined\n0,35\n0,Undetermined\n0,undetermined\n";
        const string Line = "auc - --label y --marker ct --lower-is-positive ct --format json";

        Assert.Equal(7 / 9.0, Pipe(Cycles, $"{Line} --highest Undetermined").Json.Row().Number("estimate"), 1e-12);
        Assert.Equal(4 / 9.0, Pipe(Cycles, $"{Line} --lowest Undetermined").Json.Row().Number("estimate"), 1e-12);
        Pipe(Cycles, Line).Fails(1, "--highest");
    }

    [Fact]
    public void A_tests_results_may_be_words()
    {
        const string Counts = "ill,test,n\nyes,positive,45\nyes,negative,5\nno,Positive,20\nno,negative,80\n";

        JsonNode[] rows = Pipe(Counts, "threshold - --label ill --marker test --weight n --format json").Json.Rows();

        Assert.Equal(
            [0.9, 0.8], rows.Where(row => row.Word("statistic")[0] == 's').Select(row => Math.Round(row.Number("estimate"), 12)));
    }

    /// <summary>
    /// Among the cases 15 are positive on a alone and 4 on b alone, and 2 Σ C(19, k) / 2¹⁹ over k ≤ 4 is 0.0192.
    /// </summary>
    [Fact]
    public void Two_tests_are_compared_at_their_own_cutoffs()
    {
        const string Counts = "ill,a,b,n\n1,1,1,60\n1,1,0,15\n1,0,1,4\n1,0,0,21\n0,1,1,5\n0,1,0,8\n0,0,1,3\n0,0,0,84\n";

        JsonNode[] rows =
            Pipe(Counts, "compare - --label ill --weight n --statistic threshold --cutoff 1 --format json").Json.Rows();

        Assert.Equal(["sensitivity", "specificity"], rows.Select(row => row.Word("statistic")));
        Assert.Equal([0.11, -0.05], rows.Select(row => Math.Round(row.Number("estimate"), 12)));
        Assert.Equal(2 * 5036 / 524_288.0, rows[0].Number("p_mcnemar"), 1e-12);
    }

    [Theory]
    [InlineData("auc", ",a,{0},2")]
    [InlineData("auc --by g", "1,,{0},2")]
    [InlineData("precision", "1,a,{0},")]
    public void A_surveys_unit_stays_in_the_design_when_its_rows_cannot_be_used(string command, string unusable)
    {
        JsonNode Result(string last) => Pipe(
            "y,g,s,w,h,u\n" + string.Concat(Enumerable.Range(0, 36).Select(row =>
                (row % 6 == 5 ? last.Replace("{0}", "4") : $"{row / 6 % 2},a,{row * 7 % 11},{1 + (row % 4)}")
                + $",{row % 6 / 2},{row % 2}\n")),
            $"{command} - --label y --marker s --sampling-weight w --stratum h --cluster u --method wald --format json")
            .Json.Row();

        (JsonNode lost, JsonNode scoreless) = (Result(unusable), Result("1,a,,2"));

        Assert.Equal(3, lost.Number("df"));
        Assert.Equal(scoreless.Number("se"), lost.Number("se"), 1e-12);
        Assert.Equal(6, lost.Number("n_dropped"));
    }

    [Theory]
    [InlineData("design.csv tests.csv --marker s")]
    [InlineData("tests.csv design.csv --marker s")]
    [InlineData("whole.csv --marker s")]
    [InlineData("long.csv --marker s --long model")]
    public void So_it_does_when_rows_are_joined_by_id(string files)
    {
        using var folder = new TempFolder();
        void Write(string name, string header, Func<int, string> line) =>
            File.WriteAllLines(folder[name], Enumerable.Range(0, 36).Select(line).Prepend(header).OfType<string>());
        static string Design(int row) => $"{row},{1 + (row % 4)},{row % 6 / 2},{row % 2}";
        static string Test(int row) => $"{(row % 6 == 5 ? "" : row / 6 % 2)},{row * 7 % 11}";
        Write("design.csv", "id,w,h,u", Design);
        Write("tests.csv", "id,y,s", row => row % 12 == 5 ? null : $"{row},{Test(row)}");
        Write("whole.csv", "id,w,h,u,y,s", row => $"{Design(row)},{Test(row)}");
        Write("long.csv", "id,w,h,u,y,s,model", row => $"{Design(row)},{Test(row)},a\n{Design(row)},{Test(row)},b");
        string Placed(string word) => word.EndsWith(".csv", StringComparison.Ordinal) ? folder[word] : word;
        JsonNode Result(string words) => Json(
            "auc --label y --sampling-weight w --stratum h --cluster u --method wald",
            [.. words.Split(' ').Select(Placed)]).Rows()[0];

        (JsonNode joined, JsonNode plain) = (Result($"{files} --id id"), Result("whole.csv --marker s"));

        Assert.Equal(3, joined.Number("df"));
        Assert.Equal(plain.Number("se"), joined.Number("se"), 1e-12);
        Assert.Equal(30, joined.Number("n_cases") + joined.Number("n_controls"));
    }

    [Fact]
    public void A_survey_reports_its_effective_sizes()
    {
        const string Survey = "y,s,w\n1,3,10\n1,1,30\n0,2,5\n0,0,5\n";

        JsonNode row = Pipe(Survey, "auc - --label y --sampling-weight w --null 0.5 --format json").Json.Row();

        Assert.Equal([0.625, 1.6, 2],
            "estimate effective_cases effective_controls".Split(' ').Select(key => Math.Round(row.Number(key), 12)));
        Assert.InRange(row.Number("p"), 0.05, 1);
        Pipe(Survey.Replace("30", "-30"), "auc - --label y --sampling-weight w").Fails(1, "row 3", "not a sampling weight");
    }
}
