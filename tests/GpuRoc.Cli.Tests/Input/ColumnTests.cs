using GpuRoc.Cli.Input;
using static GpuRoc.Cli.Tests.Input.Load;

namespace GpuRoc.Cli.Tests.Input;

public class ColumnTests
{
    [Theory]
    [InlineData("1", "0")]
    [InlineData("1.0", "0,0")]
    [InlineData("TRUE", "false")]
    [InlineData(" Yes", "NO ")]
    [InlineData("case", "Control")]
    [InlineData("1", "-1")]
    [InlineData("+", "-")]
    public void A_plain_pair_of_classes_is_inferred_in_either_order(string positive, string negative)
    {
        Assert.Equal([true, false], Text($"ill;x\n{positive};1\n{negative};2\n").Data.IsCase);
        Assert.Equal([false, true], Text($"ill;x\n{negative};1\n{positive};2\n").Data.IsCase);
    }

    [Fact]
    public void Spellings_of_a_class_are_one_class()
    {
        LoadedData loaded = Text("ill,x\nTRUE,1\n1.0,2\n1,3\n0,4\nfalse,5\n");
        Assert.Equal([true, true, true, false, false], loaded.Data.IsCase);
        Assert.Equal(("1", "0"), (loaded.Positive, loaded.Negative));
    }

    [Fact]
    public void Other_pairs_ask_and_then_hold_in_every_group()
    {
        const string Rows = "ill,x,site\n2,1,a\n4,2,a\n4,3,b\n2,4,b\n";
        Faults(Rows, Ill with { By = "site" }, "'2' (2 rows) and '4' (2 rows)", "--positive");
        Assert.Equal([false, true, true, false], Text(Rows, Ill with { By = "site", Positive = ["4.0"] }).Data.IsCase);
        Assert.Equal([false, true, true, false], Text(Rows, Ill with { Negative = ["2"] }).Data.IsCase);
    }

    [Fact]
    public void A_third_class_is_left_out_or_merged_only_when_asked()
    {
        const string Rows = "ill,x\ngood,1\npoor,2\nfair,3\ngood,4\npoor,5\n";
        Faults(Rows, Ill with { Positive = ["poor"] }, "row 4", "column 'ill'", "'fair' is a third class", "--negative");
        LoadedData two = Text(Rows, Ill with { Positive = ["poor"], Negative = ["good"] });
        Assert.Equal([1, 2, 4, 5], two.Scores());
        Assert.Equal(1, two.Dropped);
        two.Notes("'fair' (1 row)");
        Assert.Equal([false, true, true, false, true], Text(Rows, Ill with { Positive = ["poor", "fair"] }).Data.IsCase);
        Faults(Rows, Ill with { Positive = ["por"] }, "Did you mean 'poor'?");
        Faults(Rows, Ill with { Positive = ["poor", "fair", "good"] }, "no class left for the controls");
        Fails(2, () => Text(Rows, Ill with { Positive = ["poor"], Negative = ["Poor"] }), "both");
    }

    [Fact]
    public void One_class_lists_the_values_found() => Faults("ill,x\n1,1\n1,2\n", Ill, "only one class: '1' (2 rows)");

    [Fact]
    public void Rows_without_a_role_are_dropped_and_counted_by_group()
    {
        LoadedData loaded = Text(
            "ill,x,site,who,n\n1,1,a,p,2\n,2,a,p,1\n0,3,,q,1\n0,4,B,NA,1\n0,5,b,q,\n0,6,b,Q,0\n1,,1.0,q,3.0\n",
            Ill with { By = "site", Cluster = "who", Weight = "n" });
        Assert.Equal([1, 6, double.NaN], loaded.Scores());
        Assert.Equal(["a", "B", "1"], loaded.Data.Groups);
        Assert.Equal(["p", "Q", "q"], loaded.Data.Clusters);
        Assert.Equal([2, 0, 3], loaded.Data.Weights);
        Assert.Equal([4, 1, 1, 2, 0],
            [loaded.Dropped, loaded.Ungrouped, .. new[] { "a", "B", "1" }.Select(name => loaded.DroppedByGroup[name])]);
        Assert.Equal(4, loaded.Notices.Count(notice => notice.Kind == "dropped_rows"));
        loaded.Notes("no value in 'who' (row 5)");
    }

