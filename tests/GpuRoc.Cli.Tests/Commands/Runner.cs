using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using GpuRoc.Cli.Commands;
using GpuRoc.Cli.Output;

namespace GpuRoc.Cli.Tests.Commands;

/// <summary>
/// Runs the command. A line is split at spaces, and a path under examples/ is taken from the repository's root.
/// </summary>
internal sealed record Runner
{
    public const string Dmd = "examples/dmd.csv --label carrier --marker pk";
    public const string Ovarian = "examples/ovarian.csv --label popind --marker alb --marker tp --marker kg";

    public string Input { get; init; } = "";

    public int? Width { get; init; }

    public Dictionary<string, string> Variables { get; init; } = [];

    public CancellationToken Cancellation { get; init; }

    public static Outcome Run(string line, params string[] more) => new Runner().Call(line, more);

    public static Outcome Pipe(string input, string line, params string[] more) => new Runner { Input = input }.Call(line, more);

    public static JsonNode Json(string line, params string[] more) => Run(line, [.. more, "--format", "json"]).Json;

    public static string[] Words(string line) =>
    [
        .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.StartsWith("examples/", StringComparison.Ordinal) ? Repository.PathOf(word) : word),
    ];

    /// <summary>How to start the command as a process of its own.</summary>
    public static ProcessStartInfo Start(string line, params string[] more) =>
        new(Needs.Program("dotnet"), [typeof(App).Assembly.Location, .. Words(line), .. more])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public Outcome Call(string line, params string[] more)
    {
        var (output, error) = (new MemoryStream(), new StringWriter());
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(Input)), output, error)
        {
            OutputWidth = Width,
            ErrorWidth = Width,
            Variable = Variables.GetValueOrDefault,
        };
        int code = App.Run([.. Words(line), .. more], terminal, Cancellation);
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}

internal sealed record Outcome(int Code, string Output, string Error)
{
    /// <summary>The standard output of a run that must have succeeded.</summary>
    public string Text => Succeeds().Output;

    public JsonNode Json => JsonNode.Parse(Text);

    public static Outcome Of(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        using Process process = Process.Start(start);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Result);
    }

    public Outcome Succeeds()
    {
        Assert.True(Code == 0, $"Exit {Code}: {Error}");
        return this;
    }

    public void Fails(int code, params string[] parts)
    {
        Assert.True(Code == code && parts.All(Error.Contains),
            $"Wanted exit {code} and [{string.Join("|", parts)}]; got {Code}: {Error}");
        Assert.Equal("", Output);
    }
}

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

/// <summary>A folder that is deleted with the test.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("gpuroc-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Every file's name and bytes, to show that nothing changed.</summary>
    public string Snapshot() => string.Join('\n', Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Order()
        .Select(path => $"{path} {Convert.ToBase64String(File.ReadAllBytes(path))}"));

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
