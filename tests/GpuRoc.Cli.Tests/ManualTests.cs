using System.Globalization;
using System.Text.RegularExpressions;
using GpuRoc.Cli.Tests.Commands;

namespace GpuRoc.Cli.Tests;

/// <summary>The output, the pictures and the figures that the manual shows are those of today's program.</summary>
public partial class ManualTests
{
    [Theory]
    [InlineData("README.md", 1)]
    [InlineData("docs/worked-study.md", 4)]
    public void What_a_page_shows_is_what_its_commands_print(string page, int examples)
    {
        using var scratch = new TempFolder();
        MatchCollection shown = Example().Matches(File.ReadAllText(Repository.PathOf(page)));

        Assert.Equal(examples, shown.Count);
        Assert.All(shown, example =>
        {
            string[] words = example.Groups["command"].Value.Split(" --plot artifacts/");
            Outcome outcome = Runner.Run(words[0], words.Length > 1 ? ["--plot", scratch[words[1]]] : []);
            string[] lines = example.Groups["output"].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            Assert.All(lines, line => Assert.Contains($"\n{line}\n", $"\n{outcome.Error}{outcome.Text}"));
            Assert.All(words[1..], plot =>
                Assert.Equal(File.ReadAllText(Repository.PathOf($"docs/{plot}")), File.ReadAllText(scratch[plot]),
                    ignoreLineEndingDifferences: true));
        });
    }

    [Fact]
    public void The_worked_studys_paragraph_has_its_estimates_and_limits_in_order()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/worked-study.md"));
        string paragraph = string.Concat(page.Split('\n').Where(line => line.StartsWith('>'))).Replace('−', '-');
        IEnumerable<string> rows = page.Split('\n').Where(line => line.Contains("  calibrated  ") && line.Contains(')')).Take(5);

        // The fourth number of a row is its standard error, which the paragraph leaves out.
        Assert.Equal(
            rows.SelectMany(row => Figure().Matches(row).Where((_, place) => place != 3))
                .Select(figure => $"{double.Parse(figure.Value, CultureInfo.InvariantCulture):0.00}"),
            Figure().Matches(paragraph).Select(figure => figure.Value));
    }

    [Fact]
    public void Every_link_leads_to_a_page_and_a_heading()
    {
        string[] pages = [Repository.PathOf("README.md"), Repository.PathOf("hardware.md"),
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];

        Assert.All(pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
        {
            string target =
                link.Groups["file"].Length > 0 ? Path.Combine(Path.GetDirectoryName(page), link.Groups["file"].Value) : page;
            Assert.True(Path.Exists(target), link.Value);
            Assert.True(!link.Groups["heading"].Success || File.ReadLines(target).Any(line => line.StartsWith('#')
                && line.TrimStart('#', ' ').Replace(",", "").Replace("#", "").Replace(' ', '-').Equals(
                    link.Groups["heading"].Value, StringComparison.OrdinalIgnoreCase)),
                link.Value);
        }));
    }

    [GeneratedRegex(@"```sh\n(gpuroc|dotnet run .* --) (?<command>.*)\n[^`]*```\n\n```output\n(?<output>[^`]*)```")]
    private static partial Regex Example();

    [GeneratedRegex(@"-?\d\.\d+")]
    private static partial Regex Figure();

    [GeneratedRegex(@"\]\((?!https:)(?<file>[^)#]*)(#(?<heading>[^)]*))?\)")]
    private static partial Regex Link();
}
