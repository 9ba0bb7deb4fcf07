namespace GpuRoc.Cli.Options;

/// <summary>Collects what is wrong with the settings, so that one run reports it all.</summary>
internal sealed class Mistakes
{
    private const int MostShown = 50;

    private readonly List<Mistake> found = [];

    /// <summary>How many were added, repeats included.</summary>
    public int Count => found.Count;

    /// <summary>A sentence that offers the nearest known name, if any is near.</summary>
    public static string Hint(string name, IEnumerable<string> known) =>
        TypedText.Nearest(name, known) is { } nearest ? $" Did you mean {nearest}?" : "";

    /// <summary>Adds a mistake, with the key at fault if there is one.</summary>
    public void Add(Place place, Key? key, string message)
    {
        string where = place.File is null ? key?.Flag ?? ""
            : $"{place.File}{(place.IsUnseen ? "" : $", line {place.Line}")}{(key is null ? "" : $", {key.Name}")}";
        found.Add(new Mistake(place.Line, where.Length == 0 ? message : $"{where}: {message}"));
    }

    public void ThrowIfAny()
    {
        if (found.Count > 0)
        {
            throw Failure();
        }
    }

    public CommandException Failure()
    {
        string[] lines =
            [.. found.OrderBy(mistake => mistake.Line).Select(mistake => mistake.Text.ReplaceLineEndings(" ")).Distinct()];
        return CommandException.Usage(lines.Length == 1 ? lines[0]
            : $"There are {lines.Length} mistakes{(lines.Length > MostShown ? $"; these are the first {MostShown}" : "")}.\n"
                + string.Join('\n', lines.Take(MostShown)));
    }

    private sealed record Mistake(int Line, string Text);
}
