namespace GpuRoc.Cli.Input;

/// <summary>A long file with one column of scores, and a row for each subject and class or label.</summary>
internal static class LongScores
{
    /// <summary>Such a file with a column for each class or label; any other as it is.</summary>
    public static LoadedData Widened(LoadedData file, InputOptions options)
    {
        if (options is not { Shape: InputShape.Classes, Prefixes: [], MoreLabels: [] }
            || file is not { Keys: { Models: not null } keys, Markers: [_] })
        {
            return file;
        }

        LoadedData wide = PresentClass(file) is { } present ? OfLabels(file, present, options) : Join.Widened(file, options);
        var firstRows = keys.Ids.Index().DistinctBy(id => id.Item).ToDictionary(id => id.Item, id => id.Index);
        var rows = new RowNumbers();
        Array.ForEach(wide.Keys!.Ids, id => rows.Add(file.FileRow(firstRows[id])));
        return wide with { Rows = rows, Layout = file.Layout };
    }

    /// <summary>The value that means "has this label", if the rows of a subject say yes to some and no to others.</summary>
    private static string? PresentClass(LoadedData file)
    {
        if (file.Data.Classes is not { } truths || truths.Distinct().ToArray() is not [string first, string second]
            || file.Keys!.Ids.Zip(truths).Distinct().Count() == file.Keys.Ids.Distinct().Count())
        {
            return null;
        }

        // If the scores are for those very two values, they are classes, and the rows disagree.
        (string one, string other) = (ClassColumn.KeyOf(first), ClassColumn.KeyOf(second));
        return !file.Keys.Models!.Distinct().Select(ClassColumn.KeyOf).Except([one, other]).Any() ? null
            : ClassColumn.IsPair(one, other) ? first
            : ClassColumn.IsPair(other, one) ? second : null;
    }

    private static LoadedData OfLabels(LoadedData file, string present, InputOptions options)
    {
        LoadedData Spread(Marker marker) =>
            Join.Widened(file with { Data = RowFacts.Around(file.Data).ToData().With([marker]) }, options);
        LoadedData wide = Spread(file.Data.Markers[0]);
        double[] flags = Array.ConvertAll(file.Data.Classes!, truth => truth == present ? 1.0 : 0.0);
        IReadOnlyList<Marker> truths = Spread(new(file.Label, flags, false)).Data.Markers;

        // A label without a row is unknown, and its missing score must not cost the subject its other labels.
        IEnumerable<Marker> scores = wide.Data.Markers.Zip(truths, (own, truth) => new Marker(
            own.Name, [.. own.Scores.Zip(truth.Scores, (score, flag) => double.IsNaN(flag) ? 0 : score)], own.LowerIsPositive));
        static bool? Has(double flag) => double.IsNaN(flag) ? null : flag > 0;
        RowFacts facts = RowFacts.Around(wide.Data) with
        {
            Labels = [.. truths.Select(truth => KeyValuePair.Create(truth.Name, Array.ConvertAll(truth.Scores, Has)))],
        };
        return wide with { Data = facts.ToData().With(scores) };
    }
}
