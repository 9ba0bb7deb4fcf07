using System.IO.Compression;

namespace GpuRoc.Cli.Input;

/// <summary>Tells a file's format from its first bytes. The extension is never trusted, and a pipe has none.</summary>
internal static class TableFormats
{
    // Each format opens in its own method, so that its libraries load only when a file needs them.
    /// <param name="files">One file, or several of NumPy's, whose arrays are columns of one table.</param>
    public static Table Open(
        (string Path, Stream Bytes)[] files, InputOptions options, List<Message> notices, CancellationToken cancellation)
    {
        Content[] contents =
            Array.ConvertAll(files, file => Recognise(file.Bytes, options with { Path = file.Path }, cancellation));
        (Format format, PeekedStream bytes, Stream? whole) = contents[0];
        if (files.Length > 1 && !Array.TrueForAll(contents, content => content.Format == Format.NumPy))
        {
            throw CommandException.Usage("Several files are joined by subject. Name the column of the subjects with --id.");
        }

        void Refuse(bool given, string option, params Format[] takers)
        {
            if (given && Array.IndexOf(takers, format) < 0)
            {
                string kind =
                    format switch { Format.Text => "a text file", Format.Workbook => "a workbook", _ => $"a {format} file" };
                throw CommandException.Usage($"{option} does not apply: {options.Source} is {kind}.");
            }
        }

        Refuse(options.Sheet is not null, "--sheet", Format.Workbook);
        Refuse(options.Delimiter is not null, "--delimiter", Format.Text);
        Refuse(options.Encoding is not null, "--encoding", Format.Text, Format.JSON);
        Refuse(options.Header is not null, "--header", Format.Text, Format.Workbook);
        Refuse(options.Skip is not null, "--skip", Format.Text, Format.Workbook);
        return format switch
        {
            Format.Text => DelimitedTable.Open(bytes, options, notices),
            Format.Workbook => WorkbookTable.Open(whole!, bytes.Head[0] == 'P', options, notices, cancellation),
            Format.Parquet => ParquetTable.Open(whole!, options, notices),
            Format.JSON => JsonTable.Open(whole!, options, cancellation),
            _ => NumPyTable.Open([.. files.Zip(contents, (file, content) => (file.Path, content.Whole!))], options, notices),
        };
    }

    private static Content Recognise(Stream stream, InputOptions options, CancellationToken cancellation)
    {
        var bytes = new PeekedStream(stream, _ => cancellation.ThrowIfCancellationRequested());
        bool gzipped = bytes.Head is [0x1F, 0x8B, ..];
        bytes = gzipped ? Gunzip(bytes, options, cancellation) : bytes;
        ReadOnlySpan<byte> head = bytes.Head;
        ForeignFormats.Refuse(head, options);
        bool zip = head is [(byte)'P', (byte)'K', 3, 4, ..];
        Format format = head is [0x93, (byte)'N', (byte)'U', (byte)'M', ..] || (zip && NumPyTable.IsArchive(head)) ? Format.NumPy
            : zip || head is [0xD0, 0xCF, 0x11, 0xE0, ..] ? Format.Workbook
            : head is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not (9 or 10 or 13), ..] ? Format.Parquet
            : options.Delimiter is null && JsonRecords.StartWith(head) ? Format.JSON
            : Format.Text;
        Stream? whole = format == Format.Text ? null : stream.CanSeek && !gzipped ? stream : Hold(bytes, options);
        whole?.Position = 0;
        return new(format, bytes, whole);
    }

    private static PeekedStream Gunzip(Stream packed, InputOptions options, CancellationToken cancellation)
    {
        // Without this, a file that was cut short ends quietly.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
        return new PeekedStream(new GZipStream(packed, CompressionMode.Decompress), unpacked =>
        {
            cancellation.ThrowIfCancellationRequested();
            InputLimits.Check(
                options.Source, unpacked, "bytes once unpacked", options.Limits.UnpackedText, "Keep only the columns needed.");
        });
    }

    /// <summary>Only delimited text is read in one pass from the top, so any other pipe must be read whole.</summary>
    private static MemoryStream Hold(Stream pipe, InputOptions options)
    {
        var held = new MemoryStream();
        const string Mend = "Give it as a plain file, neither piped nor gzipped.";
        new PeekedStream(pipe, read => InputLimits.Check(options.Source, read, "bytes", options.Limits.Held, Mend)).CopyTo(held);
        return held;
    }

    private enum Format
    {
        Text,
        Workbook,
        Parquet,
        JSON,
        NumPy,
    }

    private sealed record Content(Format Format, PeekedStream Bytes, Stream? Whole);
}
