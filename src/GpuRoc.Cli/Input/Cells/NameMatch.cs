namespace GpuRoc.Cli.Input;

/// <summary>Finds the column or sheet that the user means: by its name, by a name spelt alike, or by its number from 1.</summary>
/// <param name="names">The names in the file's order. They may repeat.</param>
/// <param name="kind">What they name: "column" or "sheet".</param>
/// <param name="advice">What else to try when a name is not found.</param>
internal sealed class NameMatch(IReadOnlyList<string> names, string kind, string source, string advice = "")
{
    private Dictionary<string, List<int>>? places;

    /// <summary>
    /// The one of some names that the user means, or null. The name itself wins over any that is spelt alike. A number fits
    /// only itself: the model 1.0 goes by 1, and is not 10.
    /// </summary>
    public static string? Among(IEnumerable<string> names, string wanted, string option)
    {
        string key = TypedText.Key(wanted), exact = TypedText.Clean(wanted);
        bool Fits(string name) => NumberText.TryParse(exact, '.', out _, out _) && NumberText.TryParse(name, '.', out _, out _)
            ? CategoryColumn.Tidy(name) == CategoryColumn.Tidy(exact)
            : TypedText.Key(name) == key;
        string[] alike = [.. names.Where(Fits).Distinct()];
        return alike.Contains(exact) ? exact
            : alike.Length < 2 ? alike.FirstOrDefault()
            : throw CommandException.Fault(
                $"{Cell.Quote(wanted)} for {option} could be any of {Cell.List(alike)}. Spell it exactly.");
    }

    public bool Has(string name) => PlacesOf(name).Count > 0 || int.TryParse(name, out _);

    public bool HasExactly(string name) => PlacesOf(name).Exists(place => names[place] == TypedText.Clean(name));

    public int Find(string name, string option)
    {
        List<int> alike = PlacesOf(name), exact = alike.FindAll(place => names[place] == TypedText.Clean(name));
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
            : TypedText.Nearest(name, names) is string nearest ? $"Did you mean {Cell.Quote(nearest)}? " : "";
        throw CommandException.Fault($"{source} has no {kind} {Cell.Quote(name)} for {option}. {hint}It has {Cell.List(names)}."
            + (hint == "" || names.Count == 1 ? advice : ""));
    }

    /// <summary>Whether another name is the same, letter for letter.</summary>
    public bool IsRepeated(int place) => PlacesOf(names[place]).Exists(other => other != place && names[other] == names[place]);

    private List<int> PlacesOf(string name)
    {
        if (places is null)
        {
            places = [];
            for (int place = 0; place < names.Count; place++)
            {
                string key = TypedText.Key(names[place]);
                (places.TryGetValue(key, out List<int>? list) ? list : places[key] = []).Add(place);
            }
        }

        return places.TryGetValue(TypedText.Key(name), out List<int>? found) ? found : [];
    }
}
