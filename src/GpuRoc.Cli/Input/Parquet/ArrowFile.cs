using System.Numerics;
using System.Runtime.InteropServices;
using ParquetSharp;
using ParquetSharp.Schema;

namespace GpuRoc.Cli.Input;

/// <summary>Apache Arrow's own reader, through ParquetSharp.</summary>
internal sealed class ArrowFile : ParquetFile
{
    private const int Batch = 4096;
    private const long JulianDayOfEpoch = 2_440_588;

    /// <summary>In nanoseconds.</summary>
    private static readonly BigInteger Day = 86_400_000_000_000;

    private readonly ParquetFileReader reader;

    /// <summary>Each column's place among the leaves of the schema; −1 for a list or a structure.</summary>
    private readonly int[] leaves;

    public ArrowFile(Stream stream)
    {
        reader = new ParquetFileReader(stream, leaveOpen: true);
        SchemaDescriptor schema = reader.FileMetaData.Schema;
        using GroupNode root = schema.GroupNode;
        Node[] fields = root.Fields;
        Names = Array.ConvertAll(fields, field => field.Name);
        leaves = Array.ConvertAll(
            fields, field => field is PrimitiveNode { Repetition: not Repetition.Repeated } ? schema.ColumnIndex(field) : -1);
        Array.ForEach(fields, field => field.Dispose());
        Groups = [.. Enumerable.Range(0, reader.FileMetaData.NumRowGroups).Select(RowsIn)];
    }

    public static bool IsAvailable { get; } =
        NativeLibrary.TryLoad("ParquetSharpNative", typeof(ParquetFileReader).Assembly, null, out _);

    public override long UnpackedBytes(int group, int column)
    {
        using RowGroupReader rows = reader.RowGroup(group);
        using ColumnChunkMetaData? chunk = leaves[column] < 0 ? null : rows.MetaData.GetColumnChunkMetaData(leaves[column]);
        return chunk?.TotalUncompressedSize ?? 0;
    }

    public override Array? Read(int group, int column)
    {
        using RowGroupReader rows = reader.RowGroup(group);
        using ColumnReader? cells = leaves[column] < 0 ? null : rows.Column(leaves[column]);
        using LogicalType? type = cells?.ColumnDescriptor.LogicalType;
        int count = (int)Groups[group], width = cells?.ColumnDescriptor.TypeLength ?? 0;
        bool unsigned = type is IntLogicalType { IsSigned: false };
        return cells switch
        {
            ColumnReader<double> typed => Numbers(Values(typed, count, value => (double?)value)),
            ColumnReader<float> typed => Numbers(Values(typed, count, value => (float?)value)),
            ColumnReader<bool> typed => Values(typed, count, Spell),
            ColumnReader<int> typed => Whole(Values(typed, count, value => unsigned ? (uint)value : (long?)value), type),
            ColumnReader<long> typed => Whole(Values(typed, count, value => (long?)value), type),
            ColumnReader<Int96> typed =>
                Values(typed, count, time => Date(((time.C - JulianDayOfEpoch) * Day) + ((long)time.B << 32) + (uint)time.A)),
            ColumnReader<ByteArray> typed => Binary(Values(typed, count, value => Copy(value.Pointer, value.Length)), type),
            ColumnReader<FixedLenByteArray> typed => Binary(Values(typed, count, value => Copy(value.Pointer, width)), type),
            _ => null,
        };
    }

    public override void Dispose() => reader.Dispose();

    private static Array? Whole(long?[] values, LogicalType? type) => type switch
    {
        DecimalLogicalType { Scale: var scale } => Array.ConvertAll(values, value => Scaled(value, scale)),
        DateLogicalType => Texts(values, days => Date(days * Day)),
        TimestampLogicalType { TimeUnit: var unit } =>
            Texts(values, time =>
                Date(time * (BigInteger)(unit == TimeUnit.Millis ? 1_000_000 : unit == TimeUnit.Micros ? 1000 : 1))),
        TimeLogicalType => null,
        IntLogicalType { IsSigned: false } => LongNumbers(Array.ConvertAll(values, value => (ulong?)value)),
        _ => LongNumbers(values),
    };

    private static Array? Binary(byte[]?[] values, LogicalType? type) => type switch
    {
        DecimalLogicalType { Scale: var scale } =>
            Array.ConvertAll(values, bytes => Scaled(bytes is null ? null : new BigInteger(bytes, isBigEndian: true), scale)),
        Float16LogicalType => Array.ConvertAll(values, bytes => bytes is null ? double.NaN : (double)BitConverter.ToHalf(bytes)),
        UuidLogicalType => Array.ConvertAll(values, bytes => bytes is null ? null : new Guid(bytes, bigEndian: true).ToString()),
        IntervalLogicalType => null,
        _ => Array.ConvertAll(values, bytes => bytes is null ? null : Spell(bytes)),
    };

    private static double Scaled(BigInteger? digits, int scale) => Nearest(digits is null ? null : $"{digits}e{-scale}");

    /// <summary>A time beyond the calendar still names a group.</summary>
    private static string Date(BigInteger nanoseconds) =>
        (nanoseconds / 100) + DateTime.UnixEpoch.Ticks is var ticks && ticks >= 0 && ticks <= DateTime.MaxValue.Ticks
            ? Cell.Date(new DateTime((long)ticks, DateTimeKind.Unspecified))
            : $"{nanoseconds} ns";

    private static byte[] Copy(nint start, int length)
    {
        byte[] bytes = new byte[length];
        if (length > 0)
        {
            Marshal.Copy(start, bytes, 0, length);
        }

        return bytes;
    }

    /// <summary>Each value is converted at once, since the next batch may overwrite what it points to.</summary>
    private static TOut?[] Values<TIn, TOut>(ColumnReader<TIn> cells, int count, Func<TIn, TOut> convert) where TIn : unmanaged
    {
        (TOut?[] all, TIn[] values, short[] levels) = (new TOut?[count], new TIn[Batch], new short[Batch]);
        bool required = cells.ColumnDescriptor.MaxDefinitionLevel == 0;
        for (int row = 0; row < count;)
        {
            long read = cells.ReadBatch(Math.Min(Batch, count - row), levels, null, values, out _);
            if (read == 0)
            {
                throw new EndOfStreamException("It has fewer values than the file has rows.");
            }

            for (int i = 0, next = 0; i < read; i++, row++)
            {
                all[row] = required || levels[i] > 0 ? convert(values[next++]) : default;
            }
        }

        return all;
    }

    private long RowsIn(int group)
    {
        using RowGroupReader rows = reader.RowGroup(group);
        return rows.MetaData.NumRows;
    }
}
