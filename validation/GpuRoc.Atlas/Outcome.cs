using System.Text.Json.Nodes;

namespace GpuRoc.Atlas;

/// <summary>How the methods fared in one design at one level.</summary>
/// <param name="Scenario">The design's settings.</param>
/// <param name="Rows">Its rows of a simulation's result, the default method's first.</param>
internal sealed record Outcome(JsonObject Scenario, JsonNode[] Rows)
{
    public string Name => (string)Scenario["name"]!;

    public string Part => Name.Split(' ')[0] + KindOf(Rows[0]);

    public bool IsNull => Name.EndsWith("null", StringComparison.Ordinal) && Rows[0]["power"] is not null;

    public double Level => (double)Rows[0]["level"]!;

    public int Runs => (int)Rows[0]["runs"]!;

    public string Default => (string)Rows[0]["method"]!;

    /// <summary>The calibrated method that takes the default's place.</summary>
    public string Counterpart => Default == "band" ? "calibrated-band" : "calibrated";

    /// <summary>The coverage of the calibrated method; for a curve, the lower of its two.</summary>
    public double Calibrated => Math.Min(Coverage("calibrated"), Coverage(Counterpart));

    public double Warned => (double)Rows[0]["warned"]!;

    /// <summary>The coverage of the report's rule: its usual interval, or the calibrated one where that warns.</summary>
    public double Advised => Of(Of("bca").Any() ? "bca" : Default).Min(row => (double)row["advised_coverage"]!);

    public double LengthRatio => Length(Counterpart) / Length(Default);

    public static List<Outcome> Read(string json)
    {
        JsonNode document = JsonNode.Parse(json)!;
        Dictionary<string, JsonObject> scenarios = document["settings"]!["scenarios"]!.AsArray()
            .ToDictionary(scenario => (string)scenario!["name"]!, scenario => scenario!.AsObject());
        return
        [
            .. document["results"]!.AsArray().GroupBy(row => ((string)row!["scenario"]!, (double)row["level"]!, KindOf(row)))
                .Select(rows => new Outcome(scenarios[rows.Key.Item1], [.. rows!])),
        ];
    }

    /// <summary>A run without an interval is a miss, and of several quantities the worst counts.</summary>
    public double Coverage(string method) => Of(method).Min(row => OfAllRuns(row, "coverage"));

    public double Power(string method) => OfAllRuns(Of(method).First(), "power");

    /// <summary>
    /// How often a true null is rejected. Hsu's family promises only to keep each best marker, and its intervals always reach 0,
    /// so there it is how often they miss.
    /// </summary>
    public double Rejections(string method) => (string?)Scenario["contrasts"] == "best" ? 1 - Coverage(method) : Power(method);

    /// <summary>The design as a line of keys and values.</summary>
    public string Describe()
    {
        string[] dull =
            ["name", "statistic", "method", "level", "side", "seed", "clip", "resamples", "critical", "model", "scale"];
        IEnumerable<string> keys = Scenario.Where(entry => !dull.Contains(entry.Key))
            .Select(entry => $"{entry.Key} {entry.Value!.ToJsonString().Replace("\"", "").Trim('[', ']')}");
        return string.Join("; ", keys);
    }

    /// <summary>A model's classes are judged apart from its summary, and a reader study's means from their differences.</summary>
    private static string KindOf(JsonNode row) => (string?)row["estimand"] is not { } name ? ""
        : row["average"] is not null ? ", each class"
        : name.Contains(" - ", StringComparison.Ordinal) ? ", differences" : ", means";

    private static double OfAllRuns(JsonNode row, string field) =>
        ((double?)row[field] ?? 0) * (1 - ((double)row["undefined"]! / (double)row["runs"]!));

    private double Length(string method) => Of(method).Sum(row => (double?)row["mean_length"] ?? 0);

    private IEnumerable<JsonNode> Of(string method) => Rows.Where(row => (string)row["method"]! == method);
}
