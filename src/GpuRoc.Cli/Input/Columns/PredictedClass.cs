namespace GpuRoc.Cli.Input;

/// <summary>Turns the probability of the predicted class into that of being a case.</summary>
internal static class PredictedClass
{
    /// <param name="sides">Whether each class is the cases', by its key.</param>
    public static void Unfold(
        RocData data, NameColumn predicted, IReadOnlyDictionary<string, bool> sides, Table table, RowNumbers rows)
    {
        if (sides.Count != 2)
        {
            throw CommandException.Usage("--predicted is for two classes, in the same file as the scores.");
        }

        bool[] saysCase = [.. predicted.Cells.Values.Select(value => sides.TryGetValue(value.Key, out bool isCase) ? isCase
            : throw table.Fault(
                value.FirstRow, predicted.Cells.Name, $"{Cell.Quote(value.Name)} is not one of the two classes."))];
        foreach (Marker marker in data.Markers)
        {
            for (int row = 0; row < marker.Scores.Length; row++)
            {
                double score = marker.Scores[row];
                marker.Scores[row] = score is < 0 or > 1
                    ? throw table.Fault(rows[row], marker.Name, $"{score} is not a probability, as --predicted needs.")
                    : predicted.Indices[row] < 0 || saysCase[predicted.Indices[row]] ? score : 1 - score;
            }
        }
    }
}
