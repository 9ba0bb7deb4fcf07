namespace GpuRoc;

/// <param name="Name">The group, or null if the data have none.</param>
/// <param name="Rows">Its rows, or null for all.</param>
/// <param name="Cases">Its cases, counting weights and rows with missing scores.</param>
internal sealed record RowGroup(string? Name, int[]? Rows, int Cases, int Controls)
{
    public static IReadOnlyList<RowGroup> Of(RocData data)
    {
        if (data.Markers.Count == 0)
        {
            throw new RocDataException("The data have no marker.");
        }

        RowGroup all = Counted(data, null, null);
        if (data.Weights is not null && data.IsSurvey)
        {
            throw new RocDataException("A survey takes no frequency weights. Give each subject a row.");
        }

        if (data.HasTwoClasses && (all.Cases == 0 || all.Controls == 0))
        {
            throw new RocDataException($"The data hold {all.Cases} cases and {all.Controls} controls; both classes are needed.");
        }

        return data.Groups is { } groups ? Split(data, groups) : [all];
    }

    private static RowGroup[] Split(RocData data, string[] groups)
    {
        ILookup<bool, int> shared = Enumerable.Range(0, groups.Length).ToLookup(row => data.SharesControls && !data.IsCase[row]);
        return
        [
            .. shared[false].GroupBy(row => groups[row]).OrderBy(rows => rows.Key, StringComparer.Ordinal)
                .Select(rows => Counted(data, rows.Key, [.. rows, .. shared[true]])),
        ];
    }

    private static RowGroup Counted(RocData data, string? name, int[]? rows)
    {
        int cases = 0, subjects = 0;
        for (int i = 0, count = rows?.Length ?? data.IsCase.Length; i < count; i++)
        {
            int row = rows?[i] ?? i, weight = data.Weights?[row] ?? 1;
            cases += weight * Convert.ToInt32(data.IsCase[row]);
            subjects += weight;
        }

        return new(name, rows, cases, subjects - cases);
    }
}
