namespace GpuRoc.Cli.Input;

/// <summary>Tells columns that number the rows or subjects from markers.</summary>
internal static class RowIds
{
    /// <summary>Fewer scores than this may well be 1 to n by chance, or in an example.</summary>
    private const int LongRun = 20;

    /// <summary>Names that no marker has: id, patient_id, targetID, "Sample no.", and what R and pandas call row names.</summary>
    public static bool IsIdName(string name)
    {
        string key = TypedText.Key(name).Replace("-", "");
        if (key is "MRN" or "PID" or "UID" or "UUID" or "USUBJID" or "IDENTIFIER" || IsRowName(name) || NamesSubject(key))
        {
            return true;
        }

        foreach (string suffix in (string[])["ID", "NO", "NR", "NUM", "NUMBER", "CODE", "#"])
        {
            if (key.EndsWith(suffix, StringComparison.Ordinal) && key[..^suffix.Length] is string stem
                && (NamesSubject(stem) || stem is "ID" or "CASE" or "ROW" or "STUDY"))
            {
                return true;
            }
        }

        // "id" as a word of its own, which it is not in lipid or COVID.
        return (name.StartsWith("id", StringComparison.OrdinalIgnoreCase) && (name.Length == 2 || name[2] is ' ' or '_' or '.'))
            || (name.EndsWith("id", StringComparison.OrdinalIgnoreCase)
                && (name[^3] is ' ' or '_' or '.' or '-' || (name[^2] == 'I' && char.IsLower(name[^3]))));
    }

    /// <summary>Whether a name says that its column tells subjects apart. Row names do not.</summary>
    public static bool NamesSubjects(string name) => IsIdName(name) && !IsRowName(name);

    /// <summary>
    /// What R and pandas call row names. They start again in each part of a joined table, so repeats mean nothing.
    /// </summary>
    public static bool IsRowName(string name) => TypedText.Key(name).Replace("-", "") is var key
        && (key is "#" or "ROWNAME" or "ROWNAMES" || name is "...1" || key is "UNNAMED:0" || IsNumbered(key, "UNNAMED:0")
            || IsNumbered(key, "INDEXLEVEL"));

    /// <summary>
    /// A first column, or one with a name that a marker might have too (index, NO), is an id if it counts the rows.
    /// </summary>
    public static bool CountsRows(string name, bool isFirst, bool afterIds, double[] values)
    {
        // pandas' reset_index keeps the rows' old numbers, which have gaps after a selection and repeats after a join.
        if ((name == "index" || IsNumbered(name, "level_")) && values.All(value => value >= 0 && double.IsInteger(value))
            && (afterIds || values.Distinct().Count() == values.Length))
        {
            return true;
        }

        bool suggestive = name == "X" || IsNumbered(name, "X.") || IsNumbered(name, "...")
            || TypedText.Key(name) is "INDEX" or "IDX" or "NO" or "NR" or "N" or "NUM" or "NUMBER" or "ROW" or "OBS" or "CASE";
        if (!suggestive && !(isFirst && values.Length >= LongRun))
        {
            return false;
        }

        // In any order, so that shuffling the rows changes nothing.
        double least = values.Min();
        bool[] seen = new bool[values.Length];
        foreach (double value in values)
        {
            if (!double.IsInteger(value) || !(value - least < seen.Length) || seen[(int)(value - least)])
            {
                return false;
            }

            seen[(int)(value - least)] = true;
        }

        return true;
    }

    private static bool IsNumbered(string name, string stem) =>
        name.Length > stem.Length && name.StartsWith(stem, StringComparison.Ordinal)
        && name[stem.Length..].All(char.IsAsciiDigit);

    private static bool NamesSubject(string key) =>
        key is "SUBJECT" or "SUBJ" or "PATIENT" or "PARTICIPANT" or "SAMPLE" or "SPECIMEN" or "RECORD";
}
