using System.Globalization;

namespace GpuRoc.Cli.Input;

/// <summary>The label column: which of its values are cases, and which controls. The order of the rows never decides.</summary>
internal sealed class ClassColumn(Table table, TableOutline outline, int column, InputOptions options, MissingCells missing)
{
    /// <summary>Past this many values, the column is surely a score or an id, and reading stops.</summary>
    private const int MostValues = 10_000;

    /// <summary>The pairs whose meaning is plain, the case first.</summary>
    public static readonly string[] Pairs =
    [
        "1/0", "1/-1", "T/F", "YES/NO", "Y/N", "CASE/CONTROL", "CASES/CONTROLS", "POSITIVE/NEGATIVE", "POS/NEG", "+/-",
        "PRESENT/ABSENT", "DISEASED/HEALTHY", "DISEASE/HEALTHY", "ABNORMAL/NORMAL", "MALIGNANT/BENIGN",
    ];

    private readonly HashSet<string> positive = [.. options.Positive.Select(KeyOf)];
    private readonly HashSet<string> negative =
    [
        .. options.Negative.Select(value => !options.Positive.Select(KeyOf).Contains(KeyOf(value)) ? KeyOf(value)
            : throw CommandException.Usage($"{Cell.Quote(value)} is given as both --positive and --negative.")),
    ];

    public CategoryColumn Cells { get; } =
        new(table, column, outline.UniqueName(column), missing, KeyOf) { Blank = options.Blank };

    private bool BothNamed => positive.Count > 0 && negative.Count > 0;

    private List<Category> Values => Cells.Values;

    public Category? Read(int rows) =>
        Cells.Read(rows) is var value && Values.Count <= MostValues ? value : throw TooManyValues();

    /// <summary>Whether rows of this class are left out.</summary>
    public bool IsOther(Category value) => BothNamed && !positive.Contains(value.Key) && !negative.Contains(value.Key);

    /// <summary>Once every row has been read: the values that are cases, and those that are controls.</summary>
    public (List<Category> Cases, List<Category> Controls) Split()
    {
        string column = $"{table.Source}, column {Cell.Quote(Cells.Name)},";
        if (Values.Count < 2)
        {
            string found = Values.Count == 0 ? "no values" : $"only one class: {Describe(Values)}";
            throw CommandException.Fault($"{column} has {found}. Both cases and controls are needed; check --label.");
        }

        CheckFound(options.Positive, "--positive", column);
        CheckFound(options.Negative, "--negative", column);
        int named = positive.Count + negative.Count;
        if (!BothNamed && Values.Count > Math.Max(named, 1) + 1)
        {
            throw ThirdClass();
        }

        if (!BothNamed && named == Values.Count)
        {
            throw CommandException.Fault($"{column} has no class left for the {(positive.Count > 0 ? "controls" : "cases")}: "
                + $"it has only {Describe(Values)}.");
        }

        if (named == 0)
        {
            (string first, string second) = (Values[0].Key, Values[1].Key);
            positive.Add(IsPair(first, second) ? first : IsPair(second, first) ? second
                : throw CommandException.Fault(
                    $"{column} has the classes {Describe(Values)}. Say which is the case class with --positive."));
        }

        return (Side(positive, negative), Side(negative, positive));
    }

    /// <summary>The same for one of several labels, which may well be absent from every row, or present in all.</summary>
    public List<Category> Present()
    {
        bool Is(int side) => Array.Exists(Pairs, pair => pair.Split('/')[side] == Values[0].Key);
        return BothNamed ? Values.FindAll(value => positive.Contains(value.Key))
            : Values.Count != 1 ? Split().Cases
            : positive.Contains(Values[0].Key) || (positive.Count == 0 && Is(0)) ? Values
            : positive.Count > 0 || Is(1) ? []
            : Split().Cases;
    }

    /// <summary>Checks that each named class occurs in at least one of several labels.</summary>
    public void CheckFound(ClassColumn[] labels)
    {
        if (BothNamed && options.Positive.Concat(options.Negative)
            .FirstOrDefault(name => !Array.Exists(labels, label => label.Has(name))) is { } absent)
        {
            throw CommandException.Fault($"No label of {table.Source} has the value {Cell.Quote(absent)}.");
        }
    }

