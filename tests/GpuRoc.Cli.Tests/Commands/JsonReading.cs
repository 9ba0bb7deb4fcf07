using System.Text.Json.Nodes;

namespace GpuRoc.Cli.Tests.Commands;

internal static class JsonReading
{
    public static JsonNode[] Rows(this JsonNode document, string table = "results") => [.. document[table].AsArray()];

    public static JsonNode Row(this JsonNode document) => Assert.Single(document.Rows());

    public static double Number(this JsonNode row, string key) => (double)row[key];

    public static string Word(this JsonNode row, string key) => (string)row[key];

    public static string Results(this JsonNode document) => document["results"].ToJsonString();

    public static void Warns(this JsonNode document, string part) =>
        Assert.Contains(document.Rows("warnings"), warning => ((string)warning).Contains(part));
}
