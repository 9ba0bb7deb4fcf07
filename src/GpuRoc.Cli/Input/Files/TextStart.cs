using System.Text;

namespace GpuRoc.Cli.Input;

/// <summary>
/// Text whose first lines are read ahead, to find how cells are separated, and are then read again with the rest.
/// </summary>
internal sealed class TextStart : TextReader
{
    private const int MostLines = 200;
    private const int Block = 1 << 15;

    /// <summary>After this many line ends the rows found so far must do, so that empty lines take no memory.</summary>
    private const int MostEnds = 1 << 20;

    private readonly TextReader rest;
    private readonly string text;
    private readonly bool ended;
    private int position;

    public TextStart(TextReader reader, InputOptions options)
    {
        rest = reader;
        for (int next; Skipped < options.Skip && (next = rest.Read()) >= 0;)
        {
            Skipped += next == '\n' || (next == '\r' && rest.Peek() != '\n') ? 1 : 0;
        }

        var ahead = new StringBuilder();
        char[] block = new char[Block];
        for (int lines = 0, ends = 0, length = 0, count; lines < Table.FewestPreviewRows && ends < MostEnds && !ended;)
        {
            ended = (count = rest.ReadBlock(block, 0, Block)) < Block;
            if (ahead.Length == 0 && !ended && block.AsSpan().IndexOfAnyExcept('\r', '\n') < 0)
            {
                // A last \r belongs with a \n that starts the next block.
                Span<char> blank = block.AsSpan(0, block[^1] == '\r' && rest.Peek() == '\n' ? Block - 1 : Block);
                Skipped += blank.Length - blank.Count("\r\n");
                options.Limits.CheckLines(options.Source, Skipped);
                continue;
            }

            ahead.Append(block, 0, count);
            for (int i = 0; i < count; i++)
            {
                bool end = block[i] is '\n' or '\r';
                lines += end && length > 0 ? 1 : 0;
                ends += end ? 1 : 0;
                length = end ? 0 : length + 1;
            }

            if (length >= InputLimits.RowLength)
            {
                throw RowTooLong(options.Source);
            }
        }

        text = ahead.ToString();
        if (text.AsSpan().TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared, ..] line
            && line[5..].TrimStart('"').TrimStart(declared) is [] or ['\r' or '\n', ..])
        {
            Declared = declared;
            position = text.AsSpan().IndexOfAny('\r', '\n') is >= 0 and int end ? end : text.Length;
        }
    }

    /// <summary>Lines left out at the top.</summary>
    public int Skipped { get; }

    /// <summary>The delimiter that a first line such as "sep=;" declares. That line then reads as an empty one.</summary>
    public char? Declared { get; }

    /// <summary>The whole lines that were read ahead.</summary>
    public string Head => ended ? text[position..] : text[position..(text.AsSpan().LastIndexOfAny('\r', '\n') + 1)];

    /// <summary>Whether a tab reads as a space, for columns that are lined up with both.</summary>
    public bool TabsAreSpaces { get; set; }

    public static CommandException RowTooLong(string where) => InputLimits.Exceeded(
        where, "characters in one row", InputLimits.RowLength, "Look for a quote that is never closed, or missing line ends.");

    /// <summary>The first lines that are not blank.</summary>
    public List<string> Lines()
    {
        List<string> lines = [];
        using var reader = new StringReader(Head);
        while (lines.Count < MostLines && reader.ReadLine() is string line)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                lines.Add(line);
            }
        }

        return lines;
    }

    public override int Read(Span<char> buffer)
    {
        int count = Math.Min(buffer.Length, text.Length - position);
        text.AsSpan(position, count).CopyTo(buffer);
        position += count;
        count += ended ? 0 : rest.ReadBlock(buffer[count..]);
        if (TabsAreSpaces)
        {
            buffer[..count].Replace('\t', ' ');
        }

        return count;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read()
    {
        char next = default;
        return Read(new Span<char>(ref next)) > 0 ? next : -1;
    }

    protected override void Dispose(bool disposing)
    {
        rest.Dispose();
        base.Dispose(disposing);
    }
}