    [Theory]
    [InlineData("0.5", "whole number")]
    [InlineData("-1", "whole number")]
    [InlineData("Inf", "whole number")]
    [InlineData("many", "not a number")]
    [InlineData("<5", "not a number")]
    [InlineData("1,000", "--decimal")]
    [InlineData("1,234", "--decimal")]
    public void A_weight_must_be_a_count(string weight, string cause) =>
        Faults($"ill\tx\tw\n0\t1\t1\n1\t2\t{weight}\n", Ill with { Weight = "w" }, "row 3", "column 'w'", cause);

    [Fact]
    public void Default_markers_are_the_numeric_columns_and_the_rest_are_named()
    {
        LoadedData loaded = Text("patientID,No.,lipid,name,ill,late,gone,test,index\n"
            + "7,1,5,a,0,,,TRUE,0.5\n9,3,6,b,1,,,FALSE,2\n8,2,7,9,1,4,,TRUE,1\n");
        Assert.Equal(["lipid", "late", "index"], loaded.Markers);
        Assert.Equal([double.NaN, double.NaN, 4], loaded.Scores(1));
        loaded.Notes(
            "'name' (text, with numbers in only 1 row), 'patientID' (row id), 'No.' (row id), 'gone' (empty) and 'test' (text)");
    }

    [Fact]
    public void Scores_that_happen_to_count_the_rows_stay_markers()
    {
        string rows = string.Concat(Enumerable.Range(1, 30).Select(row => $"{row},{row / 16}\n"));
        Assert.Equal(["score"], Text("score,ill\n" + rows).Markers);
        Assert.Equal(["x", "y"], Text("x,ill,y\n1,0,5\n2,0,6\n3,1,7\n").Markers);
    }

    [Fact]
    public void Named_markers_keep_their_order_and_may_be_ids_or_true_and_false()
    {
        LoadedData loaded = Text(
            "id,Kg Raw,ill,test,junk\n1,5,0,TRUE,1\n2,6,1,false,x\n",
            Ill with { Markers = ["4", "kg_raw", "ID"], LowerIsPositive = ["2"] });
        Assert.Equal(["test", "Kg Raw", "id"], loaded.Markers);
        Assert.Equal([1, 0], loaded.Scores());
        Assert.Equal([false, true, false], loaded.Data.Markers.Select(marker => marker.LowerIsPositive));
        Assert.Equal("Kg Raw", loaded.MarkerNamed("KG RAW", "--reference"));
        Fails(2, () => loaded.MarkerNamed("junk", "--reference"), "--reference", "not a marker");
        Assert.Empty(loaded.Notices);
    }

    [Fact]
    public void A_repeated_name_is_settled_by_number()
    {
        const string Rows = "ill,pk,pk,ck,CK\n0,1,2,3,4\n1,5,6,7,8\n";
        Faults(Rows, Ill, "more than one column named 'pk'", "--marker 2");
        Faults(Rows, Ill with { Markers = ["pk"] }, "numbers 2 and 3", "--marker 2");
        Assert.Equal(["pk (column 2)", "pk (column 3)"], Text(Rows, Ill with { Markers = ["2", "3"] }).Markers);
        Assert.Equal([4, 8], Text(Rows, Ill with { Markers = ["CK"] }).Scores());
    }

    [Theory]
    [InlineData("abl", "Did you mean 'alb'?")]
    [InlineData("comp", "Did you mean 'complete'?")]
    [InlineData("alb,tp", "once for each column")]
    [InlineData("8", "from 1 to 7")]
    [InlineData("glucose", "It has 'id', 'alb'")]
    public void An_unknown_column_gets_a_hint(string name, string hint) =>
        Faults(OvarianText, Ovarian with { Markers = [name] }, $"no column '{name}' for --marker", hint);

    [Fact]
    public void Options_that_contradict_each_other_are_usage_errors()
    {
        Fails(2, () => Text(OvarianText, Ovarian with { Label = null }), "--label", "'popind'");
        Fails(2, () => Text(OvarianText, Ovarian with { Markers = ["popind"] }), "both --label and --marker");
        Fails(2, () => Text(OvarianText, Ovarian with { Markers = ["alb", "2"] }), "twice");
        Fails(2, () => Text(OvarianText, Ovarian with { Markers = ["alb"], LowerIsPositive = ["tp"] }), "Add it with --marker");
        Fails(2, () => Text(OvarianText, Ovarian with { Sheet = "1" }), "--sheet does not apply");
    }
}
