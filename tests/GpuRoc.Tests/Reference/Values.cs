using System.Globalization;
using System.Text.Json.Nodes;

namespace GpuRoc.Tests.Reference;

/// <summary>The papers' data, and results for them from an independent implementation.</summary>
internal static class Values
{
    public const double Tolerance = 1e-8;

    private static readonly JsonNode All =
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/GpuRoc.Tests/Reference/values.json")));

    public static Scores Dmd => Split(Read("dmd"), "carrier", "pk");

    public static Scores ToyTies => new([2, 2.5, 3, 6], [1, 2, 2, 3, 5]);

    public static RocData Ovarian =>
        Scores.Table([.. new[] { "alb", "tp", "kg" }.Select(name => Split(Read("ovarian"), "popind", name))]);

    public static TheoryData<int> Indices(string section) => [.. Enumerable.Range(0, All[section].AsArray().Count)];

    public static JsonNode Entry(string section, int index = 0) => All[section][index];

    /// <summary>The numbers of an array, or of an array of arrays.</summary>
    public static double[] Numbers(this JsonNode node) =>
        node is JsonArray array ? [.. array.SelectMany(Numbers)] : [(double)node];

    public static Dictionary<string, double>[] Read(string example)
    {
        string[][] lines = [.. File.ReadLines(Repository.PathOf($"examples/{example}.csv")).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary(
            cell => cell.First,
            cell => cell.Second == "" ? double.NaN : double.Parse(cell.Second, CultureInfo.InvariantCulture)))];
    }

    public static Scores Split(Dictionary<string, double>[] rows, string label, string marker) => new(
        [.. rows.Where(row => row[label] == 1).Select(row => row[marker])],
        [.. rows.Where(row => row[label] == 0).Select(row => row[marker])]);
}
