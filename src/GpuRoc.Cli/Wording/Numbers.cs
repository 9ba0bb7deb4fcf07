using System.Globalization;

namespace GpuRoc.Cli.Wording;

/// <summary>Numbers as people read them, whatever the machine's locale.</summary>
internal static class Numbers
{
    public const string Undefined = "-";

    private const double Rounding = 1e-12;

    /// <summary>
    /// An estimate, a limit or a rate: four decimals, or as many more as show three digits of a small number and keep one that
    /// is near 1 from looking like 1.
    /// </summary>
    public static string Fixed(double? value)
    {
        double size = Math.Abs(value ?? 0), gap = Math.Abs(1 - size);
        return size is >= Rounding and < 1e-4 or >= 1e9 ? Format(value, "0.00e+0")
            : size is >= Rounding and < 0.01 ? Format(value, size < 0.001 ? "F6" : "F5")
            : gap is >= Rounding and < 1e-4 ? Format(value, $"F{1 - (int)Math.Floor(Math.Log10(gap))}")
            : Share(value);
    }

    /// <summary>Four decimals, for a number whose further digits would be noise.</summary>
    public static string Share(double? value) => Format(Math.Abs(value ?? 1) < Rounding ? 0 : value, "F4");

    /// <summary>A number in a marker's own units, to seven digits.</summary>
    public static string Score(double? value) => Format(value, "G7");

    /// <summary>Writes a row's cut-off and its limits with the digits that class every score as the full ones do.</summary>
    public static Func<double?, string> Cutoffs(RocInterval row) =>
        value => Format(value, row.CutoffDigits < 17 ? $"G{row.CutoffDigits}" : "R");

    /// <summary>Writes a row's estimate and limits.</summary>
    public static Func<double?, string> Estimates(RocInterval row) => row.Quantity == Quantity.Cutoff ? Cutoffs(row) : Fixed;

    /// <summary>Degrees of freedom, or an effective size.</summary>
    public static string Tenths(double? value) => Format(value, "#,0.#");

    public static string PValue(double? p) => p < 0.0001 ? "<0.0001" : Share(p);

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => Format(value, "R");

    /// <summary>A confidence level, such as "95%".</summary>
    public static string Percent(double level) => Format(level * 100, "G10") + "%";

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Counted(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A place from 0, as a spreadsheet names its columns.</summary>
    public static string Letters(int place) => (place < 26 ? "" : Letters((place / 26) - 1)) + (char)('A' + (place % 26));

    /// <summary>Two limits, such as "(0.4496, 0.7199)".</summary>
    public static string Interval(double? lower, double? upper, Func<double?, string>? format = null) =>
        lower is null && upper is null ? Undefined : $"({(format ?? Fixed)(lower)}, {(format ?? Fixed)(upper)})";

    private static string Format(double? value, string format) => value switch
    {
        null or double.NaN => Undefined,
        double.PositiveInfinity => "Inf",
        double.NegativeInfinity => "-Inf",
        _ => value.Value.ToString(format, CultureInfo.InvariantCulture),
    };
}
