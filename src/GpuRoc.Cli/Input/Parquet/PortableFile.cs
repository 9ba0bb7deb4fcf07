using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace GpuRoc.Cli.Input;

/// <summary>Parquet.Net, which runs anywhere. It lacks half floats, long decimals and a few encodings.</summary>
internal sealed class PortableFile : ParquetFile
{
    private readonly ParquetReader reader;

    public PortableFile(Stream stream)
    {
        reader = ParquetReader.CreateAsync(stream, null, true).GetAwaiter().GetResult();
        Names = [.. reader.Schema.Fields.Select(field => field.Name)];
        Groups = [.. reader.RowGroups.Select(group => group.RowCount)];
    }

    public override long UnpackedBytes(int group, int column) => reader.Schema.Fields[column] is DataField field
        ? reader.OpenRowGroupReader(group).GetMetadata(field)?.MetaData?.TotalUncompressedSize ?? 0
        : 0;

    public override Array? Read(int group, int column)
    {
        if (reader.Schema.Fields[column] is not DataField { IsArray: false } field || field is TimeDataField)
        {
            return null;
        }

        T?[] Values<T>() where T : struct => Read<T>(reader.OpenRowGroupReader(group), field);
        return Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => Numbers(Values<double>()),
            TypeCode.Single => Numbers(Values<float>()),
            TypeCode.SByte => Numbers(Values<sbyte>()),
            TypeCode.Byte => Numbers(Values<byte>()),
            TypeCode.Int16 => Numbers(Values<short>()),
            TypeCode.UInt16 => Numbers(Values<ushort>()),
            TypeCode.Int32 => Numbers(Values<int>()),
            TypeCode.UInt32 => Numbers(Values<uint>()),
            TypeCode.Int64 => LongNumbers(Values<long>()),
            TypeCode.UInt64 => LongNumbers(Values<ulong>()),
            TypeCode.Decimal =>
                Array.ConvertAll(Values<decimal>(), value => Nearest(value?.ToString(CultureInfo.InvariantCulture))),
            TypeCode.Boolean => Texts(Values<bool>(), Spell),
            TypeCode.DateTime => Texts(Values<DateTime>(), Cell.Date),
            _ when field.ClrType == typeof(ReadOnlyMemory<char>) =>
                Texts(Values<ReadOnlyMemory<char>>(), text => text.ToString()),
            _ when field.ClrType == typeof(ReadOnlyMemory<byte>) =>
                Texts(Values<ReadOnlyMemory<byte>>(), bytes => Spell(bytes.Span)),
            _ when field.ClrType == typeof(Guid) => Texts(Values<Guid>(), id => id.ToString()),
            _ => null,
        };
    }

    public override void Dispose() => reader.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static T?[] Read<T>(ParquetRowGroupReader group, DataField field) where T : struct
    {
        if (field.IsNullable)
        {
            var values = new T?[group.RowCount];
            group.ReadAsync<T>(field, values.AsMemory()).AsTask().GetAwaiter().GetResult();
            return values;
        }

        var required = new T[group.RowCount];
        group.ReadAsync(field, required.AsMemory()).AsTask().GetAwaiter().GetResult();
        return Array.ConvertAll(required, value => (T?)value);
    }
}
