namespace GpuRoc.Cli.Input;

/// <summary>A long file with one column of scores, and a row for each subject and class or label.</summary>
internal static class LongScores
{
    /// <summary>Such a file with a column for each class or label; any other as it is.</summary>
    public static LoadedData Widened(LoadedData file, InputOptions options)
    {
        if (options is not { Shape: InputShape.Classes, Prefixes: [] } || file.Keys is not { Models: { } names } keys)
        {
            return file;
        }

        string? present = PresentValue(file, options);
        HashSet<string> classes = [.. (file.Data.Classes?.Distinct() ?? []).Select(ClassColumn.KeyOf)];
        bool AreClasses(IEnumerable<string> some) => some.Distinct().Select(ClassColumn.KeyOf).Any(classes.Contains);
        if (file.Markers.Count > 1 && (present is not null || (AreClasses(names) && !AreClasses(file.Markers))))
        {
            throw CommandException.Fault(
                $"{file.Source} has the numeric columns {Cell.List(file.Markers)}. Name one with --marker; to compare "
                + "models, give each a file of its own.");
        }

        if (present is null && file.Markers.Count != 1)
        {
            return file;
        }

        LoadedData wide = present is null ? Join.Widened(file, options) : OfLabels(file, present, options);
        var firstRows = keys.Ids.Index().DistinctBy(id => id.Item).ToDictionary(id => id.Item, id => id.Index);
        var rows = new RowNumbers();
        Array.ForEach(wide.Keys!.Ids, id => rows.Add(file.FileRow(firstRows[id])));
        return wide with { Rows = rows, Outline = file.Outline };
    }

    /// <summary>The value that means "has this label", if the rows of a subject say yes to some and no to others.</summary>
    private static string? PresentValue(LoadedData file, InputOptions options)
    {
        if (file.Data.Classes is not { } truths || truths.Distinct().ToArray() is not [string first, string second]
            || file.Keys!.Ids.Zip(truths).Distinct().Count() == file.Keys.Ids.Distinct().Count())
        {
            return null;
        }

        // If the scores are for those very two values, they are classes and the rows disagree, unless the user knows better.
        (string one, string other) = (ClassColumn.KeyOf(first), ClassColumn.KeyOf(second));
        bool areClasses = !file.Keys.Models!.Distinct().Select(ClassColumn.KeyOf).Except([one, other]).Any();
        bool Means(string yes, string no) => options.Positive is [string named] ? ClassColumn.KeyOf(named) == yes
            : !areClasses && ClassColumn.IsPair(yes, no);
        return Means(one, other) ? first : Means(other, one) ? second : null;
    }

    /// <summary>The truths are spread out as scores are, so a label without a row is unknown.</summary>
    private static LoadedData OfLabels(LoadedData file, string present, InputOptions options)
    {
        LoadedData Widened(IEnumerable<Marker> markers) =>
            Join.Widened(file with { Data = RowFacts.Around(file.Data).ToData().With(markers) }, options);
        static bool? Has(double flag) => double.IsNaN(flag) ? null : flag > 0;
        double[] flags = Array.ConvertAll(file.Data.Classes!, truth => truth == present ? 1.0 : 0.0);
        LoadedData wide = Widened([new(file.Label, flags, false)]);
        RowFacts facts = RowFacts.Around(wide.Data) with
        {
            Labels = [.. wide.Data.Markers.Select(truth => KeyValuePair.Create(truth.Name, Array.ConvertAll(truth.Scores, Has)))],
        };
        return wide with { Data = facts.ToData().With(Widened(file.Data.Markers).Data.Markers) };
    }
}
