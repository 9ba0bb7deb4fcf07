using System.Runtime.InteropServices;
using System.Text.Json;

namespace GpuRoc.Cli.Serving;

/// <summary>A line of JSON, and after it the bytes of each column that it lists, in this machine's byte order.</summary>
/// <param name="Words">The command line.</param>
/// <param name="Views">Any of "text", "svg" and "html".</param>
internal sealed record Request(string[] Words, string[] Views)
{
    /// <summary>Whether the caller can ask again, so that a quick job need not make its views now.</summary>
    public bool CanRepeat { get; private init; }

    public string? Folder { get; private init; }

    /// <summary>What the command reads as its standard input.</summary>
    public string Input { get; private init; } = "";

    /// <summary>Whether the package wrote that input from a dict or a list.</summary>
    public bool WroteInput { get; private init; }

    public MemoryColumn[]? Columns { get; private init; }

    /// <summary>In place of a command: texts of which the caller wants to know how they are read.</summary>
    public string[]? Names { get; private init; }

    /// <summary>The next request, or null at the end of the stream.</summary>
    public static Request? Read(Stream stream)
    {
        var line = new MemoryStream(1024);
        for (int next; (next = stream.ReadByte()) != '\n'; line.WriteByte((byte)next))
        {
            if (next < 0)
            {
                return null;
            }
        }

        using var json = JsonDocument.Parse(line.GetBuffer().AsMemory(0, (int)line.Length));
        JsonElement root = json.RootElement;
        if (Field(root, "file")?.GetString() is { } path)
        {
            // R cannot write much to a pipe, so it leaves a large request in a file.
            using FileStream file = File.OpenRead(path);
            return Read(file);
        }

        return new(Texts(root, "words") ?? [], Texts(root, "views") ?? [])
        {
            CanRepeat = Field(root, "can_repeat")?.GetBoolean() ?? false,
            Folder = Field(root, "folder")?.GetString(),
            Input = Field(root, "input")?.GetString() ?? "",
            WroteInput = Field(root, "wrote_input")?.GetBoolean() ?? false,
            Names = Texts(root, "names"),
            Columns = Field(root, "columns") is { } columns ? ReadColumns(columns, root.GetProperty("rows").GetInt32(), stream)
                : null,
        };
    }

    private static MemoryColumn[] ReadColumns(JsonElement listed, int rows, Stream stream)
    {
        List<MemoryColumn> columns = [];
        foreach (JsonElement column in listed.EnumerateArray())
        {
            Array values = column.GetProperty("type").GetString() switch
            {
                "float64" => ReadValues<double>(stream, rows),
                "int64" => ReadValues<long>(stream, rows),
                "int32" => ReadValues<int>(stream, rows),
                "uint8" => ReadValues<byte>(stream, rows),
                var type => throw new InvalidDataException($"'{type}' is not a type of column."),
            };
            columns.Add(new(column.GetProperty("name").GetString()!, values, Texts(column, "levels")));
        }

        return [.. columns];
    }

    private static T[] ReadValues<T>(Stream stream, int rows) where T : struct
    {
        // A span holds under 2 GiB.
        const int Part = 1 << 24;
        T[] values = GC.AllocateUninitializedArray<T>(rows);
        for (long start = 0; start < rows; start += Part)
        {
            stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan((int)start, (int)Math.Min(Part, rows - start))));
        }

        return values;
    }

    private static JsonElement? Field(JsonElement owner, string key) =>
        owner.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static string[]? Texts(JsonElement owner, string key)
    {
        if (Field(owner, key) is not { } list)
        {
            return null;
        }

        List<string> texts = [];
        foreach (JsonElement text in list.EnumerateArray())
        {
            texts.Add(text.GetString()!);
        }

        return [.. texts];
    }
}
