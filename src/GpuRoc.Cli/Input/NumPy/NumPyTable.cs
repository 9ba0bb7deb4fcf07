using System.IO.Compression;

namespace GpuRoc.Cli.Input;

/// <summary>The arrays of .npy and .npz files, side by side. Each is named after its file or its key.</summary>
internal sealed class NumPyTable(NumPyArray.Column[] columns, long rows, InputOptions options) : Table(options)
{
    public override string[] Schema => Array.ConvertAll(columns, column => column.Name);

    /// <summary>Whether a zip archive's first entry is an array.</summary>
    public static bool IsArchive(ReadOnlySpan<byte> head) =>
        head.Length > 30 && head[30..Math.Min(30 + BitConverter.ToUInt16(head[26..]), head.Length)].EndsWith(".npy"u8);

    public static Table Open((string Path, Stream Bytes)[] files, InputOptions options, List<Message> notices)
    {
        string source = files.Length > 1 ? string.Join(", ", files.Select(file => file.Path)) : options.Source;
        string[] stems =
            Array.ConvertAll(files, file => file.Path == "-" ? "array" : Path.GetFileName(file.Path).Split(".np")[0]);
        NumPyArray[][] each =
        [
            .. files.Zip(stems, (file, stem) => ArraysOf(
                file.Bytes, stems.Count(stem) > 1 ? file.Path : stem, files.Length > 1, options with { Path = file.Path })),
        ];
        NumPyArray[] arrays = [.. each.SelectMany(ofFile => ofFile)];

        // An archive often holds more than the subjects' rows, such as the names of the classes.
        bool IsNamed(NumPyArray array) => options.Named.Any(name => TypedText.Alike(name, array.Name));
        bool IsNeeded(NumPyArray array) => IsNamed(array) || Array.Exists(each, ofFile => ofFile is [var only] && only == array);
        NumPyArray[] readable = Array.FindAll(arrays, array => array.Refusal is null);
        long rows = (Array.Find(readable, IsNamed) ?? Array.Find(readable, IsNeeded) ?? readable.MaxBy(array => array.Shape[0]))
            ?.Shape[0] ?? 0;
        foreach (NumPyArray array in arrays.Where(array => array.Refusal is not null || array.Shape[0] != rows))
        {
            string fault = $"The array {Cell.Quote(array.Name)} of {source} "
                + (array.Refusal ?? $"has {array.Shape[0]:N0} rows, and the others {rows:N0}. Arrays are matched by position");
            notices.Add("passed_over",
                IsNeeded(array) || readable is [] ? throw CommandException.Fault($"{fault}.") : $"{fault}. It was passed over.");
        }

        NumPyArray.Column[] columns = [.. readable.Where(array => array.Shape[0] == rows).SelectMany(array => array.Columns)];
        options.Limits.CheckColumns(source, columns.Length);
        return columns is [] ? throw CommandException.Fault($"{source} is empty.")
            : new NumPyTable(columns, rows, options) { Count = columns.Length, Source = source };
    }

    public override bool Read() => ++Row <= rows;

    public override ReadOnlySpan<char> Text(int column) =>
        columns[column].Kind != 'f' ? TypedText.Trim(columns[column].Text(Row - 1))
        : TryNumber(column, out double number) && double.IsNaN(number) ? "" : Format(number);

    public override bool TryNumber(int column, out double value)
    {
        value = columns[column].IsNumber ? columns[column].Number(Row - 1) : 0;
        return columns[column].IsNumber;
    }

    public override void Dispose()
    {
    }

    private static NumPyArray[] ArraysOf(Stream stream, string stem, bool several, InputOptions options)
    {
        bool zipped = stream.ReadByte() == 'P';
        stream.Position = 0;
        return !zipped ? [new(stem, stream, stream.Length, options.Source, options.Limits)] :
        [
            .. new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true).Entries.Select(entry => new NumPyArray(
                (several ? $"{stem}." : "") + Path.ChangeExtension(entry.FullName, null), entry.Open(), entry.Length,
                $"{options.Source}, array {Cell.Quote(entry.Name)},", options.Limits)),
        ];
    }
}
