using System.Globalization;
using System.Text;

namespace GpuRoc.Cli.Input;

/// <summary>The text of a cell: whether it is missing, and how a message shows it.</summary>
internal static class Cell
{
    private const int ShownLength = 40;
    private const int ShownItems = 8;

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

    public static bool IsAmong(ReadOnlySpan<char> text, IReadOnlyList<string> words)
    {
        for (int word = 0; word < words.Count; word++)
        {
            if (text.Equals(words[word].AsSpan().Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    public static string Date(DateTime date) =>
        date.ToString(
            date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);

    public static string Quote(ReadOnlySpan<char> text) => Mention.Name($"'{Shown(text)}'");

    /// <summary>A user's text for a message: short, on one line, and harmless to a terminal.</summary>
    public static string Shown(ReadOnlySpan<char> text)
    {
        var shown = new StringBuilder();
        foreach (char c in text[..Math.Min(text.Length, ShownLength)])
        {
            shown.Append(char.IsWhiteSpace(c) ? ' ' : char.IsControl(c) ? '\uFFFD' : c);
        }

        return shown.Append(text.Length > ShownLength ? "..." : "").ToString();
    }

    /// <summary>The first few texts, quoted, and how many more there are.</summary>
    public static string List(IReadOnlyList<string> texts, Func<int, string>? remark = null)
    {
        var shown = texts.Take(ShownItems).Select((text, at) => Quote(text) + (remark is null ? "" : $" ({remark(at)})"));
        return PlainText.List([.. texts.Count > ShownItems ? shown.Append($"{texts.Count - ShownItems:N0} more") : shown]);
    }

    public static string Rows(int count) => Numbers.Counted(count, "row");
}
