using System.Text.Json;

namespace GpuRoc.Cli.Input;

/// <summary>
/// JSON with an object for each row. A nested value is a column such as <c>meta.site</c> or <c>probs_0</c>. Any row may bring a
/// new key, so a first pass finds the columns.
/// </summary>
internal sealed class JsonTable(InputOptions options) : Table(options)
{
    public const string OneEach = "Write an object for each subject, as pandas does with orient=\"records\".";

    private readonly OrderedDictionary<string, (int Row, JsonElement Value)> cells = [];
    private JsonRecords records = null!;

    public override string[] Schema => field ??= [.. cells.Keys];

    public static Table Open(Stream stream, InputOptions options, CancellationToken cancellation)
    {
        var table = new JsonTable(options);
        void Start()
        {
            (stream.Position, table.Row) = (0, 0);
            var bytes = new PeekedStream(stream, _ => cancellation.ThrowIfCancellationRequested());
            table.records =
                new(TextDecoding.Open(bytes, options.Source, options.Encoding ?? TextDecoding.UnicodeOf(bytes), null), table);
        }

        int rows = 0;
        for (Start(); table.Read();)
        {
            options.Limits.CheckRows(options.Source, ++rows);
        }

        if (rows == 1)
        {
            throw CommandException.Fault($"{options.Source} holds a single JSON object. {OneEach}");
        }

        Start();
        table.Count = table.cells.Count;
        for (int column = 0; column < table.Count; column++)
        {
            table.cells.SetAt(column, default);
        }

        return table;
    }

    public override bool Read()
    {
        if (records.Read() is not { } record)
        {
            return false;
        }

        // An array of objects may stand on one line.
        Row = Math.Max(Row + 1, records.Line);
        Take(null, record);
        return true;
    }

    public override ReadOnlySpan<char> Text(int column) => ValueOf(column) switch
    {
        { ValueKind: JsonValueKind.String } text => TypedText.Trim(Unescaped(text)),
        { ValueKind: JsonValueKind.Number } number => number.GetRawText(),
        { ValueKind: JsonValueKind.True } => "TRUE",
        { ValueKind: JsonValueKind.False } => "FALSE",
        _ => "",
    };

    public override bool TryNumber(int column, out double value)
    {
        value = 0;
        return ValueOf(column) is { ValueKind: JsonValueKind.Number } number && number.TryGetDouble(out value);
    }

    public override void Dispose() => records.Dispose();

    /// <summary>Text that was cut in the middle of an emoji is still valid JSON.</summary>
    private static string Unescaped(JsonElement text)
    {
        try
        {
            return text.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return text.GetRawText()[1..^1];
        }
    }

    private JsonElement ValueOf(int column) => cells.GetAt(column).Value is var (row, value) && row == Row ? value : default;

    private void Take(string? name, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty property in value.EnumerateObject())
            {
                Take(name is null ? property.Name : $"{name}.{property.Name}", property.Value);
            }
        }
        else if (value.ValueKind == JsonValueKind.Array)
        {
            foreach ((int index, JsonElement item) in value.EnumerateArray().Index())
            {
                Take(value.GetArrayLength() == 1 ? name : $"{name}_{index}", item);
            }
        }
        else
        {
            cells[name!] = cells.GetValueOrDefault(name!).Row != Row ? (Row, value)
                : throw Fault($"the object has two values for {Cell.Quote(name)}.");
            Limits.CheckColumns(Source, cells.Count);
        }
    }
}
