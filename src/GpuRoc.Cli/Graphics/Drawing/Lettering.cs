using System.Globalization;
using System.Text;

namespace GpuRoc.Cli.Graphics;

/// <summary>Makes text safe for markup, and fits it to a width without knowing the reader's fonts.</summary>
internal static class Lettering
{
    public const double Size = 12;
    public const double LineHeight = 15;

    /// <summary>Text as the terminal shows it, less what XML forbids besides: lone surrogates and two non-characters.</summary>
    public static string Visible(string text) => Ascii.IsValid(text) ? PlainText.Safe(text)
        : string.Concat(PlainText.Safe(text).EnumerateRunes()
            .Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));

    /// <summary>Sets formatted numbers with the minus and infinity signs of print. A lone hyphen becomes a dash.</summary>
    public static string Signed(string numbers) =>
        numbers == Numbers.Undefined ? "–" : numbers.Replace('-', '−').Replace("Inf", "∞");

    /// <summary>A width that Helvetica, Arial and the wider DejaVu Sans all stay within.</summary>
    public static double Width(string text, bool bold = false) =>
        Visible(text).EnumerateRunes().Sum(Ems) * Size * (bold ? 1.13 : 1);

    public static double Widest(IEnumerable<string> texts, bool bold = false) =>
        texts.Select(text => Width(text, bold)).DefaultIfEmpty().Max();

    /// <summary>Drops the middle of a text that is too wide, since related names tend to differ at their ends.</summary>
    public static string Shorten(string text, double width, bool bold = false)
    {
        if (Width(text, bold) <= width)
        {
            return text;
        }

        var letters = new StringInfo(Visible(text));
        int count = letters.LengthInTextElements;
        for (int kept = Math.Min(count / 2, (int)(width / 6)); kept > 0; kept--)
        {
            string shorter = letters.SubstringByTextElements(0, kept) + "…" + letters.SubstringByTextElements(count - kept);
            if (Width(shorter, bold) <= width)
            {
                return shorter;
            }
        }

        return "…";
    }

    /// <summary>Breaks a text into at most <paramref name="most"/> lines. The last may still be too wide.</summary>
    public static List<string> Wrap(string text, double width, int most, bool bold = false)
    {
        List<string> lines = [];
        for (text = Visible(text); lines.Count < most - 1 && Width(text, bold) > width;)
        {
            int fits = StringInfo.GetNextTextElementLength(text);
            while (fits < text.Length && Width(text[..Next(fits)].TrimEnd(' '), bold) <= width)
            {
                fits = Next(fits);
            }

            int gap = text.LastIndexOfAny([' ', '_'], fits - 1), cut = gap > fits / 3 ? gap + 1 : fits;
            lines.Add(text[..cut].TrimEnd(' '));
            text = text[cut..].TrimStart(' ');
        }

        return [.. lines, text];

        int Next(int index) => index + StringInfo.GetNextTextElementLength(text, index);
    }

    private static double Ems(Rune rune) => rune.Value switch
    {
        ' ' or 'i' or 'j' or 'l' or 'I' or '.' or ',' or '\'' => 0.32,
        'f' or 't' or 'r' or '(' or ')' or '[' or ']' or '-' or '/' or '\\' or ':' or ';' or '!' or '|' => 0.42,
        'm' or 'M' or 'W' or '@' or '%' or '…' => 1,
        'w' or '+' or '<' or '>' or '=' or '#' or '^' or '~' or '−' => 0.84,
        '&' or (>= 'A' and <= 'Z') => 0.79,
        < 0x80 => 0.64,
        _ when Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark => 0,
        < 0x530 => Rune.IsUpper(rune) ? 1.1 : 0.8,
        < 0x10000 => 1.05,
        _ => 1.3,
    };
}
