using System.Text.Json;

namespace GpuRoc.Cli.Input;

/// <summary>
/// Cuts JSON text into its objects, whether they stand one to a line, are indented, or lie in one array. Python writes NaN and
/// Infinity as bare words, which JSON forbids, so those are put in quotes on the way.
/// </summary>
internal sealed class JsonRecords(TextReader text, Table table) : IDisposable
{
    private readonly char[] block = new char[1 << 15];
    private char[] record = new char[256];
    private int next, filled, length, line = 1;
    private JsonDocument? document;

    public int Line { get; private set; }

    /// <summary>
    /// Whether a file's first bytes, in UTF-8 or UTF-16, open an object or an array of them, if need be below comments or a
    /// Markdown fence.
    /// </summary>
    public static bool StartWith(ReadOnlySpan<byte> head)
    {
        ReadOnlySpan<byte> noise = [0, 9, 10, 13, 32, 0xEF, 0xBB, 0xBF, 0xFF, 0xFE];
        head = head.TrimStart(noise);
        while (head is [(byte)'#' or (byte)'/' or (byte)'`', ..] && head.IndexOf((byte)'\n') is > 0 and int end)
        {
            head = head[end..].TrimStart(noise);
        }

        head = head is [(byte)'[', ..] ? head[1..].TrimStart(noise) : head;
        return head is [(byte)'{', ..] && head[1..].TrimStart(noise) is [(byte)'"' or (byte)'\'' or (byte)'}', ..];
    }

    /// <summary>The next object, which is valid until the next call.</summary>
    public JsonElement? Read()
    {
        document?.Dispose();
        (document, length) = (null, 0);
        (int depth, bool quoted, bool escaped, bool bare) = (0, false, false, false);
        while (Next() is >= 0 and int code)
        {
            char c = (char)code;
            if (depth == 0 && c != '{')
            {
                if (char.IsWhiteSpace(c) || c is '[' or ']' or ',')
                {
                    continue;
                }

                throw Stray();
            }

            Line = depth == 0 ? line : Line;
            if (!quoted && (bare ? !char.IsAsciiLetter(c) : c is 'N' or 'I'))
            {
                bool signed = !bare && record[length - 1] == '-';
                length -= signed ? 1 : 0;
                Append(signed ? "\"-" : "\"");
                bare = !bare;
            }

            Append([c]);
            depth += quoted ? 0 : c == '{' ? 1 : c == '}' ? -1 : 0;
            (quoted, escaped) = (quoted != (c == '"' && !escaped), quoted && !escaped && c == '\\');
            if (depth == 0)
            {
                return Parse();
            }
        }

        return length == 0 ? null : throw table.Fault(Line, "the JSON object is never closed. The file may have been cut short.");
    }

    public void Dispose() => document?.Dispose();

    private CommandException Stray()
    {
        ReadOnlySpan<char> rest = block.AsSpan((next - 1)..filled);
        return table.Fault(line, $"{Cell.Quote(rest.IndexOfAny('\r', '\n') is >= 0 and int end ? rest[..end] : rest)} stands "
            + "where a JSON object should start. JSON has no comments or other text, so delete it.");
    }

    private JsonElement Parse()
    {
        try
        {
            document = JsonDocument.Parse(record.AsMemory(0, length));
            return document.RootElement;
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw table.Fault(Line + (int)((error as JsonException)?.LineNumber ?? 0),
                "this is not valid JSON. Write each row with json.dumps(), and not with print() or str().");
        }
    }

    private int Next()
    {
        if (next == filled && (filled = text.Read(block, next = 0, block.Length)) == 0)
        {
            return -1;
        }

        if (block[next] == '\n')
        {
            table.Limits.CheckLines(table.Source, line++);
        }

        return block[next++];
    }

    private void Append(ReadOnlySpan<char> more)
    {
        if (length + more.Length > record.Length)
        {
            string where = $"{table.Source}, row {Mention.Row(Line)},";
            InputLimits.Check(where, length + more.Length, "characters in one object", InputLimits.RowLength, JsonTable.OneEach);
            Array.Resize(ref record, 2 * record.Length);
        }

        more.CopyTo(record.AsSpan(length));
        length += more.Length;
    }
}
