namespace GpuRoc.Cli.Graphics;

/// <summary>Words that the plots and the report's tables share.</summary>
internal static class RowLabels
{
    public static string Subject(RocInterval row) => Subject(Join(": ", row.Marker, row.Class, row.Contrast), row.Group);

    public static string Subject(string name, string? group) => group is null ? name : $"{name} ({group})";

    public static string Estimate(RocInterval row) => Lettering.Signed(Numbers.Estimates(row)(row.Estimate));

    public static string Interval(RocInterval row) =>
        Lettering.Signed(Numbers.Interval(row.Lower, row.Upper, Numbers.Estimates(row)));

    /// <summary>A heading such as "95% simultaneous CI".</summary>
    public static string LimitsHeading(IReadOnlyList<RocInterval> rows, Side side) => Join(" ",
        side == Side.Two ? null : "one-sided",
        Varies(rows, row => row.Level) ? null : Numbers.Percent(rows[0].Level),
        rows[0].Contrast is not null && Varies(rows, row => row.Contrast) ? "simultaneous" : null,
        "CI");

    /// <summary>The rate that a row's target refers to.</summary>
    public static string HeldRate(RocInterval row) => row.Quantity switch
    {
        Quantity.Specificity => "sensitivity",
        Quantity.Precision => "recall",
        _ => "specificity",
    };

    public static bool IsCalibrated(RocInterval row) => row.Method is IntervalMethod.Calibrated or IntervalMethod.CalibratedBand;

    public static bool Varies<TRow, TValue>(IEnumerable<TRow> rows, Func<TRow, TValue> value) =>
        rows.Select(value).Distinct().Skip(1).Any();

    public static string Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
