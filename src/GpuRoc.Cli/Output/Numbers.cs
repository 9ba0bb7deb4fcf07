using System.Globalization;

namespace GpuRoc.Cli.Output;

/// <summary>Numbers as people read them, whatever the machine's locale.</summary>
internal static class Numbers
{
    /// <summary>Stands for a number that is undefined.</summary>
    public const string Undefined = "-";

    /// <summary>An estimate, a limit or a rate: four decimals, or three digits where those would show only zeros.</summary>
    public static string Fixed(double? value) => value is not { } number || Math.Abs(number) is >= 1e-12 and < 5e-5 or >= 1e9
        ? Format(value, "0.00e+0")
        : Format(Math.Abs(number) < 1e-12 ? 0 : number, "F4");

    /// <summary>A score in a marker's own units, to seven digits.</summary>
    public static string Score(double? value) => Format(value, "G7");

    public static string PValue(double? p) => p < 0.0001 ? "<0.0001" : Fixed(p);

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => Format(value, "R");

    /// <summary>A confidence level, such as "95%".</summary>
    public static string Percent(double level) => Format(level * 100, "G10") + "%";

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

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
