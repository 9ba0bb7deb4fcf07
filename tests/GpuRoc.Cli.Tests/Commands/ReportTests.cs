using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Commands;

public sealed class ReportTests
{
    [Fact]
    public void A_report_holds_the_rows_of_the_single_commands_or_their_calibrated_limits()
    {
        string[] commands = ["auc", "sensitivity --specificity 0.8,0.9,0.95", "pauc --fpr 0,0.2 --method bca", "compare"];
        JsonNode[] single = [.. commands.SelectMany(command => Json($"{command} {Ovarian}").Rows())];

        JsonNode report = Json($"report {Ovarian}");

        Assert.Equal(single.Length, report.Rows().Length);
        Assert.Contains(single, row => row["calibrated_lower"] is not null);
        Assert.DoesNotContain("too rarely", report["warnings"].ToJsonString());
        Assert.All(single.Zip(report.Rows()), pair =>
        {
            (JsonNode usual, JsonNode shown) = pair;
            if (usual["calibrated_lower"] is null)
            {
                Assert.Equal(usual.ToJsonString(), shown.ToJsonString());
                return;
            }

            Assert.Equal(
                ("calibrated", usual.Number("calibrated_lower"), usual.Number("calibrated_upper")),
                (shown.Word("method"), shown.Number("lower"), shown.Number("upper")));
        });
    }

    [Fact]
    public void Pointwise_limits_stay_open_along_the_top_edge()
    {
        // Every case lies above half of the controls, so BTII sees no variation at low specificities.
        string data = "y,x\n" + string.Concat(Enumerable.Range(0, 40).Select(i => $"0,{i}\n1,{i + 30.5}\n"));
        string page = Pipe(data, "report - --label y --marker x --resamples 500 --format html").Text;

        double[] Heights(string role) =>
        [
            .. Regex.Matches(Regex.Match(page, $"class=\"{role}\" d=\"[^\"]*").Value, @",([\d.]+)")
                .Select(point => double.Parse(point.Groups[1].Value, CultureInfo.InvariantCulture)),
        ];
        Assert.All(Heights("lower").Zip(Heights("upper")), heights => Assert.True(heights.First > heights.Second + 10));
        Assert.Equal(49, Heights("lower").Length);
        Assert.Contains("pointwise calibrated limits", page);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(4, 6)]
    [InlineData(12, 12)]
    [InlineData(210, 0)]
    public void Any_number_of_markers_gives_a_page(int markers, int contrasts)
    {
        var random = new Random(markers);
        string data = $"y,{string.Join(',', Enumerable.Range(1, markers).Select(k => $"m{k}"))}\n"
            + string.Concat(Enumerable.Range(0, 40)
            .Select(i =>
                $"{i % 2},{string.Join(',', Enumerable.Range(1, markers).Select(_ => random.Next(100) + (i % 2 * 40)))}\n"));
        JsonNode document = Pipe(data, "report - --label y --resamples 100 --format json").Json;
        Assert.Equal(5 * markers, document.Rows().Count(row => row["contrast"] is null));
        Assert.Equal(contrasts, document.Rows().Count(row => row["contrast"] is not null));

        string page = Pipe(data, "report - --label y --resamples 100 --format html").Text;
        Assert.Contains("gpuroc report - --label y --resamples 100", page);
        Assert.Equal(markers > 100, page.Contains("The markers were not compared"));
    }

    [Fact]
    public void An_analysis_that_the_data_cannot_give_is_left_out_with_the_reason()
    {
        JsonNode document =
            Pipe("y,x\n0,1\n0,2\n0,3\n1,2.5\n1,4\n1,Inf\n", "report - --label y --marker x --model normal --format json").Json;
        Assert.Equal(["auc", "sensitivity"], document.Rows().Select(row => row.Word("statistic")).Distinct());
        document.Warns("is left out. standard input, row 7");
    }

    [Theory]
    [InlineData($"report {Dmd}", "ROC curves")]
    [InlineData($"curve {Dmd}", "ROC curves")]
    [InlineData($"compare {Ovarian}", "Adjusted p")]
    [InlineData($"threshold {Dmd}", "Specificity")]
    [InlineData("simulate examples/studies/calibrated-holdout.toml --runs 20", "wide normal")]
    [InlineData("plan --auc 0.8 --lower-limit 0.6 --runs 200", "ases")]
    public void Plots_are_written_beside_the_result(string line, string text)
    {
        using var scratch = new TempFolder();
        Assert.NotEmpty(Run($"{line} --plot", scratch["plot.svg"]).Text);
        Assert.Contains(text, System.Xml.Linq.XDocument.Load(scratch["plot.svg"]).ToString());
    }
}
