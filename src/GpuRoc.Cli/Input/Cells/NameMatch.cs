namespace GpuRoc.Cli.Input;

/// <summary>Finds the column or sheet that the user means: by its name, by a name spelt alike, or by its number from 1.</summary>
/// <param name="names">The names in the file's order. They may repeat.</param>
/// <param name="kind">What they name: "column" or "sheet".</param>
/// <param name="source">The file, as messages name it.</param>
/// <param name="advice">What else to try when a name is not found.</param>
internal sealed class NameMatch(IReadOnlyList<string> names, string kind, string source, string advice = "")
{
    private Dictionary<string, List<int>>? places;

    /// <summary>Whether two names differ only in letter case and in how their words are joined.</summary>
    public static bool Alike(string one, string other) => Key(one) == Key(other);

    public static string Key(string name) =>
        Cell.Clean(name).Replace(" ", "").Replace("_", "").Replace(".", "").ToUpperInvariant();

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

    public int Find(string name, string option)
    {
        List<int> alike = PlacesOf(name), exact = alike.FindAll(place => names[place] == Cell.Clean(name));
        bool isNumber = int.TryParse(name, out int number);
        List<int> found = exact.Count > 0 || isNumber ? exact : alike;
        if (found.Count > 1)
        {
            throw CommandException.Fault($"{source} has more than one {kind} named {Cell.Quote(name)}: numbers "
                + string.Join(" and ", found.Take(8).Select(place => place + 1))
                + $". Choose by number, as in {option} {found[0] + 1}.");
        }

        if (found.Count == 1 || (isNumber && number >= 1 && number <= names.Count))
        {
            return found.Count == 1 ? found[0] : number - 1;
        }

        string hint = isNumber ? $"They are numbered from 1 to {names.Count}. "
            : name.Contains(',') && name.Split(',').All(part => PlacesOf(part).Count > 0)
                ? $"Give {option} once for each {kind}. "
            : Nearest(name, names) is string nearest ? $"Did you mean {Cell.Quote(nearest)}? " : "";
        throw CommandException.Fault($"{source} has no {kind} {Cell.Quote(name)} for {option}. {hint}It has {Cell.List(names)}."
            + (hint == "" || names.Count == 1 ? advice : ""));
    }

    /// <summary>Whether another name is the same, letter for letter.</summary>
    public bool IsRepeated(int place) => PlacesOf(names[place]).Exists(other => other != place && names[other] == names[place]);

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

    private List<int> PlacesOf(string name)
    {
        if (places is null)
        {
            places = [];
            for (int place = 0; place < names.Count; place++)
            {
                string key = Key(names[place]);
                (places.TryGetValue(key, out List<int>? list) ? list : places[key] = []).Add(place);
            }
        }

        return places.TryGetValue(Key(name), out List<int>? found) ? found : [];
    }
}
