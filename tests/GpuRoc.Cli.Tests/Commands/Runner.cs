using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using GpuRoc.Cli.Commands;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Tests.Commands;

/// <summary>
/// Runs the command. A line is split at spaces, and a path under examples/ is taken from the repository's root.
/// </summary>
internal sealed record Runner
{
    public const string Dmd = "examples/dmd.csv --label carrier --marker pk";
    public const string Ovarian = "examples/ovarian.csv --label popind --marker alb --marker tp --marker kg";
    public const string Classes = "examples/simulated-classes.csv --label class --scores old_ --scores new_";
    public const string Readers =
        "examples/simulated-readers.csv --label truth --marker score --id case --reader reader --modality modality";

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
