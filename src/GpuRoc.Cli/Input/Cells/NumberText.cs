using System.Globalization;

namespace GpuRoc.Cli.Input;

/// <summary>What the spelling of a number shows about the conventions of its file.</summary>
[Flags]
internal enum Spelling
{
    None = 0,

    /// <summary>No decimal mark: 12, 1e-3.</summary>
    Plain = 1,

    /// <summary>A number only if the decimal mark is a point: 2.5, 0.125, 1,234.5.</summary>
    Point = 2,

    Comma = 4,

    /// <summary>A point that may separate decimals or thousands: 1.234.</summary>
    UnsurePoint = 8,

    UnsureComma = 16,
}

/// <summary>Reads numbers as people and programs write them, to the nearest double, whatever the machine's locale.</summary>
internal static class NumberText
{
    /// <summary>Room for any double written without an exponent.</summary>
    private const int Longest = 400;

    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <param name="mark">
    /// The decimal mark, if it is known. If not, a mark that could be either is read as the decimal one.
    /// </param>
    /// <param name="value">The number; never NaN.</param>
    /// <param name="spelling">Never unsure if the mark is known.</param>
    public static bool TryParse(ReadOnlySpan<char> text, char? mark, out double value, out Spelling spelling)
    {
        // Most cells are a few digits around one mark. Up to 15 digits, both sides of the division are exact (Clinger 1990).
        int start = !text.IsEmpty && text[0] == '-' ? 1 : 0, at = start;
        long digits = 0;
        for (uint digit; (uint)at < (uint)text.Length && (digit = (uint)(text[at] - '0')) <= 9; at++)
        {
            digits = (digits * 10) + digit;
        }

        int end = at + 1;
        for (uint digit; (uint)end < (uint)text.Length && (digit = (uint)(text[end] - '0')) <= 9; end++)
        {
            digits = (digits * 10) + digit;
        }

        int decimals = end - at - 1;
        bool whole = at == text.Length;
        if (end < text.Length || at - start + decimals is 0 or > 15
            || !(whole || (decimals > 0 && (mark is null ? text[at] is '.' or ',' : text[at] == mark))))
        {
            return TryParseAny(text, mark, out value, out spelling);
        }

        value = digits * (1 - (2 * start)) / PowersOfTen[decimals];
        bool unsure = decimals == 3 && mark is null && at - start is >= 1 and <= 3 && text[start] != '0';
        spelling = whole ? Spelling.Plain : SpellingOf(text[at], unsure);
        return true;
    }

    /// <summary>The limit in a cell such as "&lt;0.5".</summary>
    /// <param name="text">A trimmed cell, which is returned as it is if it has no such sign.</param>
    /// <param name="side">-1 for "less than", 1 for "more than", 0 if the limit itself is possible or there is none.</param>
    public static ReadOnlySpan<char> Uncensored(ReadOnlySpan<char> text, out int side)
    {
        int length = text switch { ['<' or '>', '=', ..] => 2, ['<' or '>' or '≤' or '≥', ..] => 1, _ => 0 };
        side = length != 1 ? 0 : text[0] switch { '<' => -1, '>' => 1, _ => 0 };
        return TypedText.Trim(text[length..]);
    }

    /// <summary>
    /// A cell without what programs print around a number: [0.1], tensor(0.1), np.float64(0.1), array([0.1], dtype=float32), and
    /// the star by which Weka marks the predicted class's probability.
    /// </summary>
    public static ReadOnlySpan<char> Unwrapped(ReadOnlySpan<char> text)
    {
        if (text is [.., ')'] && text.IndexOf('(') is > 0 and int open
            && (text[..open] is "tensor" or "array" || text.StartsWith("np.", StringComparison.Ordinal)))
        {
            text = text[(open + 1)..^1];
            text = text.IndexOf('=') is >= 0 and int setting ? text[..Math.Max(text[..setting].LastIndexOf(','), 0)] : text;
        }

        while (text is ['[', .. var inner, ']'])
        {
            text = inner.Trim();
        }

        return text is ['*', >= '0' and <= '9', ..] ? text[1..] : text;
    }

    private static Spelling SpellingOf(char mark, bool unsure) =>
        mark == '.' ? unsure ? Spelling.UnsurePoint : Spelling.Point : unsure ? Spelling.UnsureComma : Spelling.Comma;

    private static bool TryParseAny(ReadOnlySpan<char> text, char? mark, out double value, out Spelling spelling)
    {
        (value, spelling) = (0, Spelling.None);
        bool negative = text is ['-' or '\u2212' or '\u2013', ..];
        text = negative || text is ['+', ..] ? text[1..] : text;
        if (text.IsEmpty || text.Length > Longest)
        {
            return false;
        }

        if (!char.IsAsciiDigit(text[0]) && text[0] is not ('.' or ','))
        {
            bool infinite = Cell.Is(text, "Inf") || Cell.Is(text, "Infinity") || text is "∞";
            (value, spelling) =
                (negative ? double.NegativeInfinity : double.PositiveInfinity, infinite ? Spelling.Plain : Spelling.None);
            return infinite;
        }

        double withPoint = 0, withComma = 0;
        bool point = mark != ',' && TryParseWith('.', text, out withPoint);
        bool comma = mark != '.' && (!point || text.Length <= 7) && TryParseWith(',', text, out withComma);
        if (!point && !comma)
        {
            return false;
        }

        value = point && comma ? Math.Min(withPoint, withComma) : point ? withPoint : withComma;
        spelling = text.IndexOfAny('.', ',') is not (>= 0 and int at) ? Spelling.Plain
            : point && comma ? SpellingOf(text[at], unsure: true) : SpellingOf(point ? '.' : ',', unsure: false);
        value = negative ? 0 - value : value; // Never -0, which would be a second spelling of the class 0.
        return true;
    }

    /// <summary>Drops separators that stand between whole groups of three digits, and leaves the rest to .NET.</summary>
    private static bool TryParseWith(char mark, ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        Span<char> plain = stackalloc char[text.Length];
        int length = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and int run ? run : text.Length;
        text[..length].CopyTo(plain);
        ReadOnlySpan<char> rest = text[length..];
        if (length is >= 1 and <= 3 && text[0] != '0'
            && rest is [('.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019') and char separator, ..]
            && separator != mark)
        {
            for (; rest.Length >= 4 && rest[0] == separator && !rest[1..4].ContainsAnyExceptInRange('0', '9'); rest = rest[4..])
            {
                rest[1..4].CopyTo(plain[length..]);
                length += 3;
            }

            if (!rest.IsEmpty && rest[0] != mark)
            {
                return false;
            }
        }

        if (rest.Contains(mark == '.' ? ',' : '.') || rest is [','])
        {
            return false;
        }

        rest.Replace(plain[length..], ',', '.');
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..(length + rest.Length)], Style, CultureInfo.InvariantCulture, out value);
    }
}
