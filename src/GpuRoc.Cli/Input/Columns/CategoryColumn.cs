namespace GpuRoc.Cli.Input;

/// <summary>One of the values in a column of classes, groups or clusters.</summary>
internal sealed class Category(string key, string name, int firstRow)
{
    /// <summary>What all its spellings share.</summary>
    public string Key => key;

    /// <summary>The first of its spellings in ordinal order, which the order of the rows does not change.</summary>
    public string Name { get; set; } = name;

    public int FirstRow => firstRow;

    public int Rows { get; set; }

    /// <summary>Its place among the column's values, in order of appearance.</summary>
    public int Index { get; init; }
}

/// <summary>Reads a column of classes, groups or clusters. Only a spelling that is new makes a string.</summary>
/// <param name="table">The table.</param>
/// <param name="column">The column's place.</param>
/// <param name="name">The column's name.</param>
/// <param name="missing">The cells that mean "no value".</param>
/// <param name="keyOf">Gives the same key to spellings that mean the same.</param>
internal sealed class CategoryColumn(Table table, int column, string name, MissingCells missing, Func<string, string> keyOf)
{
    private readonly Dictionary<string, Category?> known = [];
    private readonly Dictionary<string, Category> byKey = [];

    /// <summary>Classes are mostly one character long, and then need no hashing.</summary>
    private readonly Category?[] byCharacter = new Category?[128];

    public string Name => name;

    public List<Category> Values { get; } = [];

    /// <summary>The rows without a value.</summary>
    public int Missing { get; private set; }

    public int FirstMissingRow { get; private set; }

    /// <summary>A value as results show it. Spreadsheets and pandas write 1.0 for 1 when a column has gaps.</summary>
    public static string Tidy(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> whole = text.TrimEnd('0');
        bool padded = text.Length - whole.Length is 1 or 2 or > 3 // Three zeros may be a thousand.
            && whole is [_, .., '.' or ','] && !whole[..^1].TrimStart('-').ContainsAnyExceptInRange('0', '9');
        return Cell.Clean(padded ? whole[..^1] : text);
    }

    /// <summary>The value in the current row, or null if it is missing.</summary>
    public Category? Read()
    {
        ReadOnlySpan<char> text = table.Text(column);
        bool single = text is [< (char)128];
        Category? value = single ? byCharacter[text[0]] : null;
        if (value is null && !known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out value))
        {
            value = Learn(text);
            if (single)
            {
                byCharacter[text[0]] = value;
            }
        }

        if (value is not null)
        {
            value.Rows++;
        }
        else if (Missing++ == 0)
        {
            FirstMissingRow = table.Row;
        }

        return value;
    }

    private Category? Learn(ReadOnlySpan<char> text)
    {
        if (text.Length > InputLimits.CellLength)
        {
            throw InputLimits.Exceeded($"{table.Source}, row {table.Row}, column {Cell.Quote(name)},", "characters",
                InputLimits.CellLength, "Look for a stray quote.");
        }

        string spelling = text.ToString();
        if (missing.Contains(text) || (NumberText.TryParse(text, null, out double number, out _) && missing.Contains(number)))
        {
            return known[spelling] = null;
        }

        string tidy = Tidy(text) is string changed && changed != spelling ? changed : spelling, key = keyOf(tidy);
        if (!byKey.TryGetValue(key, out Category? value))
        {
            Values.Add(byKey[key] = value = new Category(key, tidy, table.Row) { Index = Values.Count });
        }

        value.Name = string.CompareOrdinal(tidy, value.Name) < 0 ? tidy : value.Name;
        return known[spelling] = value;
    }
}
