using System.Text.Json.Nodes;
using GpuRoc.Cli.Tests.Commands;
using static GpuRoc.Cli.Tests.Commands.Made;

namespace GpuRoc.Cli.Tests.Input;

/// <summary>An exact name wins, a loose one that fits two is an error, and spellings are never merged in silence.</summary>
public class NameTests
{
    private const string Long = "auc - --label y --id id --long model";

    [Theory]
    [InlineData("C=1.0", "C=10")]
    [InlineData("1.0", "10.0")]
    [InlineData("2", "4")]
    [InlineData("S", "T")]
    [InlineData("a_b", "ab")]
    public void Only_the_model_that_is_named_is_reversed(string low, string high)
    {
        JsonNode[] rows = Json(TwoModels(low, high), Long, "--lower-is-positive", low).Rows();

        Assert.Equal([1, 1], rows.Select(row => row.Number("estimate")));
    }

    [Theory]
    [InlineData("C=1.0", "C=10", "c=10", "could be any of 'C=1.0' and 'C=10'")]
    [InlineData("s", "t", "s", "both a column and a model")]
    public void A_name_that_fits_two_is_refused(string low, string high, string given, string error) =>
        Assert.Contains(error, Runner.Pipe(TwoModels(low, high), Long, "--lower-is-positive", given).Error);

    [Fact]
    public void A_loose_name_that_fits_one_is_taken_and_a_loose_reference_that_fits_two_is_not()
    {
        Assert.All(Json(TwoModels("Old_Net", "new"), Long, "--lower-is-positive", "oldnet").Rows(), row =>
            Assert.Equal(1, row.Number("estimate")));
        Assert.Contains("could be any of",
            Runner.Pipe(TwoModels("a.b", "ab"), "compare - --label y --id id --long model --reference AB").Error);
    }

    [Fact]
    public void A_reader_is_not_taken_for_the_algorithm_whose_name_is_like_hers()
    {
        string[] readers = ["A.I.", "AI", "B.K."];
        string data = Csv("reader,id,y,s",
            readers.SelectMany((name, r) => Subjects(20, r).Select((row, id) => $"{name},{id},{row.Y},{row.S}")));

        JsonNode[] rows = Json(data, "readers - --label y --marker s --id id --reader reader --algorithm AI").Rows();

        Assert.Equal(["readers", "AI", null], rows.Select(row => row.Word("modality")));
        Assert.Equal((Made.Auc(Subjects(20, 0)) + Made.Auc(Subjects(20, 2))) / 2, rows[0].Number("estimate"), 1e-12);
        Assert.Equal(Made.Auc(Subjects(20, 1)), rows[1].Number("estimate"), 1e-12);
    }

    [Fact]
    public void A_column_scores_the_class_and_the_model_that_it_names_exactly()
    {
        const string Data = "c,p_a,p_b,P_a,P_b\na,.9,.1,.1,.9\na,.6,.4,.4,.6\nb,.2,.8,.8,.2\nb,.3,.7,.7,.3\n";

        Assert.Equal([1, 0], Json(Data, "multiclass - --label c --scores p_ --scores P_").Rows()
            .Where(row => row["class"] is null && row["contrast"] is null).Select(row => row.Number("estimate")));
        Json(Data, "multiclass - --label c --scores p_").Warns("left out in favour of 'p_a'");
        Assert.Contains("could score any of",
            Runner.Pipe("c,p_ab,p_c\na.b,1,0\na_b,1,0\nc,0,1\n", "multiclass - --label c --scores p_").Error);
    }

    [Theory]
    [InlineData("--by g", "a", "A")]
    [InlineData("--stratum g", "a", "A")]
    [InlineData("--cluster g", "7", "7.0")]
    public void Merged_spellings_get_a_notice(string role, string one, string other)
    {
        string data = Csv("y,s,g", Subjects(24).Select((row, i) => $"{row.Y},{row.S},{(i < 8 ? one : i < 16 ? other : "b")}"));

        Json(data, $"auc - --label y --marker s {role}").Warns($"In column 'g', '{one}' and '{other}' are taken as one value");
    }

    [Fact]
    public void Rows_without_a_group_are_counted_and_a_name_like_NA_can_be_kept()
    {
        string data = Csv("y,s,g", Subjects(30).Select((row, i) => $"{row.Y},{row.S},{(i < 10 ? "EU" : i < 28 ? "NA" : "")}"));

        JsonNode dropping = Json(data, "auc - --label y --by g"), keeping = Json(data, "auc - --label y --by g --not-missing NA");

        Assert.Equal((20, 20), (dropping.Row().Number("n_dropped"), dropping.Row().Number("n_ungrouped")));
        dropping.Warns("add --not-missing NA");
        Assert.Equal([("EU", 2.0), ("NA", 2.0)], keeping.Rows().Select(row => (row.Word("group"), row.Number("n_dropped"))));
    }

    [Theory]
    [InlineData("compare - --label y --marker s --id id --long run")]
    [InlineData("readers - --label y --marker s --id id --reader run")]
    public void A_column_with_a_value_for_each_row_is_refused_by_name(string command)
    {
        string data = Csv("id,run,y,s", Subjects(60_000).Select((row, i) => $"{i},r{i},{row.Y},{row.S}"));

        Assert.Contains("60,000 values of 'run'", Runner.Pipe(data, command).Error);
    }

    private static JsonNode Json(string data, string line, params string[] more) =>
        Runner.Pipe(data, line, [.. more, "--format", "json"]).Json;

    private static string TwoModels(string low, string high) =>
        Csv("id,model,y,s",
            Enumerable.Range(0, 4).SelectMany(i => new[] { $"{i},{low},{i / 2},{-i}", $"{i},{high},{i / 2},{i}" }));
}
