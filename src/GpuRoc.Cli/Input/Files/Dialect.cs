namespace GpuRoc.Cli.Input;

/// <summary>How a text file separates its cells.</summary>
/// <param name="Delimiter">A space stands for any run of spaces and tabs.</param>
/// <param name="Quotes">Whether quotes enclose cells. Otherwise they are ordinary text, as in 5" tall.</param>
internal sealed record Dialect(char Delimiter, bool Quotes)
{
    /// <summary>In order of preference: a comma may also be a decimal mark, and a space is found in any text.</summary>
    private const string Candidates = "\t;|, ";

    /// <summary>The delimiter that splits the most lines alike, and leaves numbers in the cells.</summary>
    public static Dialect Detect(List<string> lines, char? given)
    {
        char best = given ?? ',';
        var (bestAlike, bestNumbers) = (0, 0);
        foreach (char candidate in given is null ? Candidates : "")
        {
            (int alike, int numbers) = Fit(lines, candidate);
            bool better = candidate == ' ' ? bestAlike == 0 ? alike > 0 : numbers > bestNumbers && alike >= bestAlike
                : numbers > 0 != bestNumbers > 0 ? numbers > 0 && 2 * alike > bestAlike
                : alike > bestAlike || (alike == bestAlike && numbers > bestNumbers);
            if (better)
            {
                (best, bestAlike, bestNumbers) = (candidate, alike, numbers);
            }
        }

        return new Dialect(best, UsesQuotes(lines, best));
    }

    /// <summary>How many lines have the commonest number of cells, and how many cells of the last lines are numbers.</summary>
    private static (int Alike, int Numbers) Fit(List<string> lines, char delimiter)
    {
        var widths = new Dictionary<int, int>();
        var (alike, numbers) = (0, 0);
        for (int index = 0; index < lines.Count; index++)
        {
            string line = lines[index];
            if (!line.Contains(delimiter))
            {
                continue;
            }

            var (cells, numeric, start, quoted) = (0, 0, 0, false);
            for (int end = 0; end <= line.Length; end++)
            {
                if (end == line.Length || (line[end] == delimiter && !quoted))
                {
                    ReadOnlySpan<char> cell = TypedText.Trim(line.AsSpan(start, end - start)).Trim('"');
                    cells += delimiter != ' ' || end > start ? 1 : 0;
                    numeric += index >= lines.Count - 8 && NumberText.TryParse(cell, null, out _, out _) ? 1 : 0;
                    start = end + 1;
                }
                else if (line[end] == '"')
                {
                    quoted = !quoted;
                }
            }

            if (cells > 1)
            {
                widths.TryGetValue(cells, out int seen);
                alike = Math.Max(alike, widths[cells] = seen + 1);
                numbers += numeric;
            }
        }

        return (alike, numbers);
    }

    private static bool UsesQuotes(List<string> lines, char delimiter)
    {
        bool stray = false;
        foreach (string line in lines)
        {
            for (int quote = -1; (quote = line.IndexOf('"', quote + 1)) >= 0; stray = true)
            {
                ReadOnlySpan<char> before = line.AsSpan(0, quote);
                if (before.EndsWith(delimiter) || before.TrimEnd(' ').EndsWith(delimiter) || TypedText.Trim(before).IsEmpty)
                {
                    return true;
                }
            }
        }

        return !stray;
    }
}
