using System.Globalization;
using System.Text;

namespace GpuRoc.Cli.Input;

/// <summary>The text of a cell: what is noise in it, and how a message shows it.</summary>
internal static class Cell
{
    private const int ShownLength = 40;
    private const int ShownItems = 8;

    /// <summary>Drops outer spaces, and what cannot be seen: NULs, byte-order marks, zero-width spaces, DOS's end mark.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsPadding(text[0]))
        {
            text = text[1..];
        }

        while (!text.IsEmpty && IsPadding(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }

    /// <summary>
    /// Whether a trimmed cell is how R, Python, SAS, Stata, SPSS, SQL, Weka or a spreadsheet writes "no value".
    /// </summary>
    public static bool IsMissing(ReadOnlySpan<char> text) => text.Length switch
    {
        0 => true,
        1 => text[0] is '?' or '.',
        2 => Is(text, "NA") || text is "\\N",
        3 => Is(text, "NaN") || Is(text, "N/A") || text is "#NV",
        4 => Is(text, "NULL") || Is(text, "#N/A") || Is(text, "-NaN") || Is(text, "N.A.") || text is "<NA>",
        6 => text is "#NULL!",
        _ => false,
    };

    public static bool Is(ReadOnlySpan<char> text, string word) => text.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>A name with single spaces, and with its accents joined to their letters.</summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return text;
        }

        var clean = new StringBuilder(text.Length);
        foreach (char c in Trim(JoinAccents(text)))
        {
            if (!char.IsWhiteSpace(c) || clean[^1] != ' ')
            {
                clean.Append(char.IsWhiteSpace(c) ? ' ' : c);
            }
        }

        return clean.ToString();
    }

    public static string JoinAccents(string text)
    {
        var whole = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (whole.Length > 0 && c is >= '\u0300' and < '\u0370' && Join(whole[^1], c) is char joined)
            {
                whole[^1] = joined;
            }
            else
            {
                whole.Append(c);
            }
        }

        return whole.ToString();
    }

    public static string Date(DateTime date) =>
        date.ToString(
            date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);

    /// <summary>A user's text for a message: short, on one line, and harmless to a terminal.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = new StringBuilder("'");
        foreach (char c in text[..Math.Min(text.Length, ShownLength)])
        {
            shown.Append(char.IsWhiteSpace(c) ? ' ' : char.IsControl(c) ? '\uFFFD' : c);
        }

        return shown.Append(text.Length > ShownLength ? "...'" : "'").ToString();
    }

    /// <summary>The first few texts, quoted, and how many more there are.</summary>
    public static string List(IReadOnlyList<string> texts, Func<int, string>? remark = null)
    {
        var list = new StringBuilder();
        for (int index = 0; index < Math.Min(texts.Count, ShownItems); index++)
        {
            list.Append(index == 0 ? "" : index == texts.Count - 1 ? " and " : ", ").Append(Quote(texts[index]));
            list.Append(remark is null ? "" : $" ({remark(index)})");
        }

        return texts.Count > ShownItems ? $"{list} and {texts.Count - ShownItems:N0} more" : list.ToString();
    }

    public static string Rows(int count) => count == 1 ? "1 row" : count.ToString("N0", CultureInfo.InvariantCulture) + " rows";

    private static bool IsPadding(char c) =>
        c <= ' ' ? c != '\e' : c > '~' && (c is '\uFEFF' or '\u200B' || char.IsWhiteSpace(c));

    /// <summary>
    /// macOS stores accents apart. string.Normalize would join them, but needs ICU, which the command does not load.
    /// </summary>
    private static char? Join(char letter, char accent)
    {
        string pairs = accent switch
        {
            '\u0300' => "aàeèiìoòuù",
            '\u0301' => "aácćeéiínńoósśuúyýzź",
            '\u0302' => "aâeêiîoôuû",
            '\u0303' => "aãnñoõ",
            '\u0306' => "aăgğий",
            '\u0308' => "aäeëiïoöuüyÿеё",
            '\u030A' => "aåuů",
            '\u030C' => "cčdďeěnňrřsštťzž",
            '\u0327' => "cçsştţ",
            '\u0328' => "aąeę",
            _ => "",
        };
        int at = pairs.IndexOf(char.ToLowerInvariant(letter));
        return at < 0 || at % 2 == 1 ? null : char.IsUpper(letter) ? char.ToUpperInvariant(pairs[at + 1]) : pairs[at + 1];
    }
}
