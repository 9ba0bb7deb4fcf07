namespace GpuRoc.Cli.Options;

internal enum KeyShape
{
    One,

    /// <summary>Values between commas, or an array.</summary>
    List,

    /// <summary>One value, which may hold commas, for each use of the option.</summary>
    Many,

    /// <summary>A list for each use of the option, or an array of arrays.</summary>
    Rows,

    /// <summary>An option without a value.</summary>
    Switch,
}

/// <summary>A setting, which is both a command option and a key of a study file.</summary>
/// <param name="Name">The key. The option has hyphens for its underscores.</param>
/// <param name="Value">What help shows in place of the value.</param>
/// <param name="Help">What it means.</param>
/// <param name="Shape">How many values it takes.</param>
/// <param name="OnlyFor">Completes "It applies only to …".</param>
internal sealed record Key(string Name, string Value, string Help, KeyShape Shape = KeyShape.One, string? OnlyFor = null)
{
    /// <summary>Whether a statistic's option is a key of a study too.</summary>
    public bool InStudies { get; init; } = Shape != KeyShape.Switch;

    public string Flag => "--" + Name.Replace('_', '-');

    /// <summary>The values in a piece of text. A comma in brackets, as in <c>beta(4, 1)</c>, does not divide it.</summary>
    public string[] Split(string text)
    {
        if (Shape is not (KeyShape.List or KeyShape.Rows))
        {
            return [text];
        }

        List<string> items = [];
        for (int i = 0, start = 0, depth = 0; i <= text.Length; i++)
        {
            if (i == text.Length || (text[i] == ',' && depth == 0))
            {
                items.Add(text[start..i].Trim());
                start = i + 1;
            }
            else
            {
                depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
            }
        }

        return [.. items];
    }
}
