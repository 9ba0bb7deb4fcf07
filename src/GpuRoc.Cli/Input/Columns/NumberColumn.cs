using System.Numerics;

namespace GpuRoc.Cli.Input;

/// <summary>
/// Reads the cells of a column of numbers. Faults are kept for the end, when it is known whether the column is one.
/// </summary>
internal sealed class NumberColumn(Table table, int column, string name, bool named, InputOptions options, MissingCells missing)
{
    private readonly char? mark = options.Decimal;
    private readonly bool isText = table.Delimiter is not null, hasCodes = options.Missing.Count > 0;

    /// <summary>The first cell of each spelling.</summary>
    private Sighting?[]? spelt;
    private Sighting? firstText, firstCensored, firstResult, firstPercent;

    /// <summary>
    /// The pair of words, such as positive and negative, in which a test's results are given, and how many are.
    /// </summary>
    private string[]? pair;
    private int results, percents;

    public string Name => name;

    /// <summary>Only a score can be true, false or beyond a limit.</summary>
    public bool IsScore { get; init; } = true;

    public int Numbers { get; private set; }

    public int Texts { get; private set; }

    /// <summary>Cells such as "&lt;0.5".</summary>
    public int Censored { get; private set; }

    public Spelling Spellings { get; private set; }

    /// <summary>The number in the current row; NaN if there is none.</summary>
    public double Read()
    {
        double value = 0;
        if (isText || !table.TryNumber(column, out value))
        {
            ReadOnlySpan<char> text = table.Text(column);
            if (!NumberText.TryParse(text, mark, out value, out Spelling spelling))
            {
                return ReadOther(text);
            }

            if ((Spellings & spelling) == 0 && !missing.Contains(value))
            {
                Note(spelling, text);
            }
        }

        if (double.IsNaN(value) || (hasCodes && missing.Contains(value)))
        {
            return double.NaN;
        }

        Numbers++;
        return value;
    }

    /// <summary>The numbers in all the rows that are kept, or null if there are none.</summary>
    public double[]? ReadAll(IWholeColumns whole, RowNumbers rows)
    {
        double[] all = whole.Numbers(column);
        double[] kept = rows.Count == all.Length ? all : [.. Enumerable.Range(0, rows.Count).Select(row => all[rows[row] - 1])];
        int numbers = 0;
        foreach (ref double value in kept.AsSpan())
        {
            value = hasCodes && missing.Contains(value) ? double.NaN : value;
            numbers += double.IsNaN(value) ? 0 : 1;
        }

        return (Numbers = numbers) > 0 ? kept : null;
    }

    /// <summary>Stops at the first cell that is not a number, or could be two.</summary>
    /// <param name="file">The spellings met anywhere in the file.</param>
    /// <param name="mend">Another way out, if there is one.</param>
    public void Check(Spelling file, string mend = "")
    {
        // Among numbers, such a word is more likely a mark for "missing" than a result.
        if (results > 0 && results < Numbers)
        {
            (firstText, Texts) =
                (firstText is null || firstResult!.Row < firstText.Row ? firstResult : firstText, Texts + results);
        }

        if (firstText is not null && NumberText.Unwrapped(firstText.Text) is var inner && inner.Length < firstText.Text.Length
            && inner.ContainsAny(',', ' '))
        {
            throw Fault(firstText, "holds several values. Give each a column of its own.");
        }

        if (percents > 0 && percents < Numbers)
        {
            throw Fault(firstPercent!, "is a percentage among plain numbers, which may or may not be. Write them all alike.");
        }

        if (firstText is not null)
        {
            string others = Texts > 1 ? $" (nor {(Texts == 2 ? "is 1 more cell" : $"are {Texts - 1:N0} more cells")})" : "";
            string cause = mark is not null && NumberText.TryParse(firstText.Text, null, out _, out _)
                ? $" with --decimal {(mark == '.' ? "point" : "comma")}" : "";
            throw Fault(firstText, $"is not a number{cause}{others}. Mend it, or read it as missing with "
                + $"{Mention.Option("--missing", Cell.Shown(firstText.Text))}."
                + (IsScore ? " If it lies beyond every number, give --highest or --lowest." : "") + mend);
        }

        if (firstCensored is not null && options.Censored is null)
        {
            throw Fault(firstCensored, $"gives a limit, not a value. {Mention.Option("--censored", "limit")} ranks such cells "
                + $"just beyond their limit; {Mention.Option("--censored", "missing")} drops them.");
        }

        if (First(Spelling.Point) is Sighting point && First(Spelling.Comma) is Sighting comma)
        {
            var (earlier, later) = point.Row < comma.Row ? (point, comma) : (comma, point);
            throw Fault(later, $"has another decimal mark than {Cell.Quote(earlier.Text)} in row {Mention.Row(earlier.Row)}. "
                + "Use one mark throughout.");
        }

        // The column's own cells settle the mark. Failing those, the other columns do.
        const Spelling Sure = Spelling.Point | Spelling.Comma, Unsure = Spelling.UnsurePoint | Spelling.UnsureComma;
        Spelling sure = (Spellings & Sure) != 0 ? Spellings & Sure : file & Sure;
        bool alone = (Spellings & (Spelling.Plain | Unsure)) is Spelling.UnsurePoint or Spelling.UnsureComma;
        bool semicolons = table.Delimiter == ';';
        bool pointIsDecimal = sure == Spelling.Point || (sure == Spelling.None && (alone || !semicolons));
        bool commaIsDecimal = sure == Spelling.Comma || (sure == Spelling.None && alone && semicolons);
        Sighting? unsure = commaIsDecimal ? null : First(Spelling.UnsureComma);
        unsure ??= pointIsDecimal ? null : First(Spelling.UnsurePoint);
        if (unsure is not null)
        {
            NumberText.TryParse(unsure.Text, '.', out double withPoint, out _);
            NumberText.TryParse(unsure.Text, ',', out double withComma, out _);
            throw Fault(
                unsure, $"could be {withPoint} (--decimal point) or {withComma} (--decimal comma). Give the one that is meant.");
        }
    }

