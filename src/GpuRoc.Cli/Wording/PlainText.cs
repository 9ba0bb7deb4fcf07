using System.Globalization;
using System.Text;

namespace GpuRoc.Cli.Wording;

/// <summary>Keeps users' text from acting on a terminal or a shell, and lays it out.</summary>
internal static class PlainText
{
    /// <summary>The text with escape sequences, line breaks and changes of writing direction made visible.</summary>
    public static string Safe(string text)
    {
        StringBuilder? safe = null;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069'))
            {
                (safe ??= new StringBuilder(text[..i])).Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            }
            else
            {
                safe?.Append(c);
            }
        }

        return safe?.ToString() ?? text;
    }

    /// <summary>The terminal cells that the text takes: none for an accent, two for an East Asian letter or an emoji.</summary>
    public static int Width(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.Length;
        }

        int width = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            width += Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
                : rune.Value is (>= 0x1100 and <= 0x115f) or (>= 0x2e80 and <= 0xa4cf) or (>= 0xac00 and <= 0xd7a3)
                    or (>= 0xf900 and <= 0xfaff) or (>= 0xff01 and <= 0xff60) or (>= 0x1f300 and <= 0x3fffd) ? 2 : 1;
        }

        return width;
    }

    /// <summary>
    /// Breaks a line at spaces to fit a width, if there is one. The first line starts at <paramref name="column"/>.
    /// </summary>
    public static string Wrap(string line, int? width, int column = 0)
    {
        if (width is null)
        {
            return line;
        }

        var wrapped = new StringBuilder();
        string[] words = line.Split(' ');
        for (int i = 0; i < words.Length; i++)
        {
            if (i > 0)
            {
                bool fits = column + 1 + Width(words[i]) <= width;
                wrapped.Append(fits ? " " : "\n  ");
                column = fits ? column + 1 : 2;
            }

            wrapped.Append(words[i]);
            column += Width(words[i]);
        }

        return wrapped.ToString();
    }

    /// <summary>Words as a POSIX shell must be given them to read them back unchanged.</summary>
    public static string ShellWords(params IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-+=.,/:@%".Contains(c))
            ? word
            : $"'{word.Replace("'", @"'\''")}'"));

    /// <summary>"a, b and c".</summary>
    public static string List(IEnumerable<string> items, string last = "and") =>
        items.ToArray() is [_, _, ..] all ? $"{string.Join(", ", all[..^1])} {last} {all[^1]}" : string.Concat(items);
}
