namespace GpuRoc.Cli.Input;

/// <summary>One of the values in a column of classes, groups or clusters.</summary>
internal sealed class Category(string key, string name, int firstRow)
{
    /// <summary>What all its spellings share.</summary>
    public string Key => key;

    /// <summary>The first of its spellings in ordinal order, which the order of the rows does not change.</summary>
    public string Name { get; set; } = name;

    /// <summary>Two of its spellings, if it has several.</summary>
    public (string First, string? Other) Spellings { get; set; }

    public int FirstRow => firstRow;

    public int Rows { get; set; }

    /// <summary>Its place among the column's values, in order of appearance.</summary>
    public int Index { get; init; }
}

/// <summary>Reads a column of classes, groups or clusters. Only a spelling that is new makes a string.</summary>
/// <param name="keyOf">Gives the same key to spellings that mean the same.</param>
internal sealed class CategoryColumn(Table table, int column, string name, MissingCells missing, Func<string, string> keyOf)
{
    private const int Slots = 256;

    private readonly Dictionary<string, Category?> known = [];
    private readonly Dictionary<string, Category> byKey = [];

    /// <summary>
    /// The last spelling seen, and its value, for each slot of a hash that is far cheaper than the dictionary's.
    /// </summary>
    private readonly string?[] recent = new string?[Slots];
    private readonly Category?[] recentValues = new Category?[Slots];

    public string Name => name;

    public List<Category> Values { get; } = [];

    public int Missing { get; private set; }

    public int FirstMissingRow { get; private set; }

    /// <summary>The class that a cell with no value stands for.</summary>
    public string? Blank { get; init; }

    /// <summary>A word such as NA that was taken for "no value", but could be a name.</summary>
    public string? MissingWord { get; private set; }

    /// <summary>Says which spellings were taken for one value, if any were.</summary>
    public string? MergeNotice
    {
        get
        {
            List<Category> merged = Values.FindAll(value => value.Spellings.Other is not null);
            string more = merged.Count > 1 ? $", as are the spellings of {merged.Count - 1:N0} more" : "";
            return merged is not [{ Spellings: var (first, other) }, ..] ? null
                : $"In column {Cell.Quote(name)}, {Cell.Quote(first)} and {Cell.Quote(other)} are taken as one value{more}. "
                    + "If they differ, rename one.";
        }
    }

    /// <summary>The value in the current row, or null if it is missing.</summary>
    /// <param name="rows">How many rows, this one being the first, have this very cell.</param>
    public Category? Read(int rows = 1)
    {
        ReadOnlySpan<char> text = table.Text(column);
        int slot = text.IsEmpty ? 0 : ((text[0] * 31) + (text[^1] * 2) + (text.Length * 7)) % Slots;
        if (recent[slot] is not string last || !text.SequenceEqual(last))
        {
            LookUp(text, slot);
        }

        Category? value = recentValues[slot];
        if (value is not null)
        {
            value.Rows += rows;
        }
        else if ((Missing += rows) == rows)
        {
            FirstMissingRow = table.Row;
        }

        return value;
    }

    /// <summary>A value as results show it. Spreadsheets and pandas may write 1.0 for 1, and R and NumPy 1e+05.</summary>
    public static string Tidy(string text)
    {
        if (text.Contains("e+", StringComparison.Ordinal) && NumberText.TryParse(text, '.', out double number, out _)
            && double.IsInteger(number) && Math.Abs(number) < 1e15)
        {
            return $"{(long)number}";
        }

        ReadOnlySpan<char> whole = text.AsSpan().TrimEnd('0');
        bool padded = text.Length - whole.Length is 1 or 2 or > 3 // Three zeros may be a thousand.
            && whole is [_, .., '.' or ','] && !whole[..^1].TrimStart('-').ContainsAnyExceptInRange('0', '9');
        return TypedText.Clean(padded ? whole[..^1].ToString() : text);
    }

    private void LookUp(ReadOnlySpan<char> text, int slot)
    {
        if (!known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out recent[slot], out recentValues[slot]))
        {
            recentValues[slot] = Learn(recent[slot] = text.ToString());
        }
    }

    private Category? Learn(string text)
    {
        table.RequireValue(column, name);
        if (text.Length > table.Limits.CellLength)
        {
            throw InputLimits.Exceeded($"{table.Source}, row {Mention.Row(table.Row)}, column {Cell.Quote(name)},", "characters",
                table.Limits.CellLength, "Look for a stray quote.");
        }

        bool filled = Blank is not null && missing.IsBlank(text) && !missing.IsCode(text);
        if (!filled && missing.LacksName(text))
        {
            MissingWord ??= text is [>= 'A' and <= 'z' and not '\\', _, ..] && !missing.IsCode(text) ? text : null;
            return known[text] = null;
        }

        string tidy = Tidy(filled ? Blank! : text), key = keyOf(tidy);
        if (!byKey.TryGetValue(key, out Category? value))
        {
            Values.Add(byKey[key] = value = new Category(key, tidy, table.Row) { Index = Values.Count });
        }

        value.Name = string.CompareOrdinal(tidy, value.Name) < 0 ? tidy : value.Name;
        value.Spellings = filled ? value.Spellings : value.Spellings.First is { } first ? (first, text) : (text, null);
        return known[text] = value;
    }
}
