using System.Text;
using GpuRoc.Cli.Wording;

namespace GpuRoc.Cli.Input;

/// <summary>Reads a data file: bytes, then a table of cells, then its layout, then the subjects.</summary>
internal static class DataLoader
{
    /// <summary>Throws <see cref="CommandException"/> for anything that the user can mend. Standard input is left open.</summary>
    /// <remarks>Notices also go to <c>heard</c> as they arise, so that an error does not lose them.</remarks>
    public static LoadedData Load(
        InputOptions options, Stream standardInput, CancellationToken cancellation, List<string>? heard = null)
    {
        heard ??= [];
        bool sameHeader = options.MoreLabels.Count > 0 && options.Prefixes.Count == 0;
        LoadedData[] files =
        [
            .. options.MorePaths.Prepend(options.Path)
                .Select((path, index) => options with { Path = path, HoldsOnlyScores = sameHeader && index > 0 })
                .Select(own => LongScores.Widened(Read(own, standardInput, heard, cancellation), options)),
        ];
        if (options.Positive.Count > 0 && Array.Exists(files, file => file.Data.Classes is not null))
        {
            throw CommandException.Usage(InputFlags.NoSides);
        }

        if (options.Shape == InputShape.Classes || options is { Shape: InputShape.Readers, Reader: null })
        {
            string[] classes =
                [.. files.SelectMany(file => file.Data.Labels?.Keys ?? file.Data.Classes?.Distinct() ?? []).Distinct()];
            files = Array.ConvertAll(files, file =>
            {
                List<string> notices = [.. file.Notices];
                RocData data =
                    ScoreNames.Assign(file.Data, options, options.Shape == InputShape.Classes ? classes : null, notices);
                return file with { Data = data, Notices = notices };
            });
        }

        LoadedData loaded = options.Id is null ? files[0] : Join.Of(files, options);
        heard.AddRange(loaded.Notices);
        string? absent = options.Algorithms.FirstOrDefault(
            name => !loaded.Data.Markers.Any(marker => marker.Part is null && TypedText.Alike(marker.Name, name)));
        return absent is not null
            ? throw CommandException.Fault($"{loaded.Source} has no reader or marker {Cell.Quote(absent)} for --algorithm."
                + (options.Reader is null ? "" : " In a long file it has rows of its own, with a modality, as a reader has."))
            : options.Shape == InputShape.TwoClasses ? loaded : loaded with { Layout = null };
    }

    private static LoadedData Read(InputOptions options, Stream standardInput, List<string> heard, CancellationToken cancellation)
    {
        string source = options.Source;
        List<string> notices = [];
        try
        {
            using FileStream? file = options.IsStandardInput ? null : Open(options.Path);
            using Table table = TableFormats.Open(file ?? standardInput, options, notices, cancellation);
            var subjects = new Subjects(table, options, notices);
            LoadedData data = subjects.Read(cancellation);
            if (!subjects.OnlyCasesHaveGroups)
            {
                return data;
            }

            // The controls were dropped as they came, and a pipe cannot be read again.
            string finding = $"No control has a value in {Cell.Quote(data.By)}";
            notices.Clear();
            data = file is { CanSeek: true } && options.Id is null
                ? Read(options with { SharedControls = true }, standardInput, heard, cancellation)
                : throw CommandException.Fault(
                    $"{source}: {finding}. To hold each group against them all, give --shared-controls.");
            string shared = $"{finding}, so each group's cases are held against all the controls.";
            return data with { Notices = [.. data.Notices, shared] };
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
        finally
        {
            heard.AddRange(notices);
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
