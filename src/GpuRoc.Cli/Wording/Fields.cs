namespace GpuRoc.Cli.Wording;

/// <summary>
/// Named settings in order. A value is text, a number, a truth value, more fields, or an array of any of those.
/// </summary>
internal sealed class Fields : OrderedDictionary<string, object>
{
    private const int LongestList = 12;

    public Fields(params ReadOnlySpan<Fields?> parts)
    {
        foreach (Fields? part in parts)
        {
            foreach (string key in part?.Keys ?? Enumerable.Empty<string>())
            {
                this[key] = part![key];
            }
        }
    }

    public Fields With(string key, object? value)
    {
        if (value is not null)
        {
            this[key] = value;
        }

        return this;
    }

    /// <summary>The settings on one line, for people.</summary>
    public override string ToString() =>
        string.Join("; ", Keys.Where(key => this[key] is not Array { Length: 0 }).Select(key => $"{key} {Describe(this[key])}"));

    public static string Describe(object value) => value switch
    {
        bool holds => Names.YesOrNo(holds)!,
        double number => Numbers.Exact(number),
        Fields parts => $"({parts})",
        Fields[] parts => Numbers.Count(parts.Length),
        Array { Length: > LongestList } list =>
            $"{Describe(list.GetValue(0)!)} to {Describe(list.GetValue(list.Length - 1)!)} ({Numbers.Count(list.Length)})",
        Array list => string.Join((list is Array[]) ? " and " : ",", list.Cast<object>().Select(Describe)),
        _ => FormattableString.Invariant($"{value}"),
    };
}
