using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using GpuRoc.Cli.Jobs;
using GpuRoc.Cli.Studies;

namespace GpuRoc.Cli.Cluster;

/// <summary>
/// The file job.json. Its "job" is everything that fixes the result, and the fingerprint is the hash of that text. Its
/// "origin" says where the job came from, and may differ between shards.
/// </summary>
internal sealed class Manifest
{
    public const int Format = 1;

    private readonly JsonObject job, origin;

    private Manifest(string text, JsonElement root)
    {
        Text = text;
        Fingerprint = Sha256.Of(Encoding.UTF8.GetBytes(root.GetProperty("job").GetRawText()));
        (job, origin) = (JsonObject.Create(root.GetProperty("job"))!, JsonObject.Create(root.GetProperty("origin"))!);
    }

    public string Text { get; }

    public byte[] Fingerprint { get; }

    /// <summary>The start of the fingerprint, for names of files.</summary>
    public string Tag => Convert.ToHexStringLower(Fingerprint, 0, 8);

    public string Command => (string)job["command"]!;

    public int Stream => (int)job["stream"]!;

    public string? DataHash => (string?)job["data"]?["sha256"];

    /// <summary>The file that the job was read from, relative to the checkpoint folder.</summary>
    public string? Source => (string?)origin["source"];

    public static Manifest Of(Invocation call, string folder, int stream)
    {
        LoadedData? data = call.Job.Data;
        Fields reading = call.Job.Reading;
        Fields origin = new Fields().With("version", Names.Version)
            .With("words", CommandLine.Without(call.Parsed, [Keys.Shard, Keys.Checkpoint, .. Keys.ForOutput]))
            .With("source", call.Source is null or "-" ? null : Path.GetRelativePath(folder, call.Source))
            .With("file", data?.Source).With("sheet", data?.Sheet).With("notices", data?.Notices.Select(Stored).ToArray())
            .With("repeated_ids", Stored(data?.RepeatedIds)).With("shared_ids", Stored(data?.SharedIds));
        reading.Remove("file");
        reading.Remove("sheet");
        Fields? stored = data is null ? null : reading.With("dropped", data.Dropped).With("sha256", StoredData.Hash(data.Data))
            .With("dropped_by_group", data.DroppedByGroup.OrderBy(group => group.Key, StringComparer.Ordinal)
                .Aggregate(new Fields(), (groups, group) => groups.With(group.Key, group.Value)));
        string job = Indented(new Fields().With("stream", stream).With("command", call.Job.Request.Command)
            .With("settings", call.Job.StoredSettings).With("data", stored));
        string fingerprint = Convert.ToHexStringLower(Sha256.Of(Encoding.UTF8.GetBytes(job)));
        return Parse($"{{\n  \"format\": {Format},\n  \"fingerprint\": \"{fingerprint}\",\n  \"job\": {job},\n  \"origin\": "
            + $"{Indented(origin)}\n}}\n", "")!;
    }

