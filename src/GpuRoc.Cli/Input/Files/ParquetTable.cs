using System.Globalization;
using System.Numerics;
using GpuRoc.Cli.Wording;
using Parquet;
using Parquet.Schema;

namespace GpuRoc.Cli.Input;

/// <summary>A Parquet file, one row group at a time. A column is unpacked only when a cell of it is asked for.</summary>
internal sealed class ParquetTable : Table
{
    private readonly ParquetReader reader;
    private readonly CancellationToken cancellation;

    /// <summary>For each column that has been unpacked: its numbers (NaN if null) or its texts.</summary>
    private readonly Array?[] columns;
    private ParquetRowGroupReader? group;
    private int nextGroup, rowsInGroup, index;

    private ParquetTable(ParquetReader reader, string source, CancellationToken cancellation) : base(source)
    {
        (this.reader, this.cancellation) = (reader, cancellation);
        Schema = [.. reader.Schema.Fields.Select(field => field.Name)];
        columns = new Array?[Count = Schema.Length];
    }

    public override string[] Schema { get; }

    public static Table Open(Stream stream, string source, CancellationToken cancellation)
    {
        try
        {
            ParquetReader reader = ParquetReader.CreateAsync(stream, null, true, cancellation).GetAwaiter().GetResult();
            return reader.Schema.Fields.Count > InputLimits.Columns
                ? throw InputLimits.Exceeded(source, "columns", InputLimits.Columns, "Subjects belong in rows.")
                : reader.RowGroups.Sum(group => (double)group.RowCount) > Limits.Rows
                ? throw InputLimits.Exceeded(source, "rows", Limits.Rows, "Analyse a part of it.")
                : new ParquetTable(reader, source, cancellation);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw CommandException.Fault($"{source} is a damaged or unfinished Parquet file. Write it again.", error);
        }
    }

    public override bool Read()
    {
        for (index++; index >= rowsInGroup; index = 0)
        {
            if (nextGroup == reader.RowGroupCount)
            {
                return false;
            }

            group = reader.OpenRowGroupReader(nextGroup++);
            rowsInGroup = (int)group.RowCount;
            Array.Clear(columns);
        }

        Row++;
        return true;
    }

    public override ReadOnlySpan<char> Text(int column) =>
        !TryNumber(column, out double number) ? TypedText.Trim(((string?[])columns[column]!)[index])
        : double.IsNaN(number) ? "" : Format(number);

    public override bool TryNumber(int column, out double value)
    {
        double[]? numbers = (columns[column] ??= Unpack(column)) as double[];
        value = numbers?[index] ?? 0;
        return numbers is not null;
    }

    public override void Dispose() => reader.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static bool IsDamage(Exception error) => error is not (CommandException or OperationCanceledException);

    private Array Unpack(int column)
    {
        try
        {
            if (reader.Schema.Fields[column] is not DataField { IsArray: false } field || field is TimeDataField)
            {
                return Unreadable();
            }

            if (group!.GetMetadata(field)?.MetaData?.TotalUncompressedSize > InputLimits.Held)
            {
                throw InputLimits.Exceeded($"{Source}, column {Cell.Quote(field.Name)},", "bytes in one row group once unpacked",
                    InputLimits.Held, "Write it with smaller row groups.");
            }

            return Type.GetTypeCode(field.ClrType) switch
            {
                TypeCode.Double => Numbers<double>(field),
                TypeCode.Single => Numbers<float>(field),
                TypeCode.SByte => Numbers<sbyte>(field),
                TypeCode.Byte => Numbers<byte>(field),
                TypeCode.Int16 => Numbers<short>(field),
                TypeCode.UInt16 => Numbers<ushort>(field),
                TypeCode.Int32 => Numbers<int>(field),
                TypeCode.UInt32 => Numbers<uint>(field),
                TypeCode.Int64 => LongNumbers<long>(field),
                TypeCode.UInt64 => LongNumbers<ulong>(field),
                TypeCode.Decimal => Array.ConvertAll(Values<decimal>(field), Nearest),
                TypeCode.Boolean => Texts<bool>(field, flag => flag ? "TRUE" : "FALSE"),
                TypeCode.DateTime => Texts<DateTime>(field, Cell.Date),
                _ when field.ClrType == typeof(ReadOnlyMemory<char>) =>
                    Texts<ReadOnlyMemory<char>>(field, text => text.ToString()),
                _ when field.ClrType == typeof(ReadOnlyMemory<byte>) =>
                    Texts<ReadOnlyMemory<byte>>(field, bytes => System.Text.Encoding.Latin1.GetString(bytes.Span)),
                _ when field.ClrType == typeof(Guid) => Texts<Guid>(field, id => id.ToString()),
                _ => Unreadable(),
            };
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw CommandException.Fault($"{Source}, column {Cell.Quote(Schema[column])}, cannot be unpacked: {error.Message} "
                + "Write the file again, or name the columns to use with --marker.", error);
        }
    }

    /// <summary>Lists, structures and the like hold no single value. As text they are passed over, or refused by name.</summary>
    private string[] Unreadable() => [.. Enumerable.Repeat("(neither a number nor text)", rowsInGroup)];

    private double[] Numbers<T>(DataField field) where T : struct, INumber<T> => Widen(Values<T>(field));

    private static double[] Widen<T>(T?[] values) where T : struct, INumber<T> =>
        Array.ConvertAll(values, value => value is T number ? double.CreateChecked(number) : double.NaN);

    /// <summary>A cast from decimal is not always the nearest double, which the same digits in a CSV file give.</summary>
    private static double Nearest(decimal? value) =>
        double.Parse(value?.ToString(CultureInfo.InvariantCulture) ?? "NaN", CultureInfo.InvariantCulture);

    /// <summary>Cluster ids past 2^53 would run together as doubles, so they stay digits.</summary>
    private Array LongNumbers<T>(DataField field) where T : struct, INumber<T>
    {
        T?[] values = Values<T>(field);
        double[] numbers = Widen(values);
        return Array.Exists(numbers, number => Math.Abs(number) >= 1e15) ? Array.ConvertAll(values, value => value?.ToString())
            : numbers;
    }

    private string?[] Texts<T>(DataField field, Func<T, string> spell) where T : struct =>
        Array.ConvertAll(Values<T>(field), value => value is T present ? spell(present) : null);

    private T?[] Values<T>(DataField field) where T : struct
    {
        if (field.IsNullable)
        {
            var values = new T?[rowsInGroup];
            group!.ReadAsync<T>(field, values.AsMemory(), null, cancellation).AsTask().GetAwaiter().GetResult();
            return values;
        }

        var required = new T[rowsInGroup];
        group!.ReadAsync(field, required.AsMemory(), null, cancellation).AsTask().GetAwaiter().GetResult();
        return Array.ConvertAll(required, value => (T?)value);
    }
}
