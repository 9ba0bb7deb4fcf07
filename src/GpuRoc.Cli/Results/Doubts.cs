namespace GpuRoc.Cli.Results;

/// <summary>The two ways to show the calibrated interval of a row that is likely to cover too rarely.</summary>
internal static class Doubts
{
    /// <summary>The rows, with a calibrated one beneath the last that needs it, unless it is among them already.</summary>
    public static IReadOnlyList<RocInterval> WithCalibratedBeneath(IReadOnlyList<RocInterval> rows)
    {
        static object Identity(RocInterval row) =>
            (row.Group, row.Marker, row.Class, row.Contrast, row.Quantity, row.Target, row.Level, row.Method);
        if (rows.All(row => row.Calibrated is null))
        {
            return rows;
        }

        HashSet<object> shown = [.. rows.Select(Identity)];
        RocInterval[] Upwards(RocInterval row) => row.Calibrated is { } safe && shown.Add(Identity(safe)) ? [safe, row] : [row];
        return [.. rows.Reverse().SelectMany(Upwards).Reverse()];
    }

    /// <summary>The result with the calibrated intervals in the others' place, which leaves nothing to warn of.</summary>
    public static RocResult Resolved(RocResult result)
    {
        static RocInterval Safer(RocInterval row) =>
            row.Calibrated?.Noting($"Calibrated, since {Names.Title(row.Method)} limits may cover too rarely here.") ?? row;
        if (result.Intervals.All(row => row.Calibrated is null))
        {
            return result;
        }

        RocInterval[] rows = [.. result.Intervals.Select(Safer)];
        HashSet<string?> lacking = [.. rows.Where(row => !(row.Upper > row.Lower)).Select(row => row.Marker)];
        bool Stands(RocWarning warning) =>
            warning.Kind == WarningKind.Undefined ? lacking.Contains(warning.Marker) : !IsAbout(warning);
        return result with { Intervals = rows, Warnings = [.. result.Warnings.Where(Stands)] };
    }

    /// <summary>Whether a warning is of a kind that puts intervals in doubt.</summary>
    public static bool IsAbout(RocWarning warning) =>
        warning.Kind is WarningKind.UnderCoverage or WarningKind.CoarseScores or WarningKind.FewClusters;
}