    /// <summary>The manifest, or null if the text is cut off, altered or something else altogether.</summary>
    public static Manifest? Parse(string text, string path)
    {
        try
        {
            JsonElement root = JsonElement.Parse(text);
            if (root.GetProperty("format").GetInt32() is not Format and int format)
            {
                throw CommandException.Fault($"{path} is in format {format}, and this gpuroc reads format {Format}. "
                    + "Use the version that wrote it. Nothing was changed.");
            }

            var manifest = new Manifest(text, root);
            bool whole =
                manifest.origin["words"] is JsonArray && (manifest.DataHash is null || manifest.origin["notices"] is JsonArray);
            return whole && root.GetProperty("fingerprint").GetString() == Convert.ToHexStringLower(manifest.Fingerprint)
                ? manifest : null;
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    /// <summary>How another job differs from this, the stored one.</summary>
    public IEnumerable<string> Differences(Manifest other) => Command != other.Command
        ? [$"the command is {Command} there and {other.Command} here"]
        : Differences("", job, other.job);

    /// <summary>
    /// Whether the same words meant this job to an earlier release, in which "all" had fewer methods and ties had no say in the
    /// cut-off rule.
    /// </summary>
    public bool IsEarlierFormOf(Manifest other) =>
        (string?)origin["version"] == "1.0.0" && JsonNode.DeepEquals(origin["words"], other.origin["words"])
        && JsonNode.DeepEquals(InFirstRelease(job), InFirstRelease(other.job));

    /// <summary>Makes the job again, through the same binders as a command line.</summary>
    public Job Restore(Func<JobRequest, Job> bind, string? dataFile, IEnumerable<string> moreWords)
    {
        JsonObject settings = job["settings"]!.AsObject();
        var reader = new SettingReader(new Mistakes(), new Place(), Layer(settings));
        return bind(new JobRequest(Command, reader, ["gpuroc", Command, .. Strings(origin["words"]), .. moreWords])
        {
            Load = dataFile is null ? null : () => Loaded(StoredData.Read(dataFile)),
            Clustered = job["data"]?["cluster"] is not null,
            Surveyed = (job["data"]?["sampling_weight"] ?? job["data"]?["stratum"]) is not null,
            Scenarios = [.. settings[StudyJob.ScenariosField]?.AsArray().Select(scenario => Layer(scenario!.AsObject())) ?? []],
        });
    }

    private static JsonNode? InFirstRelease(JsonNode? node, string name = "") => node switch
    {
        JsonObject fields =>
            new JsonObject(fields.Select(field => KeyValuePair.Create(field.Key, InFirstRelease(field.Value, field.Key)))),
        JsonArray items => new JsonArray([.. items
            .Where(item => name != Keys.Method.Name || !$"{item}".StartsWith("calibrated", StringComparison.Ordinal))
            .Select(item => InFirstRelease(item))]),
        _ when name == RateTopic.Cutoff.Name && $"{node}" == RateTopic.OpenRule => Names.Key(CutoffRule.Quantile),
        _ => node?.DeepClone(),
    };

    private static Fields? Stored(Message? message) =>
        message is null
            ? null : new Fields().With("kind", message.Kind).With("text", message.Marked).With("marker", message.Marker);

    /// <summary>An older checkpoint holds the sentences alone.</summary>
    private static Message? Restored(JsonNode? stored, Severity severity, string usualKind) => stored switch
    {
        null => null,
        JsonObject => new(severity, $"{stored["kind"]}", $"{stored["text"]}") { Marker = (string?)stored["marker"] },
        _ => new(severity, usualKind, Mention.Name($"{stored}")),
    };

    private static string Indented(Fields fields) => Encoding.UTF8.GetString(JsonOutput.Bytes(fields)).Replace("\n", "\n  ");

    private static string[] Strings(JsonNode? node) =>
        node is JsonArray items ? [.. items.Select(item => $"{item}")] : [$"{node}"];

    private static Layer Layer(JsonObject settings)
    {
        var layer = new Layer(new Place());
        foreach ((string name, JsonNode? value) in settings.Where(setting => setting.Key != StudyJob.ScenariosField))
        {
            string[][] rows = value is JsonArray and [JsonArray, ..] ? [.. value.AsArray().Select(Strings)] : [Strings(value)];
            layer[name] = new Entry(new Key(name, "", ""), rows, layer.Place);
        }

        return layer;
    }

    private static IEnumerable<string> Differences(string name, JsonNode? there, JsonNode? here)
    {
        static string Show(JsonNode? node) => node is null ? "not set"
            : node is JsonArray items and ([JsonObject, ..] or { Count: > 12 }) ? $"a list of {items.Count}"
            : node is JsonArray ? node.ToJsonString() : $"{node}";

        string Within(string key) => name is "" or "settings" or "data" ? key : $"{name}: {key}";
        return (there, here) switch
        {
            _ when JsonNode.DeepEquals(there, here) => [],
            (JsonObject one, JsonObject other) => one.Concat(other).Select(pair => pair.Key).Distinct()
                .SelectMany(key => Differences(Within(key), one[key], other[key])),
            (JsonArray one and [JsonObject, ..], JsonArray other) when one.Count == other.Count =>
                one.SelectMany((scenario, i) => Differences($"scenario {i + 1}", scenario, other[i])),
            _ when name is "sha256" or "data" => ["the data differ"],
            _ => [$"{(name == "stream" ? "the version of the random stream" : name)} is {Show(there)} there and "
                + $"{Show(here)} here"],
        };
    }

    private LoadedData Loaded(RocData data)
    {
        JsonNode reading = job["data"]!;
        return new LoadedData
        {
            Data = data,
            Rows = null,

            // Stored settings name their markers exactly, so the file's layout is never consulted.
            Outline = null,
            Source = $"{origin["file"]}",
            Sheet = origin["sheet"]?.ToString(),
            Notices = [.. origin["notices"]!.AsArray().Select(notice => Restored(notice, Severity.Note, "layout")!)],
            RepeatedIds = Restored(origin["repeated_ids"], Severity.Warning, "repeated_ids"),
            SharedIds = Restored(origin["shared_ids"], Severity.Warning, "shared_ids"),
            Label = (string)reading["label"]!,
            Positive = (string?)reading["positive"] ?? "",
            Negative = (string?)reading["negative"] ?? "",
            By = (string?)reading["by"],
            Cluster = (string?)reading["cluster"],
            Weight = (string?)reading["weight"],
            SamplingWeight = (string?)reading["sampling_weight"],
            Stratum = (string?)reading["stratum"],
            Id = (string?)reading["id"],
            Long = (string?)(reading["long"] ?? reading["modality"]),
            Reader = (string?)reading["reader"],
            Dropped = (int)reading["dropped"]!,
            DroppedByGroup = reading["dropped_by_group"]!.AsObject().ToDictionary(group => group.Key, group => (int)group.Value!),
        };
    }
}