    /// <summary>
    /// Many files leave a finding blank where it is absent, and some write -1 where it is uncertain. Such a column looks like
    /// one with few controls, or none, and many unknown rows.
    /// </summary>
    public string? BlankNotice()
    {
        int RowsOf(string key) => Values.Find(value => value.Key == key)?.Rows ?? 0;
        string column = $"Column {Cell.Quote(Cells.Name)} has no value in {Cell.Rows(Cells.Missing)}, which were read as unknown";
        return Cells.Missing == 0 || options.Blank is not null || RowsOf("1") == 0 ? null
            : Values.Count == 1 ? $"{column}. If they mean absent, add {Mention.Option("--blank", "0")}."
            : Values.Count == 2 && RowsOf("-1") > 0 && Cells.Missing >= RowsOf("-1") && negative.Count == 0
                ? $"{column}, and -1 was read as absent. If no value means absent and -1 uncertain, add "
                    + $"{Mention.Option("--blank", "0")} {Mention.Option("--positive", "1")} {Mention.Option("--negative", "0")}."
            : null;
    }

    /// <summary>1, 1.0 and TRUE are one class, as are "Case" and "case".</summary>
    public static string KeyOf(string value)
    {
        ReadOnlySpan<char> inner = NumberText.Unwrapped(value);
        string key = TypedText.Clean(NumberText.TryParse(inner, '.', out _, out _) ? inner.ToString() : value).ToUpperInvariant();
        return key switch
        {
            "0" or "FALSE" or "FALSCH" or "FAUX" or "FALSO" => "0",
            "1" or "TRUE" or "WAHR" or "VRAI" or "VERDADERO" or "VERO" or "VERDADEIRO" => "1",
            _ when NumberText.TryParse(key, null, out double number, out _) => number.ToString(CultureInfo.InvariantCulture),
            _ => key,
        };
    }

    /// <summary>Whether two keys are plainly a case's and a control's.</summary>
    public static bool IsPair(string first, string second) => Array.IndexOf(Pairs, $"{first}/{second}") >= 0;

    private static string Describe(List<Category> values)
    {
        Category[] ranked =
            [.. values.OrderByDescending(value => value.Rows).ThenBy(value => value.Name, StringComparer.Ordinal)];
        return Cell.List(Array.ConvertAll(ranked, value => value.Name), index => Cell.Rows(ranked[index].Rows));
    }

    private List<Category> Side(HashSet<string> keys, HashSet<string> others)
    {
        List<Category> side = Values.FindAll(value => keys.Count > 0 ? keys.Contains(value.Key) : !others.Contains(value.Key));
        side.Sort((one, other) => string.CompareOrdinal(one.Name, other.Name));
        return side;
    }

    private bool Has(string name) => Values.Exists(value => value.Key == KeyOf(name));

    private void CheckFound(IReadOnlyList<string> given, string option, string column)
    {
        if (given.FirstOrDefault(name => !Has(name)) is { } absent)
        {
            string? nearest = absent.Length > 2 ? TypedText.Nearest(absent, Values.ConvertAll(value => value.Name)) : null;
            throw CommandException.Fault($"{column} has no class {Cell.Quote(absent)} for {option}. "
                + (nearest is null ? "" : $"Did you mean {Cell.Quote(nearest)}? ") + $"It has {Describe(Values)}.");
        }
    }

    private CommandException TooManyValues() =>
        InputLimits.Exceeded($"{table.Source}, column {Cell.Quote(Cells.Name)},", "values", MostValues, "Check --label.");

    private CommandException ThirdClass()
    {
        Category odd = Values.Where(value => !positive.Contains(value.Key) && !negative.Contains(value.Key))
            .OrderBy(value => value.Rows).ThenByDescending(value => value.FirstRow).First();
        bool header = outline.HeaderRow == 0 && table.Schema is null && Values[0].Rows == 1 && Values.Count == 3;
        odd = header ? Values[0] : odd;
        string hint = header ? $" If this row is the header, give {TableOutline.WithHeader}."
            : Values.Count > 10 && options.IsPart ? " If this file holds the scores, name it after the file of the classes."
            : Values.Count > 10 ? " If this is not the class column, check --label."
            : odd.Rows == 1 ? " If this row is a total, a note or a second header, delete it." : "";
        return table.Fault(
            odd.FirstRow, Cells.Name, $"{Cell.Quote(odd.Name)} is a third class; the column has {Describe(Values)}. "
            + $"Name the classes with --positive and --negative (both repeatable); rows of any other are then left out.{hint}");
    }
}
