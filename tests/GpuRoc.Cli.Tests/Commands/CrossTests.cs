using System.Text.Json.Nodes;

namespace GpuRoc.Cli.Tests.Commands;

/// <summary>Every statistic with every design and every way to run it. A pair works, or says why it has no meaning.</summary>
public sealed class CrossTests : IDisposable
{
    private const string Models = "auc = [0.8, 0.7, 0.75]\nclass_shares = [0.3, 0.3, 0.4]\nrows = 90";
    private const string Two = "--label y --marker a0", Marker = "auc = 0.8\nsizes = [[40, 50]]";

    /// <summary>Each statistic's input, its options with a method that draws, and its population.</summary>
    private static readonly Dictionary<string, (string Input, string Options, string Population)> Statistics = new()
    {
        ["auc"] = (Two, "--method percentile", Marker),
        ["sensitivity"] = (Two, "--specificity 0.8 --method percentile", Marker),
        ["specificity"] = (Two, "--sensitivity 0.8 --method percentile", Marker),
        ["pauc"] = (Two, "--fpr 0,0.4 --method percentile", Marker),
        ["curve"] = (Two, "--specificity 0.5,0.8", Marker),
        ["threshold"] = (Two, "--method percentile", Marker),
        ["threshold, given"] = (Two, "--cutoff 0.5 --method percentile", Marker),
        ["precision"] = (Two, "--method percentile", Marker),
        ["compare"] = ($"{Two} --marker b0", "--method bootstrap", "auc = [0.8, 0.7]\nsizes = [[40, 50]]"),
        ["multiclass"] = ("--label class --scores a", "--method percentile", Models),
        ["readers"] = ("--label y --scores r", "--covariance bootstrap", $"{Marker}\nreaders = 3"),
    };

    private static readonly Dictionary<(string, string), string> Reasons = new()
    {
        [("threshold", "survey")] = "moves in leaps",
        [("threshold", "simulated survey")] = "moves in leaps",
        [("readers", "survey")] = "equal chance",
        [("readers", "simulated survey")] = "equal chance",
        [("curve", "comparison")] = "can cross",
        [("threshold", "comparison")] = "different places on the curves",
    };

    private readonly TempFolder temp = new();

    public static TheoryData<string> Names => [.. Statistics.Keys];

    public void Dispose() => temp.Dispose();

    [Fact]
    public void No_statistic_is_left_out() =>
        Assert.Equal(TopicList.All.Select(topic => topic.Name).Order(), Statistics.Keys.Select(CommandOf).Distinct().Order());

