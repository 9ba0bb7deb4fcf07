using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace GpuRoc.Cli.Output;

/// <summary>Streams a document as JSON, one row a line, at full precision.</summary>
internal sealed class JsonOutput : IDisposable
{
    private const int Schema = 1;
    private const int FlushBytes = 1 << 16;

    // The text is never embedded in HTML, so only what JSON itself forbids is escaped.
    private static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    private readonly ArrayBufferWriter<byte> buffer = new(1 << 12);
    private readonly Stream stream;
    private readonly Utf8JsonWriter json;
    private readonly CancellationToken cancellation;

    private JsonOutput(Stream stream, CancellationToken cancellation)
    {
        (this.stream, this.cancellation) = (stream, cancellation);
        json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = Encoder, SkipValidation = true });
    }

    public static void Write(Document document, Stream stream, CancellationToken cancellation)
    {
        using var output = new JsonOutput(stream, cancellation);
        output.WriteDocument(document);
    }

    /// <summary>Settings alone, indented.</summary>
    public static byte[] Bytes(Fields value)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = Encoder, Indented = true, NewLine = "\n" }))
        {
            WriteValue(json, value);
        }

        return bytes.WrittenSpan.ToArray();
    }

    /// <summary>Fields as one line, with its end. A value of bytes is JSON already.</summary>
    public static ReadOnlySpan<byte> Line(Fields value)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = Encoder }))
        {
            WriteValue(json, value);
        }

        bytes.Write("\n"u8);
        return bytes.WrittenSpan;
    }

    public static byte[] OnOneLine(Document document, CancellationToken cancellation)
    {
        var stream = new MemoryStream();
        Write(document, stream, cancellation);
        byte[] bytes = stream.ToArray();
        bytes.AsSpan().Replace((byte)'\n', (byte)' ');
        return bytes;
    }

    public void Dispose() => json.Dispose();

    private static void WriteValue(Utf8JsonWriter json, object value)
    {
        switch (value)
        {
            case Fields fields:
                json.WriteStartObject();
                foreach (string key in fields.Keys)
                {
                    json.WritePropertyName(key);
                    WriteValue(json, fields[key]);
                }

                json.WriteEndObject();
                break;
            case byte[] written:
                json.WriteRawValue(written, skipInputValidation: true);
                break;
            case Array items:
                json.WriteStartArray();
                foreach (object item in items)
                {
                    WriteValue(json, item);
                }

                json.WriteEndArray();
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case bool holds:
                json.WriteBooleanValue(holds);
                break;
            case double number:
                json.WriteNumberValue(number);
                break;
            case int whole:
                json.WriteNumberValue(whole);
                break;
            default:
                json.WriteRawValue(FormattableString.Invariant($"{value}"));
                break;
        }
    }

    private void WriteDocument(Document document)
    {
        Raw($"{{\n  \"schema\": {Schema},\n  \"version\": \"{Names.Version}\",\n  \"settings\": ");
        WriteValue(json, document.Settings);
        WriteArray("warnings", document.Messages.Count, row => json.WriteStringValue(document.Messages[row].Text));
        WriteArray("messages", document.Messages.Count, row => WriteValue(json, document.Messages[row].ToFields()));
        foreach (OutputTable table in document.Tables())
        {
            OutputColumn[] columns = [.. table.Columns];
            if (table.IsObject)
            {
                Raw($",\n  \"{table.Key}\": ");
                WriteRow(columns, 0);
            }
            else
            {
                WriteArray(table.Key, table.Rows, row => WriteRow(columns, row));
            }
        }

        Raw("\n}\n");
        stream.Write(buffer.WrittenSpan);
    }

    private void WriteArray(string key, int rows, Action<int> write)
    {
        Raw($",\n  \"{key}\": [");
        for (int row = 0; row < rows; row++)
        {
            Raw(row == 0 ? "\n    " : ",\n    ");
            write(row);
        }

        Raw(rows == 0 ? "]" : "\n  ]");
    }

    /// <summary>JSON has no infinity, so an infinite number is null and the row's note gives its sign.</summary>
    private void WriteRow(OutputColumn[] columns, int row)
    {
        string? infinite = null, note = null;
        bool hasNote = false;
        json.WriteStartObject();
        foreach (OutputColumn column in columns)
        {
            OutputCell cell = column.Value(row);
            if (column.Key == "note")
            {
                // It comes last, since it tells of any infinite number.
                (note, hasNote) = (cell.Text, true);
                continue;
            }

            switch (cell.Kind)
            {
                case CellKind.Text:
                    json.WriteString(column.Key, cell.Text);
                    break;
                case CellKind.Number when double.IsInfinity(cell.Number):
                    json.WriteNull(column.Key);
                    infinite += $" {column.Key} is {Numbers.Exact(cell.Number)}.";
                    break;
                case CellKind.Number:
                    json.WriteNumber(column.Key, cell.Number);
                    break;
                case CellKind.Integer:
                    json.WriteNumber(column.Key, (long)cell.Number);
                    break;
                case CellKind.Boolean:
                    json.WriteBoolean(column.Key, cell.Number != 0);
                    break;
                case CellKind.Null:
                    json.WriteNull(column.Key);
                    break;
            }
        }

        if (hasNote || infinite is not null)
        {
            json.WriteString("note", infinite is null ? note : $"{note}{infinite}".TrimStart());
        }

        json.WriteEndObject();
    }

    /// <summary>Ends the value being written, and adds the punctuation between values.</summary>
    private void Raw(string text)
    {
        json.Flush();
        json.Reset();
        Encoding.UTF8.GetBytes(text, buffer);
        if (buffer.WrittenCount >= FlushBytes)
        {
            cancellation.ThrowIfCancellationRequested();
            stream.Write(buffer.WrittenSpan);
            buffer.ResetWrittenCount();
        }
    }
}
