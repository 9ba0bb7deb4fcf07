namespace GpuRoc.Cli.Input;

/// <summary>
/// Finds the markers of joined data that --lower-is-positive means: by their column, their model or their own name.
/// </summary>
internal static class Directions
{
    private const string Option = "--lower-is-positive";

    public static LoadedData Apply(LoadedData joined, LoadedData[] files, IEnumerable<string> names)
    {
        Marker[] markers = [.. joined.Data.Markers];
        foreach (string name in names)
        {
            Predicate<Marker> isMeant = Meant(markers, files, name);
            markers = Array.ConvertAll(markers, marker => isMeant(marker) ? marker with { LowerIsPositive = true } : marker);
        }

        return joined with { Data = joined.Data.With(markers) };
    }

    private static Predicate<Marker> Meant(Marker[] markers, LoadedData[] files, string wanted)
    {
        IEnumerable<string> known = markers.SelectMany(marker => new[] { marker.Name, marker.Owner, marker.Column! });
        string? name = NameMatch.Among(known, wanted, Option);
        if (int.TryParse(wanted, out int number) && name != wanted)
        {
            string[] columns =
                [.. files.Where(file => number >= 1 && number <= file.Outline!.Names.Length)
                    .Select(file => file.Outline!.UniqueName(number - 1))];
            return Array.Exists(markers, marker => columns.Contains(marker.Column)) ? marker => columns.Contains(marker.Column)
                : throw Absent(wanted);
        }

        bool IsNamed(Marker marker) => marker.Name == name || marker.Owner == name;
        if (Array.Exists(markers, IsNamed) && Array.Exists(markers, marker => marker.Column == name && !IsNamed(marker)))
        {
            throw CommandException.Fault($"{Cell.Quote(name)} for {Option} is both a column and a model. Rename one.");
        }

        return name is null ? throw Absent(wanted) : marker => IsNamed(marker) || marker.Column == name;
    }

    private static CommandException Absent(string name) =>
        CommandException.Fault($"There is no column or marker {Cell.Quote(name)} for {Option}.");
}