    private double ReadOther(ReadOnlySpan<char> text)
    {
        table.RequireValue(column, name, named);
        if (missing.Contains(text))
        {
            return double.NaN;
        }

        int end = !IsScore ? 0 : Cell.IsAmong(text, options.Highest) ? 1 : Cell.IsAmong(text, options.Lowest) ? -1 : 0;
        if (end != 0)
        {
            Numbers++;
            return end * double.PositiveInfinity;
        }

        // A test that is read as true or false is a marker only when it is asked for.
        if (named && IsScore && (Cell.Is(text, "TRUE") || Cell.Is(text, "FALSE")))
        {
            Numbers++;
            return text.Length == 4 ? 1 : 0;
        }

        if (named && IsScore && ResultOf(text) is { } result)
        {
            (Numbers, results, firstResult) = (Numbers + 1, results + 1, firstResult ?? Sight(text));
            return result;
        }

        if (named && IsScore && TryDressed(text, out double dressed))
        {
            return dressed;
        }

        ReadOnlySpan<char> limit = NumberText.Uncensored(text, out int side);
        if (limit.Length == text.Length || !IsScore || !NumberText.TryParse(limit, mark, out double value, out Spelling spelling))
        {
            Texts++;
            firstText ??= Sight(text);
            return double.NaN;
        }

        Censored++;
        firstCensored ??= Sight(text);
        if (options.Censored != CensoredRule.Limit)
        {
            return double.NaN;
        }

        Note(spelling, limit);
        return side < 0 ? Math.BitDecrement(value) : side > 0 ? Math.BitIncrement(value) : value;
    }

    /// <summary>Reads 39% as 0.39, and a number in a program's wrapping, whose decimal mark is always a point.</summary>
    private bool TryDressed(ReadOnlySpan<char> text, out double value)
    {
        ReadOnlySpan<char> inner = NumberText.Unwrapped(text);
        if (text is [.. var figure, '%'] && NumberText.TryParse(TypedText.Trim(figure), mark, out value, out Spelling spelling))
        {
            (value, percents, firstPercent) = (value / 100, percents + 1, firstPercent ?? Sight(text));
            Note(spelling, TypedText.Trim(figure));
        }
        else if (inner.Length == text.Length || inner.ContainsAny(',', ' ') || !NumberText.TryParse(inner, '.', out value, out _))
        {
            value = double.NaN;
            return inner.Length < text.Length && Cell.IsMissing(inner);
        }

        Numbers++;
        return true;
    }

    /// <summary>1 or 0 for a word of the column's pair, which its first such word settles.</summary>
    private int? ResultOf(ReadOnlySpan<char> text)
    {
        for (int known = 0; pair is null && known < ClassColumn.Pairs.Length; known++)
        {
            pair = ClassColumn.Pairs[known].Split('/') is var words && Cell.IsAmong(text, words) ? words : null;
        }

        return pair is null ? null : Cell.Is(text, pair[0]) ? 1 : Cell.Is(text, pair[1]) ? 0 : null;
    }

    private void Note(Spelling spelling, ReadOnlySpan<char> text)
    {
        Spellings |= spelling;
        (spelt ??= new Sighting?[5])[BitOperations.Log2((uint)spelling)] ??= Sight(text);
    }

    private Sighting? First(Spelling spelling) => spelt?[BitOperations.Log2((uint)spelling)];

    private Sighting Sight(ReadOnlySpan<char> text) => new(table.Row, text[..Math.Min(text.Length, 100)].ToString());

    private CommandException Fault(Sighting cell, string message) =>
        table.Fault(cell.Row, name, $"{Cell.Quote(cell.Text)} {message}");

    private sealed record Sighting(int Row, string Text);
}
