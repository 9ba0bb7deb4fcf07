using System.Text;

namespace GpuRoc.Cli.Input;

/// <summary>An open file: bytes, then a table of cells, then its outline, and on request its subjects.</summary>
internal sealed class DataFile : IDisposable
{
    private readonly InputOptions options;
    private readonly List<Message> notices = [], heard;
    private readonly List<IDisposable> open = [];
    private readonly CancellationToken cancellation;
    private Table table = null!;
    private bool canReadAgain;

    /// <param name="heard">Receives notices as they arise, so that an error does not lose them.</param>
    public DataFile(InputOptions options, Stream standardInput, List<Message> heard, CancellationToken cancellation)
    {
        (this.options, this.heard, this.cancellation) = (options, heard, cancellation);
        try
        {
            Outline = Guarded(() => Open(standardInput));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public TableOutline Outline { get; private set; }

    /// <summary>Whether any column could hold scores, other than one named like the class column.</summary>
    public bool MayHaveMarkers => new ColumnRoles(Outline, options).Markers.Count > 0;

    /// <param name="holdsOnlyScores">Whether the columns that are named like the labels hold scores here.</param>
    public LoadedData Read(bool holdsOnlyScores) => Guarded(() =>
    {
        InputOptions reading = options with { HoldsOnlyScores = holdsOnlyScores };
        var subjects = new Subjects(table, Outline, reading, notices);
        LoadedData data = subjects.Read(cancellation);
        if (!subjects.OnlyCasesHaveGroups)
        {
            return data;
        }

        // The controls were dropped as they came, and a pipe cannot be read again.
        string finding = $"No control has a value in {Cell.Quote(data.By)}";
        heard.RemoveAll(notices.Contains);
        notices.Clear();
        Outline = canReadAgain && !options.IsJoined ? Open(Stream.Null)
            : throw CommandException.Fault(
                $"{options.Source}: {finding}. To hold each group against them all, give --shared-controls.");
        data = new Subjects(table, Outline, reading with { SharedControls = true }, notices).Read(cancellation);
        notices.Add("shared_controls", $"{finding}, so each group's cases are held against all the controls.");
        return data;
    });

    public void Dispose() => Enumerable.Reverse(open).ToList().ForEach(each => each.Dispose());

    private TableOutline Open(Stream standardInput)
    {
        if (options.Table is not null)
        {
            canReadAgain = true;
            return TableOutline.Of(table = options.Table(options), options, notices);
        }

        // Without ids, further files can only be arrays of the same rows.
        string[] paths = [options.Path, .. options.IsJoined ? [] : options.MorePaths];
        (string, Stream)[] streams = Array.ConvertAll(paths, path => (path, path == "-" ? standardInput : OpenFile(path)));
        canReadAgain = !options.IsStandardInput && Array.TrueForAll(streams, stream => stream.Item2.CanSeek);
        open.Add(table = TableFormats.Open(streams, options, notices, cancellation));
        return TableOutline.Of(table, options, notices);
    }

    private T Guarded<T>(Func<T> read)
    {
        string source = options.Source;
        try
        {
            return read();
        }
        catch (DecoderFallbackException error)
        {
            throw CommandException.Fault(options.Encoding is null
                ? $"{source} is damaged: it is not valid text. Save it again as UTF-8."
                : $"{source} is not valid {options.Encoding}. Check --encoding.", error);
        }
        catch (InvalidDataException error)
        {
            throw CommandException.Fault(
                $"{source} is a damaged or unfinished gzip file or archive. Copy or pack it again.", error);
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

    private FileStream OpenFile(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw CommandException.Fault(
                $"{Cell.Quote(path)} is {(path.Length == 0 ? "not a file name" : "a folder")}. Name a data file.");
        }

        try
        {
            // Excel keeps a file open for writing while it shows it.
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            open.Add(stream);
            return stream;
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
