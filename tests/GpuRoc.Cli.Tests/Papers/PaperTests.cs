using System.Text.Json.Nodes;
using GpuRoc.Cli.Tests.Commands;

namespace GpuRoc.Cli.Tests.Papers;

/// <summary>
/// The shipped studies against the papers' simulation tables. printed.csv holds every printed row that an independent
/// implementation also reproduced; docs/validation.md lists the others.
/// </summary>
public class PaperTests
{
    private const double Errors = 4;

    [Theory]
    [InlineData("zhou-qin-2003", 38)]
    [InlineData("yue-2011", 72)]
    public void Every_printed_row_is_matched_within_four_monte_carlo_errors(string study, int count) => Matches(study, count);

    /// <summary>It is slow, so .ci/run asks for it by name.</summary>
    [Fact(Explicit = true)]
    public void Every_row_of_Suns_tables_is_matched_too() => Matches("sun-2008", 467);

    [Fact]
    public void Yues_figures_show_what_her_text_says_of_them()
    {
        // Section 4.5.1: at 25 + 25, Wald covers under the target range of 0.9365 in half the sets, and arcsinh does better.
        JsonNode[] rows =
            Runner.Json("simulate examples/studies/yue-2011.toml --runs 200", "--scenario", "Figure 4.5 rho 0.5").Rows();
        JsonNode wald = rows.Single(row => row.Word("method") == "wald");
        JsonNode arcsinh = rows.Single(row => row.Word("method") == "arcsinh");

        Assert.True(wald.Number("coverage") + (Errors * wald.Number("coverage_se")) < 0.9365);
        Assert.InRange(arcsinh.Number("coverage"), 0.9365, 0.9635);
    }

    /// <summary>The method's targets for coverage and length, in the 20 scenarios of Zhou and Qin.</summary>
    [Fact]
    public void The_calibrated_interval_covers_at_little_more_length_than_btii()
    {
        const string Options = "--method calibrated,btii --resamples exact --clip yes";
        JsonNode[] rows = Runner.Json($"simulate examples/studies/zhou-qin-2003.toml {Options}").Rows();

        Assert.Equal(40, rows.Length);
        Assert.All(rows.Chunk(2), pair => Assert.InRange(pair[0].Number("coverage"), 0.93, 1));
        Assert.InRange(rows.Chunk(2).Average(pair => pair[0].Number("mean_length") / pair[1].Number("mean_length")), 1, 1.1);
    }

    private static void Matches(string study, int count)
    {
        string table = Repository.PathOf("tests/GpuRoc.Cli.Tests/Papers/printed.csv");
        string[][] lines = [.. File.ReadLines(table).Select(line => line.Split(','))];
        Dictionary<string, string>[] printed =
            [.. lines.Where(line => line[0] == study).Select(line => lines[0].Zip(line).ToDictionary())];
        string[] scenarios =
            [.. printed.Select(row => row["scenario"]).Distinct().SelectMany(name => new[] { "--scenario", name })];

        JsonNode[] simulated = Runner.Json($"simulate examples/studies/{study}.toml", scenarios).Rows();

        Assert.Equal(count, printed.Length);
        Assert.Empty(printed.SelectMany(row => Misses(row, simulated.Single(ours => IsSameCell(row, ours)))));
    }

    private static bool IsSameCell(Dictionary<string, string> printed, JsonNode ours) =>
        ((string[])["scenario", "n_cases", "n_controls", "fpr_to", "level", "method"]).All(key => printed[key] == $"{ours[key]}");

    private static IEnumerable<string> Misses(Dictionary<string, string> printed, JsonNode ours)
    {
        double Printed(string key) => double.Parse(printed[key], null);
        double theirRuns = Printed("runs"), ourRuns = ours.Number("runs");
        var checks = new List<(string Key, double Ours, double Tolerance)> { ("truth", ours.Number("truth"), 1e-9) };
        foreach (string key in ((string[])["coverage", "lower_error", "upper_error"]).Where(key => printed[key] != ""))
        {
            double pooled = ((theirRuns * Printed(key)) + (ourRuns * ours.Number(key))) / (theirRuns + ourRuns);
            checks.Add((key, ours.Number(key), Errors * Math.Sqrt(pooled * (1 - pooled) * ((1 / theirRuns) + (1 / ourRuns)))));
        }

        double lengthError = ours.Number("mean_length_se") * Math.Sqrt(1 + (ourRuns / theirRuns));
        double rounding = 0.5 * Math.Pow(10, -Printed("length_decimals"));
        checks.Add(("length", ours.Number("mean_length"), (Errors * lengthError) + rounding));
        return checks.Where(check => !(Math.Abs(check.Ours - Printed(check.Key)) <= check.Tolerance))
            .Select(check => $"{string.Join(',', printed.Values)}: {check.Key} is {check.Ours}, allowed ±{check.Tolerance}");
    }
}
