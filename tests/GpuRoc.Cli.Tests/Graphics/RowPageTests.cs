using System.Text.Json.Nodes;
using GpuRoc.Cli.Tests.Commands;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Graphics;

public sealed class RowPageTests : IDisposable
{
    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData($"precision {Dmd} --recall 0.5,0.8", "Precision at a recall of 0.5 and 0.8")]
    [InlineData($"report {Dmd} --precision", "the average precision")]
    [InlineData($"multiclass {Classes} --average hand-till", "Hand DJ, Till RJ")]
    [InlineData($"readers {Readers}", "Hillis SL")]
    [InlineData($"report {Dmd} --sampling-weight id", "as a survey, with id as the sampling weight")]
    public void The_page_has_every_interval_and_says_how_it_was_found(string line, string phrase)
    {
        string page = Run($"{line} --format html").Text;

        Assert.Contains(phrase, page);
        Assert.All(Json(line).Rows(), row => Assert.Contains($"{Math.Abs(row.Number("upper")):0.0000}", page));
    }

    [Fact]
    public void The_area_under_the_drawn_curve_is_the_average_precision()
    {
        (JsonNode result, Picture picture) = Plotted($"precision {Dmd}");

        // A pixel is 1/380 of the axis.
        Assert.Equal(result.Row().Number("estimate"), AreaUnderCurve(picture), 1 / 380.0);
        Assert.Equal(67 / 194.0, picture.Up(Assert.Single(picture.Shapes("chance"))[0].Y), 1 / 380.0);
    }

    [Fact]
    public void The_area_under_a_surveys_drawn_curve_is_its_AUC()
    {
        (JsonNode result, Picture picture) = Plotted($"report {Dmd} --sampling-weight id");

        // An ROC curve is drawn from right to left.
        Assert.Equal(result.Rows()[0].Number("estimate"), -AreaUnderCurve(picture), 1 / 380.0);
        Assert.Equal(49, Assert.Single(picture.Shapes("lower")).Length);
    }

    [Fact]
    public void Each_reader_is_a_line_across_the_modalities()
    {
        (JsonNode result, Picture picture) = Plotted($"readers {Readers}");

        Assert.Equal(
            result.Rows("readers").GroupBy(row => row.Word("reader")).SelectMany(own => own)
                .Select(row => row.Number("estimate")),
            picture.Shapes("reader").SelectMany(line => line).Select(spot => picture.Up(spot.Y)),
            (a, b) => Math.Abs(a - b) < 0.001);
    }

    private static double AreaUnderCurve(Picture picture)
    {
        (double X, double Y)[] curve = Assert.Single(picture.Shapes("curve"));
        return curve.Zip(curve.Skip(1), (a, b) =>
            (picture.Across(b.X, "0.2", "0.8") - picture.Across(a.X, "0.2", "0.8")) * picture.Up((a.Y + b.Y) / 2)).Sum();
    }

    private (JsonNode, Picture) Plotted(string line) =>
        (Json(line, "--plot", scratch["plot.svg"]), new Picture(File.ReadAllText(scratch["plot.svg"])));
}
