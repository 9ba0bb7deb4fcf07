using System.IO.Compression;

namespace GpuRoc.Cli.Input;

/// <summary>Tells a file's format from its first bytes. The extension is never trusted, and a pipe has none.</summary>
internal static class TableFormats
{
    // Each format opens in its own method, so that its libraries load only when a file needs them.
    public static Table Open(Stream stream, InputOptions options, List<string> notices, CancellationToken cancellation)
    {
        var bytes = new PeekedStream(stream, _ => cancellation.ThrowIfCancellationRequested());
        bool gzipped = bytes.Head is [0x1F, 0x8B, ..];
        if (gzipped)
        {
            bytes = Gunzip(bytes, options, cancellation);
        }

        bool zip = bytes.Head is [(byte)'P', (byte)'K', 3, 4, ..];
        bool workbook = zip || bytes.Head is [0xD0, 0xCF, 0x11, 0xE0, ..];
        bool parquet = bytes.Head is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not (9 or 10 or 13), ..];
        string kind = workbook ? "a workbook" : parquet ? "a Parquet file" : "a text file";
        void Refuse(bool given, string option)
        {
            if (given)
            {
                throw CommandException.Usage($"{option} does not apply: {options.Source} is {kind}.");
            }
        }

        Refuse(!workbook && options.Sheet is not null, "--sheet");
        if (!workbook && !parquet)
        {
            return DelimitedTable.Open(bytes, options, notices);
        }

        Refuse(options.Delimiter is not null, "--delimiter");
        Refuse(options.Encoding is not null, "--encoding");
        Refuse(parquet && options.Header is not null, "--header");
        Refuse(parquet && options.Skip is not null, "--skip");
        Stream whole = stream.CanSeek && !gzipped ? stream : Hold(bytes, options);
        whole.Position = 0;
        return workbook ? WorkbookTable.Open(whole, zip, options, notices, cancellation)
            : ParquetTable.Open(whole, options, notices);
    }

    private static PeekedStream Gunzip(Stream packed, InputOptions options, CancellationToken cancellation)
    {
        // Without this, a file that was cut short ends quietly.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
        return new PeekedStream(new GZipStream(packed, CompressionMode.Decompress), unpacked =>
        {
            cancellation.ThrowIfCancellationRequested();
            if (unpacked > options.Limits.UnpackedText)
            {
                throw InputLimits.Exceeded(
                    options.Source, "bytes once unpacked", options.Limits.UnpackedText, "Keep only the columns needed.");
            }
        });
    }

    /// <summary>Workbooks and Parquet files keep their index at the end, so a pipe must be read whole.</summary>
    private static MemoryStream Hold(Stream pipe, InputOptions options)
    {
        var held = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = pipe.Read(buffer)) > 0;)
        {
            if (held.Length + count > options.Limits.Held)
            {
                throw InputLimits.Exceeded(
                    options.Source, "bytes", options.Limits.Held, "Give it as a plain file, neither piped nor gzipped.");
            }

            held.Write(buffer, 0, count);
        }

        return held;
    }
}
