using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace GpuRoc.Cli.Input;

/// <summary>One array in NumPy's format. Its values are read when one is first asked for.</summary>
internal sealed partial class NumPyArray
{
    private const int LongestHeader = 1 << 20;

    private readonly Stream stream;
    private readonly string where;
    private readonly long size;

    public NumPyArray(string name, Stream stream, long length, string where, InputLimits limits)
    {
        (Name, this.stream, this.where) = (name, stream, where);
        Span<byte> start = stackalloc byte[12];
        int prefix = stream.ReadAtLeast(start[..10], 10, throwOnEndOfStream: false) == 10 && start[6] > 1 ? 12 : 10;
        stream.ReadAtLeast(start[10..prefix], prefix - 10, throwOnEndOfStream: false);
        byte[] text = new byte[Math.Min(BitConverter.ToUInt32(start[8..]), LongestHeader)];
        stream.ReadAtLeast(text, text.Length, throwOnEndOfStream: false);
        string header = (start[6] < 3 ? Encoding.Latin1 : Encoding.UTF8).GetString(text);
        Match shape = ShapePattern().Match(header);
        if (!start[1..].StartsWith("NUMPY"u8) || !shape.Success)
        {
            throw Damaged();
        }

        Shape = [.. shape.Groups[1].Captures.Select(side => long.Parse(side.Value, CultureInfo.InvariantCulture))];
        string types = header.Remove(shape.Index, shape.Length);
        Column[] fields = [.. Fields(types)];
        long width = Shape.Length == 2 ? Shape[1] : 1, item = fields.Sum(field => (long)field.Size);
        Refusal = RefusalOf(fields, TypePattern().Replace(types, ""));
        if (Refusal is not null)
        {
            return;
        }

        limits.CheckRows(where, Shape[0]);
        limits.CheckColumns(where, (int)Math.Min(width * (double)fields.Length, int.MaxValue));
        size = (double)Shape[0] * width * item <= limits.Held ? Shape[0] * width * item
            : throw InputLimits.Exceeded(where, "bytes in one array", limits.Held, "Save its columns apart, or as float32.");
        if (prefix + text.Length + size != length)
        {
            throw Damaged();
        }

        bool byColumn = header.Contains("'fortran_order': True", StringComparison.Ordinal);
        Columns =
        [
            .. from at in Enumerable.Range(0, (int)width)
               from field in fields
               where field.Kind != 'V'
               select field with
               {
                   Name = (field.Name == "" ? name : field.Name) + (width > 1 ? $"_{at}" : ""),
                   Start = field.Start + (at * item * (byColumn ? Shape[0] : 1)),
                   Step = item * (byColumn ? 1 : width),
               },
        ];
    }

    public string Name { get; }

    public long[] Shape { get; }

    /// <summary>Why it cannot be columns of a table, if it cannot.</summary>
    public string? Refusal { get; }

    public Column[] Columns { get; } = [];

    private byte[] Bytes
    {
        get
        {
            if (field is null)
            {
                stream.ReadExactly(field = new byte[size]);
            }

            return field;
        }
    }

    /// <param name="rest">The header without its plain fields. A bracket there is a field with parts of its own.</param>
    private string? RefusalOf(Column[] fields, string rest) => Shape.Length switch
    {
        _ when rest.Contains("|O", StringComparison.Ordinal) =>
            "holds pickled Python objects, which are never unpacked. Save it with a type, as in astype(float) or astype(str)",
        > 2 => "has more than two dimensions. Flatten it with ravel(), and give each pixel's image to --cluster",
        0 => "is a single value",
        _ when fields is [] || rest.Contains('(') || Array.Exists(fields, field => !field.IsReadable) =>
            "holds neither real numbers nor text",
        _ => null,
    };

    private IEnumerable<Column> Fields(string types)
    {
        long start = 0;
        foreach (Match type in TypePattern().Matches(types))
        {
            char kind = type.Groups["kind"].Value[0];
            int bytes = int.Parse(type.Groups["size"].Value, CultureInfo.InvariantCulture) * (kind == 'U' ? 4 : 1);
            yield return new(this, type.Groups["name"].Value, kind, bytes, type.Groups["order"].Value == ">", start);
            start += bytes;
        }
    }

    private CommandException Damaged() => CommandException.Fault(
        $"{where} is not one whole NumPy array: it is cut short, or more was written after it. Save it again.");

    [GeneratedRegex(@"'shape': *\((?:([0-9]{1,18})L?,? *)*\)")]
    private static partial Regex ShapePattern();

    [GeneratedRegex(@"(?:\('(?<name>[^']*)', *)?'(?<order>[<>|=])(?<kind>[a-zA-Z])(?<size>[0-9]{1,8})(?:\[\w+\])?'")]
    private static partial Regex TypePattern();

    /// <summary>The values of one type that lie a step apart.</summary>
    internal sealed record Column(NumPyArray Array, string Name, char Kind, int Size, bool BigEndian, long Start)
    {
        public long Step { get; init; }

        public bool IsReadable => Kind is 'U' or 'S' or 'V' || (Kind is 'f' or 'i' or 'u' or 'b' or 'M' && Size <= 8);

        public bool IsNumber => Kind is 'f' or 'i' or 'u' or 'b';

        public double Number(int row) => (Kind, Size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(Bits(row)),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)Bits(row)),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)Bits(row)),
            ('i', _) => Signed(row),
            _ => Bits(row),
        };

        /// <summary>Whole numbers keep all their digits, since they may be ids.</summary>
        public string Text(int row) => Kind switch
        {
            'U' => (BigEndian ? new UTF32Encoding(true, false) : Encoding.UTF32).GetString(At(row)),
            'S' => Encoding.UTF8.GetString(At(row)),
            'M' => Signed(row) == long.MinValue ? "" : $"time {Signed(row)}",
            'i' => $"{Signed(row)}",
            _ => $"{Bits(row)}",
        };

        private ReadOnlySpan<byte> At(int row) => Array.Bytes.AsSpan((int)(Start + (row * Step)), Size);

        private long Signed(int row) => (long)(Bits(row) << (64 - (8 * Size))) >> (64 - (8 * Size));

        private ulong Bits(int row)
        {
            Span<byte> word = stackalloc byte[8];
            At(row).CopyTo(word);
            word[..(BigEndian ? Size : 0)].Reverse();
            return MemoryMarshal.Read<ulong>(word);
        }
    }
}
