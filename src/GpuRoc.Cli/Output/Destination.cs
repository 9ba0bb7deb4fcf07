using System.Text;

namespace GpuRoc.Cli.Output;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
    Html,
}

/// <summary>Where a document goes, and in what form. A null file is standard output.</summary>
internal sealed record Destination(OutputFormat Format, string? File, string? Plot)
{
    /// <summary>For a job whose document is not wanted.</summary>
    public static Destination Nowhere { get; } = new(OutputFormat.Table, null, null);

    /// <summary>More files, each in a format of its own.</summary>
    public IReadOnlyList<(string File, OutputFormat Format)> Copies { get; private init; } = [];

    public Exports Exports { get; private init; } = new();

    public bool NeedsPictures =>
        Format == OutputFormat.Html || Plot is not null || Copies.Any(copy => copy.Format == OutputFormat.Html);

    /// <summary>The options that name this destination.</summary>
    public string[] Words =>
    [
        Keys.Format.Flag, Names.Key(Format), .. File is null ? [] : new[] { Keys.Output.Flag, File },
        .. Copies.SelectMany(copy => new[] { Keys.Also.Flag, copy.File }), .. Plot is null ? [] : new[] { Keys.Plot.Flag, Plot },
        .. Exports.Words,
    ];

    public static Destination Bind(SettingReader settings, bool allowsHtml)
    {
        string? file = settings.Path(Keys.Output) is { } given and not "-" ? given : null;
        string? plot = settings.Text(Keys.Plot);
        OutputFormat Checked(Key key, string? path, OutputFormat? named = null)
        {
            string extension = Path.GetExtension(path ?? "").ToLowerInvariant();
            OutputFormat? format = named ?? extension switch
            {
                ".json" => OutputFormat.Json,
                ".csv" => OutputFormat.Csv,
                ".html" or ".htm" => OutputFormat.Html,
                "" or ".txt" or ".log" or ".out" => OutputFormat.Table,
                _ => null,
            };
            if (format is null)
            {
                string other = key == Keys.Output ? ", or name one with --format" : "";
                settings.Refuse(key, $"No format goes with '{extension}'. Use .txt, .json or .csv{other}.");
            }
            else if (format == OutputFormat.Html && !allowsHtml)
            {
                settings.Refuse(key, "Only an analysis of data writes HTML.");
            }

            return format ?? OutputFormat.Table;
        }

        OutputFormat main = settings.Has(Keys.Format)
            ? Checked(Keys.Format, file, (OutputFormat)settings.Choice(Keys.Format, OutputFormat.Table))
            : Checked(Keys.Output, file);
        (string, OutputFormat)[] copies = [.. (settings.Texts(Keys.Also) ?? []).Select(path => (path, Checked(Keys.Also, path)))];
        if (plot is not null && !plot.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            settings.Refuse(Keys.Plot, "Plots are SVG, so the name must end in .svg.");
        }

        return new Destination(main, file, plot) { Copies = copies, Exports = Exports.Bind(settings) };
    }

    /// <summary>Checks, before any work, that the files can be written and would replace none of the inputs.</summary>
    public void Check(params IReadOnlyList<string> inputs)
    {
        string[] paths = [.. Copies.Select(copy => copy.File).Append(File).Append(Plot).OfType<string>(), .. Exports.Paths];
        foreach ((int index, string path) in paths.Index())
        {
            if (paths[..index].Any(earlier => AtomicFile.AreSame(path, earlier)))
            {
                throw CommandException.Usage($"Two of the options for output name the same file, {path}.");
            }

            if (inputs.Any(input => AtomicFile.AreSame(path, input)))
            {
                throw CommandException.Usage(
                    $"{path} is an input of this command and would be overwritten. Choose another name.");
            }

            AtomicFile.CheckWritable(path);
        }
    }

    public void Write(Document document, Terminal terminal, CancellationToken cancellation)
    {
        (terminal as Caller)?.Document = document;
        if (File is not null)
        {
            AtomicFile.Write(File, stream => Render(document, Format, stream, null, cancellation));
        }
        else if (terminal is not Caller || Format != OutputFormat.Table)
        {
            Render(document, Format, terminal.Output, terminal, cancellation);
        }

        foreach ((string file, OutputFormat format) in Copies)
        {
            AtomicFile.Write(file, stream => Render(document, format, stream, null, cancellation));
        }

        WarningList.Print(document.Messages, terminal);
        if (Format == OutputFormat.Csv && document.Settings.Count > 0)
        {
            // CSV has no place for them.
            terminal.Say(Message.Note("settings", Mention.Name($"Settings: {document.Settings}")));
        }

        if (Plot is not null)
        {
            AtomicFile.Write(Plot, stream => stream.Write(Encoding.UTF8.GetBytes(document.Plot!())));
        }
    }

    private static void Render(
        Document document, OutputFormat format, Stream stream, Terminal? terminal, CancellationToken cancellation)
    {
        switch (format)
        {
            case OutputFormat.Json:
                JsonOutput.Write(document, stream, cancellation);
                break;
            case OutputFormat.Csv:
                CsvOutput.Write(document.Tables()[0], stream, cancellation);
                break;
            case OutputFormat.Html:
                stream.Write(Encoding.UTF8.GetBytes(document.Html!()));
                break;
            default:
                using (StreamWriter writer = Terminal.Writer(stream))
                {
                    bool color = terminal is { OutputWidth: not null, AllowsColor: true };
                    new TextOutput(writer, terminal?.OutputWidth, color, cancellation).Write(document);
                }

                break;
        }
    }
}
