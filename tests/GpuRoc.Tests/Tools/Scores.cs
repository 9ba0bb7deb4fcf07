using MathNet.Numerics.Distributions;

namespace GpuRoc.Tests;

/// <summary>One marker's scores. Markers of equal sizes are paired by position.</summary>
internal sealed record Scores(double[] Cases, double[] Controls)
{
    public RocData Data => new(Cases, Controls);

    /// <summary>The classes swapped and the scores negated.</summary>
    public Scores Mirror => new Scores(Controls, Cases).Map(score => -score);

    public double[] All => [.. Cases, .. Controls];

    public bool[] IsCase => [.. Cases.Select(_ => true), .. Controls.Select(_ => false)];

    /// <summary>Positive, skewed scores. Tied ones take about a dozen values.</summary>
    public static Scores Draw(int seed, int cases, int controls, bool tied = false) => Markers(seed, 1, cases, controls, tied)[0];

    /// <summary>Correlated markers, each a little weaker than the one before.</summary>
    public static Scores[] Markers(int seed, int count, int cases, int controls, bool tied = false)
    {
        var random = new Random(seed);
        double[] common = [.. Enumerable.Range(0, cases + controls).Select(_ => Normal.Sample(random, 0, 0.7))];
        return [.. Enumerable.Range(0, count).Select(marker =>
        {
            double[] all = [.. common
                .Select((shared, i) => shared + Normal.Sample(random, i < cases ? 1.2 / (1 + (0.4 * marker)) : 0, 0.7))
                .Select(score => Math.Exp((tied ? Math.Round(2 * score) / 2 : score) / 2))];
            return new Scores(all[..cases], all[cases..]);
        })];
    }

    /// <summary>Paired markers named a, b, c, …</summary>
    public static RocData Table(params Scores[] markers) => markers.Index().Aggregate(
        new RocData(markers[0].IsCase), (data, marker) => data.AddMarker($"{(char)('a' + marker.Index)}", marker.Item.All));

    /// <summary>Independent groups named a, b, c, …</summary>
    public static RocData Groups(params Scores[] groups) => new RocData([.. groups.SelectMany(group => group.IsCase)])
        .AddMarker("marker", [.. groups.SelectMany(group => group.All)])
        .SetGroups([.. groups.SelectMany((group, i) => group.All.Select(_ => $"{(char)('a' + i)}"))]);

    /// <summary>Cluster names for the rows. Some clusters hold both classes, and some one.</summary>
    public string[] Clusters(int seed, int count)
    {
        var random = new Random(seed);
        return [.. IsCase.Select(isCase => $"c{random.Next(count - (count / 4)) + (isCase ? count / 4 : 0)}")];
    }

    public Scores Map(Func<double, double> change) => new([.. Cases.Select(change)], [.. Controls.Select(change)]);
}
