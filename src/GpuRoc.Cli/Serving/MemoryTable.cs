using System.Globalization;
using System.Runtime.CompilerServices;

namespace GpuRoc.Cli.Serving;

/// <param name="Values">Doubles, longs, ints or bytes. NaN and the least int are missing.</param>
/// <param name="Levels">The texts that the values number from 0, if the column is of text.</param>
internal sealed record MemoryColumn(string Name, Array Values, string[]? Levels);

/// <summary>A caller's columns. They have names and types, so nothing is guessed.</summary>
internal sealed class MemoryTable : Table, IWholeColumns
{
    private static readonly string[] Bytes = [.. Enumerable.Range(0, 256).Select(value => $"{value}")];

    private readonly Cells[] columns;
    private readonly char[] digits = new char[32];
    private readonly int rows;

    public MemoryTable(MemoryColumn[] given, InputOptions options) : base(options)
    {
        string? misfit = options.Sheet is not null ? "--sheet" : options.Skip > 0 ? "--skip"
            : options.Header == false ? "--header" : null;
        if (misfit is not null)
        {
            throw CommandException.Usage($"{misfit} does not apply: the data are not in a file.");
        }

        rows = given is [] ? throw CommandException.Fault($"{Source} has no columns.") : given[0].Values.Length;
        Limits.CheckColumns(Source, Count = given.Length);
        Schema = Array.ConvertAll(given, column => column.Name);
        columns = Array.ConvertAll(given, column => new Cells(column));
    }

    public override string[] Schema { get; }

    public override bool Read() => Row < rows && ++Row > 0;

    public override ReadOnlySpan<char> Text(int column)
    {
        Cells cells = columns[column];
        if (cells.Bytes is { } bytes)
        {
            return (cells.Levels ?? Bytes)[bytes[Row - 1]];
        }

        if (cells.Reals is { } reals)
        {
            // Labels are often 0.0 and 1.0. Python and R write an exponent with a small e.
            double real = reals[Row - 1];
            return real is >= 0 and < 256 && real == (int)real ? Bytes[(int)real]
                : double.IsNaN(real) ? "" : digits.AsSpan(0, Format(real).ToLowerInvariant(digits));
        }

        if (cells.Ints?[Row - 1] == int.MinValue)
        {
            return "";
        }

        long whole = cells.Ints?[Row - 1] ?? cells.Longs![Row - 1];
        return cells.Levels is { } levels ? levels[whole]
            : digits.AsSpan(0, whole.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture) ? length : 0);
    }

    public override bool TryNumber(int column, out double value)
    {
        value = columns[column].Number(Row - 1);
        return HasNumbers(column);
    }

    public byte[]? Codes(int column)
    {
        if (columns[column].Bytes is { } bytes)
        {
            return bytes;
        }

        double[] numbers = Numbers(column);
        byte[] codes = new byte[rows];
        for (int row = 0; row < codes.Length; row++)
        {
            if ((codes[row] = (byte)(int)numbers[row]) != numbers[row])
            {
                return null;
            }
        }

        return codes;
    }

    public bool HasNumbers(int column) => columns[column].Levels is null;

    public double[] Numbers(int column)
    {
        Cells cells = columns[column];
        double[] numbers = cells.Reals ?? GC.AllocateUninitializedArray<double>(rows);
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] = cells.Number(row);
        }

        return numbers;
    }

    public void MoveTo(int row) => Row = row;

    public override void Dispose()
    {
    }

    /// <summary>A column under its own type, since a cast for each cell would cost more than reading it.</summary>
    private sealed class Cells(MemoryColumn column)
    {
        public double[]? Reals { get; } = column.Values as double[];

        public long[]? Longs { get; } = column.Values as long[];

        public int[]? Ints { get; } = column.Values as int[];

        public byte[]? Bytes { get; } = column.Values as byte[];

        public string[]? Levels { get; } = column.Levels?.Select(level => TypedText.Trim(level).ToString()).ToArray();

        /// <summary>The sum makes one value of 0 and -0.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Number(int row) => Reals is not null ? Reals[row] + 0.0
            : Ints is not null ? (Ints[row] == int.MinValue ? double.NaN : Ints[row])
            : Bytes?[row] ?? Longs![row];
    }
}
