using GpuRoc.Cli.Commands;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Benchmarks;

/// <summary>
/// Jobs for the scale table that go through the whole command: a file is read, and every kind of output written.
/// </summary>
internal static class CommandScale
{
    private const string Survey = "--sampling-weight w --stratum stratum --cluster cluster";
    private const string Readings = "readers --label y --marker s --id id --reader reader --modality modality";

    public static Dictionary<string, (int Size, Func<int, Action> Prepare)> Jobs { get; } = new()
    {
        ["rows: `auc`"] = (200_000, rows => Job("auc", Rows(rows))),
        ["rows: `report`"] = (20_000, rows => Job("report --resamples 1000", Rows(rows))),
        ["rows: `curve`, with its points"] = (20_000, rows => Job("curve --resamples 1000", Rows(rows))),
        ["rows: `precision`"] = (200_000, rows => Job("precision", Rows(rows))),
        ["rows: `compare --long`, 3 models"] = (20_000, ids => Job("compare --label y --id id --long modality", Long(ids, 1, 3))),
        ["rows: a survey's `curve`"] = (20_000, rows => Job($"curve {Survey}", Rows(rows, clusters: 1000, strata: 10))),
        ["groups of 60: `auc`, 3 methods"] = (500, groups => Grouped("auc --method arcsinh,logit,wald", groups)),
        ["groups of 60: `sensitivity`"] = (500, groups => Grouped("sensitivity --specificity 0.9", groups)),
        ["groups of 60: `threshold`"] = (500, groups => Grouped("threshold --cutoff 0.5", groups)),
        ["groups of 60: `precision`"] = (500, groups => Grouped("precision", groups)),
        ["groups of 60: a survey's `auc`"] = (500, groups => Grouped("auc --sampling-weight w", groups)),
        ["groups of 60: `compare` at a cut-off"] =
            (100, groups => Job("compare --statistic threshold --cutoff 0.5 --by group", Rows(60 * groups, 2, groups))),
        ["groups of 60: `compare`, all pairs"] = (10, groups => Grouped("compare", groups)),
        ["markers: `auc`, 200 rows"] = (1000, markers => Job("auc", Rows(200, markers))),
        ["markers: `precision`, 200 rows"] = (1000, markers => Job("precision", Rows(200, markers))),
        ["markers: `report`, 200 rows"] = (50, markers => Job("report --resamples 1000", Rows(200, markers))),
        ["markers: `compare`, all pairs, 200 rows"] = (10, markers => Job("compare", Rows(200, markers))),
        ["markers: `auc --long`, 100 subjects"] =
            (500, models => Job("auc --label y --id id --long modality", Long(100, 1, models))),
        ["methods: 7 at some levels, 200 groups"] = (2, levels => Grouped(
            $"auc --method all --resamples 200 --level "
                + $"{string.Join(',', Enumerable.Range(0, levels).Select(i => 0.8 + (i / 200.0)))}", 200)),
        ["classes: `multiclass`, 5,000 rows"] =
            (50, classes => Job("multiclass --label y --scores s", Rows(5000, classes, classes: classes))),
        ["readers: 2 modalities, 200 subjects"] = (20, readers => Job(Readings, Long(200, readers, 2))),
        ["modalities: 5 readers, 100 subjects"] = (10, modalities => Job(Readings, Long(100, 5, modalities))),
        ["subjects: 10 readers, unbiased covariance"] = (2000, ids => Job($"{Readings} --covariance unbiased", Long(ids, 10, 2))),
        ["clusters of 10: `auc`"] = (5000, clusters => Job("auc --cluster cluster", Rows(10 * clusters, clusters: clusters))),
        ["clusters of 10: `precision`"] =
            (5000, clusters => Job("precision --cluster cluster", Rows(10 * clusters, clusters: clusters))),
        ["strata of 4 clusters of 10: `auc`"] =
            (1000, strata => Job($"auc {Survey}", Rows(40 * strata, clusters: 4 * strata, strata: strata))),
    };

    private static Action Grouped(string command, int groups) => Job($"{command} --by group", Rows(60 * groups, groups: groups));

    private static Action Job(string command, IEnumerable<string> lines)
    {
        string In(string name) => Path.Combine(Shell.Folder, $"scale.{name}");
        File.WriteAllLines(In("input"), lines);
        string[] words = command.Split(' ');
        string[] markers = [.. File.ReadLines(In("input")).First().Split(',').Where(name => name is ['s', < 'a', ..])];
        string[] all =
        [
            words[0], In("input"), .. words[1..], "--output", In("json"), "--also", In("txt"), "--also", In("csv"), "--plot",
                In("svg"),
            .. words[0] is "report" or "precision" or "multiclass" or "readers" ? ["--also", In("html")] : Array.Empty<string>(),
            .. words.Contains("--label") ? [] : markers.SelectMany(name => new[] { "--marker", name }).Concat(["--label", "y"]),
        ];
        return () =>
        {
            var errors = new StringWriter();
            if (App.Run(all, new Terminal(Stream.Null, Stream.Null, errors), default) != 0)
            {
                throw new InvalidOperationException(errors.ToString());
            }
        };
    }

    private static IEnumerable<string> Rows(
        int rows, int markers = 1, int groups = 1, int clusters = 1, int strata = 1, int classes = 2)
    {
        var random = new Random(1);
        yield return $"y,group,cluster,stratum,w,{string.Join(',', Enumerable.Range(0, markers).Select(marker => $"s{marker}"))}";
        for (int row = 0; row < rows; row++)
        {
            int y = random.Next(classes);
            IEnumerable<double> scores =
                Enumerable.Range(0, markers).Select(marker => Score(random, y == (classes > 2 ? marker : 1)));
            int cluster = row % clusters;
            yield return $"{y},g{row % groups},{cluster},{cluster % strata},{1 + (row % 7)},{string.Join(',', scores)}";
        }
    }

    private static IEnumerable<string> Long(int subjects, int readers, int modalities)
    {
        var random = new Random(1);
        return (
            from modality in Enumerable.Range(0, modalities)
            from reader in Enumerable.Range(0, readers)
            from id in Enumerable.Range(0, subjects)
            select $"{id},m{modality},r{reader},{id % 2},{Score(random, id % 2 == 1)}").Prepend("id,modality,reader,y,s");
    }

    private static double Score(Random random, bool isCase) => Math.Round((0.7 * random.NextDouble()) + (isCase ? 0.3 : 0), 6);
}
