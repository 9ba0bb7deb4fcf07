using System.Globalization;

namespace GpuRoc.Cli.Options;

/// <summary>
/// Reads typed values from layers of settings, the first layer that has a key winning. A bad value is noted and gives the
/// default, so that reading goes on to find the other mistakes. What is read is echoed; what is never read does not apply.
/// </summary>
internal sealed class SettingReader(Mistakes mistakes, Place place, params Layer[] layers)
{
    private readonly int earlierMistakes = mistakes.Count;

    /// <summary>Every value read, defaults included. Reading these again gives the same job.</summary>
    public Fields Echo { get; } = new();

    public Mistakes Mistakes => mistakes;

    /// <summary>Whether no mistake has been found since this reader was made.</summary>
    public bool IsSound => mistakes.Count == earlierMistakes;

    /// <summary>A reader of the same layers with an echo of its own.</summary>
    public SettingReader Fork() => new(mistakes, place, layers);

    /// <summary>A reader for a scenario, whose keys yield to the command line's and override the rest.</summary>
    public SettingReader Within(Layer scenario) => new(mistakes, scenario.Place, [layers[0], scenario, .. layers[1..]]);

    public bool Has(Key key) => Find(key.Name) is not null;

    /// <summary>A key as the user would write it here.</summary>
    public string Spell(Key key) => place.File is null ? key.Flag : key.Name;

    public void Refuse(Key key, string message) => Refuse(key.Name, message);

    /// <summary>Notes a mistake at the place of the named key, or else at the scenario's.</summary>
    public void Refuse(string name, string message)
    {
        Entry? entry = Find(name);
        mistakes.Add(entry?.Place ?? place, entry?.Key, message);
    }

    public void Missing(string what, params Key[] keys)
    {
        string[] ways =
            Array.ConvertAll(keys, key => place.File is null ? $"{key.Flag} {key.Value}" : $"{key.Name} = {key.Value}");
        mistakes.Add(place, null, $"Give {what}: {PlainText.List(ways, "or")}.");
    }

    /// <summary>Runs the library's own checks, unless a mistake has already made their input meaningless.</summary>
    public void Check(Action check)
    {
        try
        {
            if (IsSound)
            {
                check();
            }
        }
        catch (RocOptionException error)
        {
            Refuse(error.Option, Mention.Name(error.Message));
        }
    }

    /// <summary>Which of several rival keys is given, in the first layer that has any of them.</summary>
    public Key? OneOf(params Key[] rivals)
    {
        Key[] given = layers.Select(layer => Array.FindAll(rivals, key => layer.ContainsKey(key.Name)))
            .FirstOrDefault(keys => keys.Length > 0) ?? [];
        if (given.Length > 1)
        {
            Take(given[1]);
            Refuse(given[1], $"It cannot be used together with {Spell(given[0])}.");
        }

        return given.FirstOrDefault();
    }

    /// <summary>Throws if anything was wrong, or was given but never read.</summary>
    public void Finish()
    {
        mistakes.ThrowIfAny();
        RefuseUnread(layers);
        mistakes.ThrowIfAny();
    }

    /// <summary>
    /// Notes the keys that were never read. A mistake can leave keys unread that do apply, so then it notes none.
    /// </summary>
    public void RefuseUnread(params Layer[] given)
    {
        foreach (Entry entry in IsSound ? given.SelectMany(layer => layer.Values).Where(entry => !entry.Used) : [])
        {
            mistakes.Add(entry.Place, entry.Key,
                entry.Key.OnlyFor is { } use ? $"It applies only to {use}." : "It does not apply with the other settings.");
        }
    }

    public string? Text(Key key, string? fallback = null) => Echoed(key, Take(key)?[0][0] ?? fallback);

    /// <summary>The name of a file or folder. An empty one is most often a shell variable that was never set.</summary>
    public string? Path(Key key)
    {
        if (Text(key) is not "" and var path)
        {
            return path;
        }

        Refuse(key, "The name is empty.");
        return null;
    }

    public string[]? Texts(Key key) => Echoed(key, Take(key)?.SelectMany(row => row).ToArray());

