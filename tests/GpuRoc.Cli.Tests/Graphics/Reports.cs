using GpuRoc.Cli.Input;
using MathNet.Numerics.Distributions;

namespace GpuRoc.Cli.Tests.Graphics;

/// <summary>Reports on real analyses.</summary>
internal static class Reports
{
    public static Statistic[] Usual { get; } =
        [new Auc(), new Sensitivity(0.8), new Sensitivity(0.9), new PartialAuc(0, 0.2), new Comparison(), new Curve()];

    public static LoadedData Example(string file, string label, params string[] markers) => DataLoader.Load(
        new InputOptions(Repository.PathOf($"examples/{file}")) { Label = label, Markers = markers }, Stream.Null, default);

    /// <summary>Normal markers of rising accuracy, in groups if any are named.</summary>
    public static LoadedData Generated(int rows, string[] markers, string[] groups = null, bool clustered = false)
    {
        var random = new Random(1);
        int[] index = [.. Enumerable.Range(0, rows)];
        var data = new RocData([.. index.Select(row => row % 2 == 0)]);
        foreach ((int i, string marker) in markers.Index())
        {
            double shift = 0.5 + (2.0 * i / markers.Length);
            data.AddMarker(marker, [.. index.Select(row => Normal.Sample(random, row % 2 == 0 ? shift : 0, 1))]);
        }

        data = groups is null ? data : data.SetGroups([.. index.Select(row => groups[row / 2 % groups.Length])]);
        return new LoadedData
        {
            Data = clustered ? data.SetClusters([.. index.Select(row => $"{row / 4}")]) : data,
            Source = "study.csv",
            Label = "disease",
            Positive = "yes",
            Negative = "no",
            By = groups is null ? null : "site",
            Cluster = clustered ? "patient" : null,
            Rows = null,
            Outline = null,
        };
    }

    public static ReportContent Of(LoadedData input, IntervalOptions options, params Statistic[] statistics) => new(
        input, options,
        [.. statistics.OrderBy(statistic => statistic is not Curve)
            .Select(statistic => new Section(TopicList.Of(statistic), Analyze(input, statistic, options)))],
        $"gpuroc report {Path.GetFileName(input.Source)} --label {input.Label}")
    { IsOverview = statistics.Any(statistic => statistic is Curve) };

    /// <summary>As in the command, curves get both kinds of limit, and resamples go only to methods that use them.</summary>
    public static RocResult Analyze(LoadedData input, Statistic statistic, IntervalOptions options)
    {
        var methods = options.Methods.Count > 0 ? options.Methods : [.. statistic.Methods().Take(statistic is Curve ? 2 : 1)];
        bool resampled = methods.Any(method => statistic.Bootstraps(method, input.Cluster is not null));
        options = options with { Methods = methods, Resamples = resampled ? options.Resamples : null };
        return Roc.Analyze(input.Data, statistic, options);
    }
}
