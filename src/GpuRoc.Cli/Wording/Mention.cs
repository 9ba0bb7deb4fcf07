using System.Globalization;

namespace GpuRoc.Cli.Wording;

/// <summary>
/// Marks what a sentence refers to, so that sentences can be put together as strings and still be taken apart. The marks are
/// control characters, which are removed from whatever a user wrote.
/// </summary>
internal static class Mention
{
    private const char NameMark = '\u0002', End = '\u0003', RowMark = '\u0004', OptionMark = '\u0005';

    /// <summary>Text that no front end may reword, such as a marker called "row 7" or "--x".</summary>
    public static string Name(string text) => $"{NameMark}{Unmarked(text)}{End}";

    /// <summary>The number of a row, from 1.</summary>
    public static string Row(int number) => $"{RowMark}{number}{End}";

    /// <summary>An option with a value. One without needs no mark.</summary>
    public static string Option(string flag, string value) => $"{OptionMark}{flag} {Unmarked(value)}{End}";

    public static List<MessagePart> PartsOf(string marked)
    {
        List<MessagePart> parts = [];
        for (int at = 0, end; at < marked.Length; at = end)
        {
            end = marked[at] is NameMark or RowMark or OptionMark ? marked.IndexOf(End, at) + 1 : 0;
            if (end > 0)
            {
                string inner = marked[(at + 1)..(end - 1)];
                parts.Add(marked[at] switch
                {
                    NameMark => new(inner),
                    RowMark => new(inner, int.Parse(inner, CultureInfo.InvariantCulture)),
                    _ => OptionPart(inner[..inner.IndexOf(' ')], inner[(inner.IndexOf(' ') + 1)..]),
                });
                continue;
            }

            bool flag = StartsFlag(marked, at);
            for (end = at + (flag ? 3 : 1); end < marked.Length; end++)
            {
                if (flag ? marked[end] is not ((>= 'a' and <= 'z') or '-') : marked[end] <= OptionMark || StartsFlag(marked, end))
                {
                    break;
                }
            }

            parts.Add(flag ? OptionPart(marked[at..end], null) : new(marked[at..end]));
        }

        return parts;
    }

    private static bool StartsFlag(string text, int at) =>
        text.AsSpan(at) is ['-', '-', >= 'a' and <= 'z', ..] && (at == 0 || text[at - 1] is ' ' or '(' or '\n');

    private static MessagePart OptionPart(string flag, string? value) =>
        new(value is null ? flag : $"{flag} {PlainText.ShellWords(value)}", null, flag[2..].Replace('-', '_'), value);

    private static string Unmarked(string text) =>
        text.AsSpan().ContainsAnyInRange(NameMark, OptionMark) ? PlainText.Safe(text) : text;
}
