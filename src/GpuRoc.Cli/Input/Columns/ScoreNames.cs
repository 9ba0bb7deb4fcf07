using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Input;

/// <summary>
/// Tells from a column's name which model and class it scores, or which modality and reader. Order never decides.
/// </summary>
internal static class ScoreNames
{
    /// <summary>The one modality of a study that names none.</summary>
    public const string Readers = "readers";

    public static bool MayScore(string column, InputOptions options) =>
        options.Prefixes.Count == 0 || PrefixOf(column, options) is not null || IsAlgorithm(column, options);

    public static bool IsAlgorithm(string name, InputOptions options) =>
        options.Algorithms.Any(each => TypedText.Alike(each, name));

    /// <summary>Gives markers their models and classes, or with no classes, their modalities and readers.</summary>
    public static RocData Assign(RocData data, InputOptions options, string[]? classes, List<string> notices)
    {
        ILookup<string, string> byKey = (classes ?? []).ToLookup(ClassColumn.KeyOf);
        ILookup<string, string> alike = (classes ?? []).ToLookup(TypedText.Key);
        List<string> strays = [];
        Marker? Named(Marker marker)
        {
            string prefix = PrefixOf(marker.Name, options) ?? "", rest = marker.Name[prefix.Length..];
            string model =
                prefix.Trim('_', '.', '-', ':', ' ') is { Length: > 0 } tidy ? tidy : classes is null ? Readers : "model";
            string? part = classes is null ? rest
                : byKey[ClassColumn.KeyOf(rest)].Concat(alike[TypedText.Key(rest)]).FirstOrDefault()

                // A column that was asked for stands for a class that no row has.
                ?? (options.MoreLabels.Count == 0 && prefix.Length + options.Markers.Count > 0 ? rest : null);
            strays.AddRange(part is null ? [marker.Name] : []);
            return part is null ? null : IsAlgorithm(marker.Name, options) ? marker : marker with { Model = model, Part = part };
        }

        List<string> prefixes = [.. options.Prefixes];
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

        notices.AddRange(strays.Count == 0 ? [] : [$"Named after no class, and so not taken as scores: {Cell.List(strays)}."]);
        string? unused = prefixes.Find(prefix => !Array.Exists(markers, marker => PrefixOf(marker.Name, options) == prefix));
        return markers.Length == 0 && options.MorePaths.Count == 0
            ? throw CommandException.Fault(
                $"No column of {options.Source} is named after a class: {Cell.List(classes ?? [])}. "
                + "Give their prefix with --scores.")
            : unused is not null && options.MorePaths.Count == 0
                ? throw CommandException.Fault($"{options.Source} has no column of scores that starts with {Cell.Quote(unused)}.")
            : data.With(markers);
    }

    private static string? PrefixOf(string column, InputOptions options) => options.Prefixes
        .Where(prefix => column.Length > prefix.Length && column.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        .MaxBy(prefix => prefix.Length);
}
