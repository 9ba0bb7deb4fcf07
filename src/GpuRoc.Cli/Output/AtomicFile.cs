namespace GpuRoc.Cli.Output;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    private const int MostLinks = 40;

    public static void Write(string path, Action<Stream> write)
    {
        string? temporary = null;
        try
        {
            using (FileStream? special = OpenSpecial(path))
            {
                if (special is not null)
                {
                    write(special);
                    return;
                }
            }

            string target = RealPath(path);
            temporary = TemporaryBeside(target);
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CommandException.Fault($"Could not write {path}: {error.Message}", error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>Fails now, and not after hours of work, if the file could not be written.</summary>
    public static void CheckWritable(string path)
    {
        string target = RealPath(path), folder = Path.GetDirectoryName(target) ?? target;
        string? fault = Directory.Exists(target) || Path.EndsInDirectorySeparator(path) ? "it is a folder. Name a file"
            : IsDevice(path) ? null
            : !Directory.Exists(folder) ? $"there is no folder {folder}. Create it first"
            : File.Exists(target) && new FileInfo(target).IsReadOnly ? "it is read-only"
            : !CanCreate(TemporaryBeside(target)) ? $"no file can be created in {folder}"
            : null;
        if (fault is not null)
        {
            throw CommandException.Fault($"Cannot write {path}: {fault}.");
        }
    }

    /// <summary>Whether two paths lead to one file, through any symbolic links.</summary>
    public static bool AreSame(string first, string second) => !IsDevice(first) && string.Equals(
        RealPath(first), RealPath(second), OperatingSystem.IsLinux() ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase);

    private static string RealPath(string path, int links = 0)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent || links > MostLinks)
        {
            return path;
        }

        parent = RealPath(parent, links);
        path = Path.Combine(parent, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } target ? RealPath(Path.Combine(parent, target), links + 1) : path;
    }

    /// <summary>A device or a named pipe takes the bytes as they come; a rename would replace it with a plain file.</summary>
    private static FileStream? OpenSpecial(string path)
    {
        if (!IsDevice(path) && new FileInfo(RealPath(path)) is not { Exists: true, Length: 0 })
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
        if (IsDevice(path) || !stream.CanSeek)
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static bool IsDevice(string path) => File.Exists(path) && Array.Exists(
        [Path.GetFullPath(path), RealPath(path)], full => Path.GetDirectoryName(full) is "/dev" or "/dev/fd" or "/dev/pts");

    public static string TemporaryBeside(string target) =>
        Path.Combine(Path.GetDirectoryName(target)!, $".gpuroc-{Guid.NewGuid():N}.tmp");

    private static bool CanCreate(string path)
    {
        try
        {
            File.Create(path, 1, FileOptions.DeleteOnClose).Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