    [Theory]
    [MemberData(nameof(Names))]
    public void Weights_clusters_and_surveys(string name)
    {
        JsonNode[] plain = Run(name, Rows()).Json.Rows();

        Same(Run(name, Rows().SelectMany((row, i) => Enumerable.Repeat(row, Count(i)))).Json.Rows(),
            Run(name, Rows(), "--weight count").Json.Rows());
        Same(plain, Sound(Run(name, Rows(), "--cluster unit").Json), "estimate");
        if (!IsRefused(
            name, "survey", Run(name, Rows(), "--sampling-weight weight --stratum stratum --cluster unit"), out JsonNode survey))
        {
            Assert.All(Sound(survey), row => Assert.True(row.AsObject().ContainsKey("df")));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_groups_estimates_are_those_of_its_rows(string name) => Same(
        Run(name, Rows().Where((_, i) => i % 5 < 2)).Json.Rows(),
        [.. Sound(Run(name, Rows(), "--by group").Json).Where(row => row.Word("group") == "a")], "estimate");

    [Theory]
    [MemberData(nameof(Names))]
    public void Comparisons(string name)
    {
        (string input, string options, _) = Statistics[name];
        string command = CommandOf(name), table = Table(Rows());
        string line = command switch
        {
            "multiclass" => $"{command} - {input} --scores b",
            "readers" => $"{command} - {input} --scores t",
            "compare" => $"compare - {Two} --by group --cluster unit",
            _ => $"compare - {input} --marker b0 --statistic {command} {options.Replace("--method percentile", "")}",
        };

        if (!IsRefused(name, "comparison", Runner.Pipe(table, $"{line} --format json"), out JsonNode result))
        {
            Assert.Contains(Sound(result), row => row["contrast"] is not null && row.Number("p_adjusted") is >= 0 and <= 1);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Shards_merge_into_the_same_result_and_its_page(string name)
    {
        string folder = temp["work"];
        Array.ForEach([0, 1], shard => Run(name, Rows(), $"--checkpoint {folder} --shard {shard}/2").Succeeds());

        JsonNode merged = Runner.Json($"merge {folder} --also {temp["page.html"]}");

        Assert.Equal(Run(name, Rows()).Json.Results(), merged.Results());
        Assert.Contains(
            Wording.Numbers.Fixed(merged.Rows()[0].Number("estimate")).TrimStart('-'), File.ReadAllText(temp["page.html"]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Simulations(string name)
    {
        string keys = string.Concat(Statistics[name].Options.Split("--", StringSplitOptions.RemoveEmptyEntries)
            .Select(option => option.Trim().Split(' ')).Select(pair => $"{pair[0]} = \"{pair[1]}\"\n"));
        string study = $"statistic = \"{CommandOf(name)}\"\nruns = 20\n{keys}{Statistics[name].Population}\n";

        foreach ((string design, string more) in new[] { ("", ""), ("", "clusters = 15"), ("survey", "weight_spread = 0.5") })
        {
            string drawn = name == "curve" && design == "survey" ? "" : "--resamples 50";
            Outcome outcome = Runner.Pipe(study + more, $"simulate - --format json {drawn}");
            if (!IsRefused(name, $"simulated {design}", outcome, out JsonNode result))
            {
                Assert.All(result.Rows(), row => Assert.InRange(row.Number("coverage"), 0.5, 1));
            }
        }
    }

    private static string CommandOf(string name) => name.Split(',')[0];

    private static int Count(int row) => row % 3;

    private static IEnumerable<string> Rows()
    {
        var random = new Random(1);
        string Row(int i, int kind)
        {
            IEnumerable<double> ofClasses = Enumerable.Range(0, 6).Select(k => (k % 3 == kind ? 1 : 0) + random.Normal());
            IEnumerable<double> ofReaders = Enumerable.Range(0, 6).Select(_ => (kind == 0 ? 1 : 0) + random.Normal());
            return $"{kind},{(kind == 0 ? 1 : 0)},{(i % 5 < 2 ? 'a' : 'b')},{Count(i)},{i / 4},{i / 24},{1 + (i % 7)},"
                + string.Join(',', ofClasses.Concat(ofReaders).Select(score => $"{score:F3}"));
        }

        return [.. Enumerable.Range(0, 240).Select(i => Row(i, random.Next(3)))];
    }

    private static string Table(IEnumerable<string> rows) =>
        Made.Csv("class,y,group,count,unit,stratum,weight,a0,a1,a2,b0,b1,b2,r1,r2,r3,t1,t2,t3", rows);

    private static Outcome Run(string name, IEnumerable<string> rows, string more = "")
    {
        string drawn = name == "curve" && more.Contains("--stratum") ? "" : "--resamples 200";
        return Runner.Pipe(
            Table(rows), $"{CommandOf(name)} - {Statistics[name].Input} {Statistics[name].Options} {drawn} --format json {more}");
    }

    private static bool IsRefused(string name, string feature, Outcome outcome, out JsonNode result)
    {
        bool refused = Reasons.TryGetValue((name, feature), out string reason);
        result = refused ? null : outcome.Json;
        if (refused)
        {
            outcome.Fails(2, reason);
        }

        return refused;
    }

    private static JsonNode[] Sound(JsonNode document)
    {
        Assert.NotEmpty(document.Rows());
        Assert.All(document.Rows(), row => Assert.True(row.Number("lower") < row.Number("upper"), row.ToJsonString()));
        return document.Rows();
    }

    private static void Same(JsonNode[] expected, JsonNode[] found, string keys = "estimate lower upper") => Assert.Equal(
        expected.SelectMany(row => keys.Split(' ').Select(row.Number)),
            found.SelectMany(row => keys.Split(' ').Select(row.Number)),
        (a, b) => Math.Abs(a - b) < 1e-10);
}
