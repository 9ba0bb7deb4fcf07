using System.Text;

namespace GpuRoc.Cli.Wording;

/// <summary>What in a name is noise, and which names are spelt alike.</summary>
internal static class TypedText
{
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

    /// <summary>Whether two names differ only in letter case and in how their words are joined.</summary>
    public static bool Alike(string one, string other) => Key(one) == Key(other);

    public static string Key(string name) =>
        Clean(name).Replace(" ", "").Replace("_", "").Replace(".", "").ToUpperInvariant();

    /// <summary>The name that is the fewest slips of the hand away, if any is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        string key = Key(name);
        var (nearest, least) = ((string?)null, Math.Min(Math.Max(1, key.Length / 3) + 1, key.Length));
        foreach (string candidate in candidates)
        {
            string other = Key(candidate);
            int distance = Math.Abs(other.Length - key.Length) < least ? Distance(key, other) : least;
            bool part = Math.Min(key.Length, other.Length) >= 2
                && (other.StartsWith(key, StringComparison.Ordinal) || key.StartsWith(other, StringComparison.Ordinal));
            if (distance < least || (nearest is null && part))
            {
                (nearest, least) = (candidate, Math.Min(distance, least));
            }
        }

        return nearest;
    }

    /// <summary>Edits, counting a swap of neighbours as one (optimal string alignment).</summary>
    private static int Distance(string one, string other)
    {
        int[] older = new int[other.Length + 1], row = new int[other.Length + 1];
        int[] last = [.. Enumerable.Range(0, other.Length + 1)];
        for (int i = 1; i <= one.Length; i++)
        {
            row[0] = i;
            for (int j = 1; j <= other.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1));
                bool swapped = i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1];
                row[j] = swapped ? Math.Min(row[j], older[j - 2] + 1) : row[j];
            }

            (older, last, row) = (last, row, older);
        }

        return last[^1];
    }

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
