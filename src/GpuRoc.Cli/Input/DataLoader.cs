using System.Text;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Input;

/// <summary>Reads a data file: bytes, then a table of cells, then its layout, then the subjects.</summary>
internal static class DataLoader
{
    /// <summary>Throws <see cref="CommandException"/> for anything that the user can mend. Standard input is left open.</summary>
    public static LoadedData Load(InputOptions options, Stream standardInput, CancellationToken cancellation)
    {
        string source = options.Source;
        try
        {
            List<string> notices = [];
            using FileStream? file = options.IsStandardInput ? null : Open(options.Path);
            using Table table = TableFormats.Open(file ?? standardInput, options, notices, cancellation);
            return new Subjects(table, options, notices).Read(cancellation);
        }
        catch (DecoderFallbackException error)
        {
            throw CommandException.Fault(options.Encoding is null
                ? $"{source} is damaged: it is not valid text. Save it again as UTF-8."
                : $"{source} is not valid {options.Encoding}. Check --encoding.", error);
        }
        catch (InvalidDataException error)
        {
            throw CommandException.Fault($"{source} is a damaged or unfinished gzip file. Copy or pack it again.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CommandException.Fault($"Cannot read {source}: {error.Message}", error);
        }
        catch (OutOfMemoryException error)
        {
            throw CommandException.Fault($"{source} does not fit in memory. Name fewer markers with --marker.", error);
        }
    }

    private static FileStream Open(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw CommandException.Fault(
                $"{Cell.Quote(path)} is {(path.Length == 0 ? "not a file name" : "a folder")}. Name a data file.");
        }

        try
        {
            // Excel keeps a file open for writing while it shows it.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw CommandException.Fault($"{path} does not exist.{Suggestion(path)}", error);
        }
    }

    private static string Suggestion(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        var listing = new DirectoryInfo(folder.Length == 0 ? "." : folder);
        IEnumerable<FileInfo> files = listing.Exists ? listing.EnumerateFiles("*", new EnumerationOptions()).Take(10_000) : [];
        string? nearest = TypedText.Nearest(Path.GetFileName(path), files.Select(file => file.Name));
        return nearest is null ? "" : $" Did you mean {Cell.Quote(nearest)}?";
    }
}
