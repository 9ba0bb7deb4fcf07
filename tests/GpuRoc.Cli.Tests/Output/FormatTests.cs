using System.Text.Json.Nodes;
using GpuRoc.Cli.Tests.Commands;
using GpuRoc.Cli.Wording;
using nietras.SeparatedValues;
using static GpuRoc.Cli.Tests.Commands.Runner;

namespace GpuRoc.Cli.Tests.Output;

public sealed class FormatTests
{
    private static string Named(string name) => $"y,\"{name.Replace("\"", "\"\"")}\"\n0,5\n0,3\n0,4\n1,2\n1,4\n1,1\n";

    private static List<Dictionary<string, string>> ReadCsv(string text)
    {
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(text);
        List<Dictionary<string, string>> rows = [];
        while (reader.MoveNext())
        {
            rows.Add(reader.Header.ColNames.ToDictionary(name => name, name => reader.Current[name].ToString()));
        }

        return rows;
    }

    [Theory]
    [InlineData($"report {Ovarian} --margin 0.2 --resamples 200")]
    [InlineData($"threshold {Dmd} --prevalence 0.1")]
    [InlineData("simulate examples/studies/calibrated-holdout.toml --runs 20")]
    public void CSV_and_JSON_hold_the_same_rows_to_the_last_digit(string line)
    {
        JsonNode[] json = Json(line).Rows();
        List<Dictionary<string, string>> csv = ReadCsv(Run($"{line} --format csv").Text);
        Assert.Equal(json.Length, csv.Count);
        Assert.All(json.Zip(csv), pair => Assert.All(pair.Second.Where(cell => cell.Key != "note"), cell =>
            Assert.Equal($"{pair.First[cell.Key]}", cell.Value is "Inf" or "-Inf" ? "" : cell.Value, ignoreCase: true)));
    }

    [Fact]
    public void An_infinite_limit_is_null_in_JSON_with_its_sign_in_the_note()
    {
        // Three controls cannot bound their own 90% quantile from above.
        const string Line = "sensitivity - --label y --marker x --specificity 0.9 --format";
        JsonNode row = Pipe(Named("x"), Line, "json").Json.Row();
        Assert.Null(row["cutoff_upper"]);
        Assert.EndsWith("cutoff_upper is Inf.", row.Word("note"));
        Assert.Equal("Inf", ReadCsv(Pipe(Named("x"), Line, "csv").Text)[0]["cutoff_upper"]);
    }

    [Fact]
    public void Exported_names_are_exact()
    {
        using var scratch = new TempFolder();
        const string Study = "name = '-1, or so'\nstatistic = 'auc'\nauc = 0.8\nsizes = [[5, 5]]\nruns = 2";

        Pipe(Named("-old"), "auc - --label y --method percentile --replicates", scratch["drawn.csv"]).Succeeds();
        Pipe(Study, "simulate - --samples", scratch["samples.csv"]).Succeeds();

        Assert.Equal("-old", File.ReadLines(scratch["drawn.csv"]).First());
        Assert.Equal("-1, or so", ReadCsv(File.ReadAllText(scratch["samples.csv"]))[0]["scenario"]);
    }

    [Theory]
    [InlineData("=SUM(A1)", "'=SUM(A1)")]
    [InlineData("+ve", "'+ve")]
    [InlineData("-log p", "'-log p")]
    [InlineData("@risk", "'@risk")]
    [InlineData("CA \"19-9\", µg", "CA \"19-9\", µg")]
    public void A_name_stays_text_in_CSV_and_exact_in_JSON(string name, string cell)
    {
        Assert.Equal(cell, ReadCsv(Pipe(Named(name), "auc - --label y --marker 2 --format csv").Text)[0]["marker"]);
        Assert.Equal(name, Pipe(Named(name), "auc - --label y --marker 2 --format json").Json.Row().Word("marker"));
    }

    [Theory]
    [InlineData("table")]
    [InlineData("csv")]
    [InlineData("json")]
    public void A_name_cannot_steer_the_terminal(string format)
    {
        Outcome run = Pipe(Named("a\e[2Jb\u009b"), $"auc - --label y --marker 2 --format {format}");
        Assert.Contains("[2Jb", run.Text);
        Assert.Contains("[2Jb", run.Error);
        Assert.DoesNotContain(run.Output + run.Error, c => char.IsControl(c) && c != '\n');
    }

    [Fact]
    public void Colour_needs_a_terminal_and_yields_to_NO_COLOR()
    {
        bool Coloured(Runner cli) => (cli with { Input = Named("x") }).Call("auc - --label y --marker x").Succeeds() is var run
            && (run.Output.Contains('\e') || run.Error.Contains('\e'));
        Assert.True(Coloured(new Runner { Width = 80 }));
        Assert.False(Coloured(new Runner()));
        Assert.False(Coloured(new Runner { Width = 80, Variables = { ["NO_COLOR"] = "1" } }));
        Assert.False(Coloured(new Runner { Width = 80, Variables = { ["TERM"] = "dumb" } }));
    }

    [Fact]
    public void A_narrow_terminal_loses_no_figure()
    {
        var narrow = new Runner
        {
            Width = 48,
            Input = File.ReadAllText(Repository.PathOf("examples/ovarian.csv")),
            Variables = { ["NO_COLOR"] = "1" },
        };
        const string Line = "report - --label popind --marker alb --marker tp --marker kg --resamples 200";
        string split = narrow.Call(Line).Text, wide = (narrow with { Width = null }).Call(Line).Text;
        Assert.Contains(wide.Split('\n'), line => line.Length > 48);
        Assert.All(split.Split('\n'), line => Assert.True(line.Length <= 48, line));
        Assert.Equal(wide.Split().Distinct().Order(), split.Split().Distinct().Order());
    }

    [Theory]
    [InlineData("abc", 3)]
    [InlineData("白蛋白", 6)]
    [InlineData("e\u0301", 1)]
    public void Width_counts_terminal_cells(string text, int cells) => Assert.Equal(cells, PlainText.Width(text));

    [Fact]
    public void Thousands_of_like_warnings_are_cut_short_but_kept_in_JSON()
    {
        string Row(string label, int score) => label + string.Concat(Enumerable.Repeat($",{score}", 30)) + "\n";
        string data = $"y,{string.Join(',', Enumerable.Range(1, 30).Select(k => $"m{k}"))}\n"
            + Row("0", 9) + Row("0", 3) + Row("0", 7) + Row("1", 1) + Row("1", 4) + Row("1", 2);
        Outcome run = Pipe(data, "auc - --label y --format json");
        Assert.Equal(30, run.Json.Rows("warnings").Count(warning => $"{warning}".Contains("--lower-is-positive")));
        Assert.Equal(10, run.Error.Split('\n').Count(line => line.Contains("--lower-is-positive")));
        Assert.Contains($"{run.Json.Rows("warnings").Length - 10} more", run.Error);
    }

    [Theory]
    [InlineData("sensitivity - --specificity 0.9", "--method calibrated")]
    [InlineData("pauc - --fpr 0,0.4 --model normal", "--power auto or --model empirical")]
    public void A_warning_names_the_option_that_mends_it(string command, string advice)
    {
        // The cases are skewed, and nearly all lie above the controls.
        string data = "y,x\n" + string.Concat(Enumerable.Range(1, 20).Select(i => $"0,{i}\n1,{15 + Math.Pow(1.8, i)}\n"));
        Pipe(data, $"{command} --label y --marker x --format json").Json.Warns(advice);
    }

    [Fact]
    public void Progress_waits_then_shows_the_time_left_and_clears_its_line()
    {
        var (clock, screen) = (new Clock(), new StringWriter());
        using (var bar = new ProgressBar(screen, 40, clock))
        {
            bar.Report(0.4);
            Assert.Equal("", screen.ToString());
            clock.Seconds = 1;
            bar.Report(0.5);
            clock.Seconds = 33;
            bar.Report(0.625);
        }

        string[] lines = screen.ToString().Split('\r', StringSplitOptions.RemoveEmptyEntries);
        Assert.EndsWith("62%  1 min 36 s left", lines[1]);
        Assert.Equal(new string(' ', lines[1].Length), lines[2]);
        Assert.All(lines, line => Assert.True(line.Length < 40));
        Assert.Null(ProgressBar.On(new Terminal(Stream.Null, Stream.Null, screen)));
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
