namespace GpuRoc.Cli.Input;

/// <summary>
/// Tells from a column's name which model and class it scores, or which modality and reader. Order never decides.
/// </summary>
internal static class ScoreNames
{
    /// <summary>The one modality of a study that names none.</summary>
    public const string Readers = "readers";

    public static bool MayScore(string column, InputOptions options) =>
        options.Prefixes.Count == 0 || PrefixOf(column, options) is not null
        || options.Algorithms.Any(name => TypedText.Alike(name, column));

    /// <summary>Gives markers their models and classes, or with no classes, their modalities and readers.</summary>
    public static RocData Assign(RocData data, InputOptions options, string[]? classes, List<Message> notices)
    {
        ILookup<string, string> byKey = (classes ?? []).ToLookup(ClassColumn.KeyOf);
        ILookup<string, string> alike = (classes ?? []).ToLookup(TypedText.Key);
        List<string> strays = [], prefixes = [.. options.Prefixes];
        HashSet<string> columns = [.. data.Markers.Select(marker => marker.Name)];
        string? ClassOf(string column, string name) => byKey[ClassColumn.KeyOf(name)].FirstOrDefault()
            ?? alike[TypedText.Key(name)].ToArray() switch
            {
                [_, _, ..] several => throw CommandException.Fault(
                    $"The column {Cell.Quote(column)} could score any of {Cell.List(several)}. Spell its class exactly."),
                var one => one.FirstOrDefault(),
            };

        Marker? Named(Marker marker)
        {
            string prefix = PrefixOf(marker.Name, options) ?? "", rest = marker.Name[prefix.Length..];
            string model =
                prefix.Trim('_', '.', '-', ':', ' ') is { Length: > 0 } tidy ? tidy : classes is null ? Readers : "model";
            if (!marker.Name.StartsWith(prefix, StringComparison.Ordinal) && !options.Algorithms.Contains(marker.Name))
            {
                bool yields = columns.Contains(prefix + rest);
                notices.Add("loose_name",
                    $"The column {Cell.Quote(marker.Name)} starts with {Cell.Quote(prefix)} but for letter case, and was "
                    + (yields ? $"left out in favour of {Cell.Quote(prefix + rest)}." : "taken as one of its scores."));
                if (yields)
                {
                    return null;
                }
            }

            // A column that was asked for stands for a class that no row has.
            bool asked = prefix.Length + options.Markers.Count > 0;
            string? absent = asked && options.MoreLabels.Count == 0 ? rest : null;
            if ((classes is null ? rest : ClassOf(marker.Name, rest) ?? absent) is not { } part)
            {
                strays.Add(marker.Name);
                return null;
            }

            if (options.Algorithms.Contains(marker.Name))
            {
                return marker;
            }

            return asked || prefixes.Count == 0 ? marker with { Model = model, Part = part } : null;
        }

        Marker[] markers =
        [
            .. data.Markers.Select(Named).OfType<Marker>().OrderBy(marker => marker.Part is null)
                .ThenBy(marker => prefixes.IndexOf(PrefixOf(marker.Name, options)!)),
        ];
        if (markers.GroupBy(marker => (marker.Owner, marker.Part)).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw CommandException.Fault(
                $"The columns {Cell.List([.. twice.Select(marker => marker.Name)])} both score {Cell.Quote(twice.Key.Part)}.");
        }

        notices.Add(
            "passed_over", strays.Count == 0 ? null : $"Named after no class, and so not taken as scores: {Cell.List(strays)}.");
        if (markers.Length == 0 && !options.IsPart)
        {
            throw CommandException.Fault($"No column of {options.Source} is named after a class: {Cell.List(classes ?? [])}. "
                + "Give their prefix with --scores.");
        }

        string? unused = prefixes.Find(prefix => !Array.Exists(markers, marker => PrefixOf(marker.Name, options) == prefix));
        return unused is null || options.IsPart ? data.With(markers)
            : throw CommandException.Fault($"{options.Source} has no column of scores that starts with {Cell.Quote(unused)}.");
    }

    private static string? PrefixOf(string column, InputOptions options) => options.Prefixes
        .Where(prefix => column.Length > prefix.Length && column.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        .MaxBy(prefix => (column.StartsWith(prefix, StringComparison.Ordinal), prefix.Length));
}
