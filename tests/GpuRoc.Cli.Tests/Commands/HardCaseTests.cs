using System.Text.Json.Nodes;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Commands;

/// <summary>Small inputs on which other ROC tools have failed, from the file to the printed result.</summary>
public sealed class HardCaseTests
{
    private static string Table(string controls, string cases) =>
        "y,x\n" + string.Concat(controls.Split(' ').Select(x => $"0,{x}\n"))
            + string.Concat(cases.Split(' ').Select(x => $"1,{x}\n"));

    private static JsonNode Analyse(string command, string controls, string cases) =>
        Pipe(Table(controls, cases), $"{command} - --label y --marker x --format json").Json;

    [Fact]
    public void Infinite_scores_are_ranked_but_not_modelled()
    {
        Assert.Equal(8 / 9.0, Analyse("auc", "1 2 3", "2.5 4 Inf").Row().Number("estimate"), 1e-15);
        Pipe(Table("1 2 3", "2.5 4 Inf"), "pauc - --label y --marker x --fpr 0,0.5 --model normal").Fails(1, "row 7, column 'x'");
    }

    [Fact]
    public void Neighbouring_doubles_are_distinct() =>
        Assert.Equal(1, Analyse("auc", "1 1", "1.0000000000000002 1.0000000000000002").Row().Number("estimate"));

    [Fact]
    public void The_direction_is_never_guessed()
    {
        Outcome run = Pipe(Table("3 4 5 6", "1 2 3 4"), "auc - --label y --marker x");
        Assert.Contains("0.1250", run.Text);
        Assert.Contains("--lower-is-positive x", run.Error);
        Assert.Equal(0.875, Analyse("auc --lower-is-positive x", "3 4 5 6", "1 2 3 4").Row().Number("estimate"));
    }

    [Fact]
    public void Perfect_separation_falls_back_to_the_score_interval()
    {
        JsonNode document = Analyse("auc", "1 2 3 4 5", "6 7 8 9 10"), row = document.Row();
        Assert.Equal((1, 1), (row.Number("estimate"), row.Number("upper")));
        Assert.Equal(0.6427, row.Number("lower"), 5e-5);
        document.Warns("separat");
    }

    [Fact]
    public void A_constant_marker_leaves_the_others_their_rows()
    {
        string data =
            "y,flat,x\n" + string.Concat(Enumerable.Range(0, 20).Select(i => $"{i % 2},7,{(i * 7 % 11) + (i % 2 * 3)}\n"));
        JsonNode document = Pipe(data, "auc - --label y --marker flat --marker x --method bca --format json").Json;
        JsonNode[] rows = document.Rows();
        Assert.Equal(0.5, rows[0].Number("estimate"));
        Assert.Null(rows[0]["lower"]);
        Assert.NotEmpty(rows[0].Word("note"));
        Assert.True(rows[1].Number("lower") < rows[1].Number("upper"));
        document.Warns("flat");
    }

    [Fact]
    public void One_case_has_an_estimate_and_one_class_is_an_error()
    {
        JsonNode row = Analyse("auc", "0 0.5 1.1", "1").Row();
        Assert.Equal(2 / 3.0, row.Number("estimate"), 1e-15);
        Assert.Null(row["lower"]);
        Assert.NotEmpty(row.Word("note"));
        Pipe("y,x\nwell,1\nwell,2\n", "auc - --label y --marker x").Fails(1, "well");
    }

    [Fact]
    public void A_target_that_lands_on_a_control_is_reached() => Assert.Equal(1,
        Analyse("sensitivity --specificity 0.9 --cutoff step", "1 2 3 4 5 6 7 8 9 10", "9.5 9.7 11 12").Row().Number("estimate"));

    [Fact]
    public void A_tie_across_the_bound_gives_the_exact_trapezoid() => Assert.Equal(0.035,
        Analyse("pauc --fpr 0,0.1", "0 0 0 0 0 0 0 0 1 1", "0 0 1 1 1 1 1 1 2 2").Row().Number("estimate"), 1e-12);

    [Theory]
    [InlineData("raw", 0.2)]
    [InlineData("normalized", 1)]
    [InlineData("mcclish", 1)]
    public void Every_partial_area_names_its_scale(string scale, double area)
    {
        JsonNode row = Analyse($"pauc --fpr 0,0.2 --scale {scale}", "1 2 3 4 5", "6 7 8 9 10").Row();
        Assert.Equal(area, row.Number("estimate"), 1e-12);
        Assert.Equal(scale, row.Word("scale"));
    }

    [Fact]
    public void Missing_values_are_dropped_by_marker_or_by_row_and_counted()
    {
        const string Data = "y,a,b\n0,1,2\n0,,3\n0,4,1\n0,2,\n0,3,5\n1,5,4\n1,3,\n1,6,6\n1,2,3\n,1,1\n";
        double[] Dropped(string command) =>
            [.. Pipe(Data, $"{command} - --label y --marker a --marker b --format json").Json.Rows()
                .Select(row => row.Number("n_dropped"))];
        Assert.Equal([2, 3], Dropped("auc"));
        Assert.Equal([4], Dropped("compare"));
    }

    [Fact]
    public void The_positive_class_never_comes_from_row_order()
    {
        const string Data = "y,g,x\n2,a,1\n4,a,5\n2,a,2\n4,a,6\n4,b,7\n2,b,3\n4,b,8\n2,b,4\n";
        Assert.Contains("--positive", Pipe(Data, "auc - --label y --marker x --by g").Error);
        Assert.Equal([1, 1], Pipe(Data, "auc - --label y --marker x --by g --positive 4 --format json").Json.Rows()
            .Select(row => row.Number("estimate")));
    }

    [Theory]
    [InlineData("auc --method all")]
    [InlineData("compare --statistic pauc --fpr 0,0.3 --method bootstrap")]
    public void Row_order_changes_nothing(string command)
    {
        string[] lines = File.ReadAllLines(Repository.PathOf("examples/ovarian.csv"));
        new Random(1).Shuffle(lines.AsSpan(1));
        Assert.Equal(Json($"{command} {Ovarian} --resamples 500").Results(),
            Pipe(string.Join('\n', lines),
                $"{command} {Ovarian.Replace("examples/ovarian.csv", "-")} --resamples 500 --format json").Json.Results());
    }

    [Fact]
    public void Duplicates_count_as_weights_do_but_not_within_clusters()
    {
        string rows = string.Concat(Enumerable.Range(0, 40).Select(i => $"{i % 2},p{i},2,{(i * 7 % 23) + (i % 2 * 5)}\n"));
        JsonNode Auc(string data, string options) =>
            Pipe("y,patient,w,x\n" + data, $"auc - --label y --marker x --format json {options}").Json.Row();
        JsonNode once = Auc(rows, ""), twice = Auc(rows + rows, "");
        Assert.Equal(twice.ToJsonString(), Auc(rows, "--weight w").ToJsonString());
        Assert.True(twice.Number("se") < 0.75 * once.Number("se"));
        Assert.Equal(once.Number("se"), Auc(rows + rows, "--cluster patient").Number("se"), 1e-12);
    }
}