    public double? Number(Key key, double? fallback = null)
    {
        double? number = Text(key) is { } text ? Parse(key, text) : fallback;
        Echo.With(key.Name, number);
        return number;
    }

    public double[]? Numbers(Key key, double[]? fallback = null) =>
        Echoed(key, Texts(key) is { } texts ? Parse(key, texts) : fallback);

    /// <summary>Rows of numbers, each of <paramref name="length"/> numbers if that is given.</summary>
    public double[][]? Rows(Key key, int? length = null)
    {
        double[][]? rows = Take(key)?.Select(row => Parse(key, row)).ToArray();
        if (length is not null && rows is not null && Array.Exists(rows, row => row.Length != length))
        {
            Refuse(key, $"It takes {length} numbers at a time, as in {key.Value}.");
            return [[.. Enumerable.Repeat(double.NaN, length.Value)]];
        }

        Echo.With(key.Name, rows switch { [[double only]] => only, [double[] only] => only, _ => rows });
        return rows;
    }

    public int? Count(Key key, int? fallback = null)
    {
        int? count = Number(key) is { } number ? Whole(key, number) : fallback;
        Echo.With(key.Name, count);
        return count;
    }

    public int Whole(Key key, double number)
    {
        if (number is >= 1 and <= int.MaxValue && double.IsInteger(number))
        {
            return (int)number;
        }

        if (!double.IsNaN(number))
        {
            Refuse(key, number > int.MaxValue ? $"{Wording.Numbers.Exact(number)} is too large."
                : $"It takes a whole number from 1, not {Wording.Numbers.Exact(number)}.");
        }

        return 1;
    }

    /// <summary>Whether a switch is given. It is echoed only then.</summary>
    public bool Switch(Key key) => Has(key) && Truth(key, false);

    public bool Truth(Key key, bool fallback)
    {
        bool holds = Word(key, fallback ? "yes" : "no", "yes", "no", "true", "false") is "yes" or "true";
        Echo[key.Name] = holds;
        return holds;
    }

    /// <summary>Whether a key that usually holds a number holds this word instead.</summary>
    public bool Says(Key key, string word) =>
        word.Equals(Find(key.Name)?.Rows[0][0].Trim(), StringComparison.OrdinalIgnoreCase) && Word(key, null, word) is not null;

    /// <summary>One of some words, in any letter case.</summary>
    public string? Word(Key key, string? fallback, params string[] words)
    {
        string? text = Text(key), word = Array.Find(words, word => word.Equals(text?.Trim(), StringComparison.OrdinalIgnoreCase));
        if (text is not null && word is null)
        {
            Refuse(key, $"It takes {PlainText.List(words, "or")}, not '{text}'.");
        }

        return Echoed(key, word ?? fallback);
    }

    /// <summary>
    /// A value of the same enum as the default. It is not generic, since each instantiation would cost start-up time.
    /// </summary>
    public Enum Choice(Key key, Enum fallback)
    {
        Enum[] values = Has(key) ? [.. Enum.GetValues(fallback.GetType()).Cast<Enum>()] : [fallback];
        string[] words = Array.ConvertAll(values, Names.Key);
        return values[Array.IndexOf(words, Word(key, Names.Key(fallback), words))];
    }

    private Entry? Find(string name) => Array.Find(layers, layer => layer.ContainsKey(name))?[name];

    private string[][]? Take(Key key)
    {
        // A key that an earlier layer overrides still applies.
        foreach (Layer layer in layers)
        {
            layer.GetValueOrDefault(key.Name)?.Used = true;
        }

        return Find(key.Name)?.Rows;
    }

    private T? Echoed<T>(Key key, T? value) where T : class
    {
        Echo.With(key.Name, value);
        return value;
    }

    public double[] Parse(Key key, string[] texts)
    {
        var numbers = new double[texts.Length];
        for (int i = 0; i < texts.Length; i++)
        {
            numbers[i] = Parse(key, texts[i]);
        }

        return numbers;
    }

    private double Parse(Key key, string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
        {
            return number;
        }

        Refuse(key,
            $"'{text}' is not a number. It takes {key.Value}{(text.Contains(',') ? ", with a point as the decimal mark" : "")}.");
        return double.NaN;
    }
}
