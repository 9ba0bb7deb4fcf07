using System.Text;
using GpuRoc.Cli.Options;
using GpuRoc.Cli.Wording;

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
    public bool NeedsPictures => Format == OutputFormat.Html || Plot is not null;

    /// <summary>The options that name this destination.</summary>
    public string[] Words =>
    [
        Keys.Format.Flag, Names.Key(Format), .. File is null ? [] : new[] { Keys.Output.Flag, File },
        .. Plot is null ? [] : new[] { Keys.Plot.Flag, Plot },
    ];

    public static Destination Bind(SettingReader settings, bool allowsHtml)
    {
        string? file = settings.Path(Keys.Output) is { } given and not "-" ? given : null;
        string? plot = settings.Text(Keys.Plot);
        string extension = Path.GetExtension(file ?? "").ToLowerInvariant();
        var format = (OutputFormat)settings.Choice(Keys.Format, extension switch
        {
            ".json" => OutputFormat.Json,
            ".csv" => OutputFormat.Csv,
            ".html" or ".htm" => OutputFormat.Html,
            _ => OutputFormat.Table,
        });
        if (format == OutputFormat.Table && extension is not ("" or ".txt" or ".log" or ".out") && !settings.Has(Keys.Format))
        {
            settings.Refuse(Keys.Output,
                $"No format goes with '{extension}'. Use .txt, .json or .csv, or name one with --format.");
        }

        if (format == OutputFormat.Html && !allowsHtml)
        {
            settings.Refuse(settings.Has(Keys.Format) ? Keys.Format : Keys.Output,
                "Only report, precision, multiclass and readers write HTML.");
        }

        if (plot is not null && !plot.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            settings.Refuse(Keys.Plot, "Plots are SVG, so the name must end in .svg.");
        }

        return new Destination(format, file, plot);
    }

    /// <summary>Checks, before any work, that the files can be written and would replace none of the inputs.</summary>
    public void Check(params IReadOnlyList<string> inputs)
    {
        foreach (string path in new[] { File, Plot }.OfType<string>())
        {
            if (inputs.Any(input => AtomicFile.AreSame(path, input)))
            {
                throw CommandException.Usage(
                    $"{path} is an input of this command and would be overwritten. Choose another name.");
            }

            AtomicFile.CheckWritable(path);
        }

        if (File is not null && Plot is not null && AtomicFile.AreSame(File, Plot))
        {
            throw CommandException.Usage("--output and --plot name the same file.");
        }
    }

    public void Write(Document document, Terminal terminal, CancellationToken cancellation)
    {
        if (File is null)
        {
            Render(document, terminal.Output, terminal, cancellation);
        }
        else
        {
            AtomicFile.Write(File, stream => Render(document, stream, null, cancellation));
        }

        Warning.Print(document.Warnings, terminal);
        if (Format == OutputFormat.Csv && document.Settings.Count > 0)
        {
            // CSV has no place for them.
            terminal.Note($"Settings: {document.Settings}");
        }

        if (Plot is not null)
        {
            AtomicFile.Write(Plot, stream => stream.Write(Encoding.UTF8.GetBytes(document.Plot!())));
        }
    }

    private void Render(Document document, Stream stream, Terminal? terminal, CancellationToken cancellation)
    {
        switch (Format)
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
