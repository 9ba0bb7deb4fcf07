using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;

namespace GpuRoc.Cli.Input;

/// <summary>The top-level columns of a Parquet file, as one library or another reads them.</summary>
internal abstract class ParquetFile : IDisposable
{
    public string[] Names { get; protected init; } = [];

    public long[] Groups { get; protected init; } = [];

    public abstract long UnpackedBytes(int group, int column);

    /// <summary>Doubles with NaN for null, or texts; null for lists, structures and times, which are no score or name.</summary>
    public abstract Array? Read(int group, int column);

    public abstract void Dispose();

    protected static double[] Numbers<T>(T?[] values) where T : struct, INumber<T> =>
        Array.ConvertAll(values, value => value is T number ? double.CreateChecked(number) : double.NaN);

    /// <summary>Cluster ids past 2^53 would run together as doubles, so they stay digits.</summary>
    protected static Array LongNumbers<T>(T?[] values) where T : struct, INumber<T> =>
        Numbers(values) is var numbers && Array.Exists(numbers, number => Math.Abs(number) >= 1e15)
            ? Array.ConvertAll(values, value => value?.ToString())
            : numbers;

    protected static string?[] Texts<T>(T?[] values, Func<T, string> spell) where T : struct =>
        Array.ConvertAll(values, value => value is T present ? spell(present) : null);

    /// <summary>A decimal goes by way of its digits, and so becomes the double that it would in a CSV file.</summary>
    protected static double Nearest(string? digits) => double.Parse(digits ?? "NaN", CultureInfo.InvariantCulture);

    protected static string Spell(bool flag) => flag ? "TRUE" : "FALSE";

    protected static string Spell(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
}
