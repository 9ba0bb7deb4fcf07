using System.Text;

namespace GpuRoc;

/// <summary>
/// What is slow to make and worth keeping between processes: kernels' code, and the self-check's verdicts. A file appears whole
/// by a rename, and starts with its own checksum, so any number of processes and nodes can share the folder without a lock.
/// </summary>
internal static class KernelCache
{
    private static int pruned;

    /// <summary>Part of every key. An application can force another ILGPU on the library, so the loaded one is named.</summary>
    public static string Build { get; } =
        $"{typeof(Launch).Module.ModuleVersionId} {typeof(KernelCache).Module.ModuleVersionId} "
        + $"ILGPU {typeof(ILGPU.Index1D).Assembly.GetName().Version} {typeof(ILGPU.Algorithms.XMath).Assembly.GetName().Version}";

    private static string Folder => Environment.GetEnvironmentVariable("GPUROC_CACHE") is { Length: > 0 } folder
        ? folder
        : Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "gpuroc");

    /// <summary>Something that is kept of a step's kernel; null if it is not, or if it is damaged.</summary>
    public static byte[]? Read(string what, Step step) => Use(PathOf(what, step));

    /// <summary>Reads an entry, and dates it so that pruning spares it. Once a day is enough for that.</summary>
    public static byte[]? Use(string path)
    {
        byte[]? content = ContentOf(path);
        Try(() =>
        {
            if (content is not null && File.GetLastWriteTimeUtc(path) < DateTime.UtcNow.AddDays(-1))
            {
                File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
            }
        });
        return content;
    }

    /// <summary>What a file holds after its checksum; null unless it is a sound entry.</summary>
    public static byte[]? ContentOf(string path)
    {
        byte[] file = [];
        Try(() => file = File.Exists(path) ? File.ReadAllBytes(path) : []);
        const int Checksum = Sha256.HashSizeInBytes;
        return file.Length >= Checksum && Sha256.Of(file.AsSpan(Checksum)).AsSpan().SequenceEqual(file.AsSpan(..Checksum))
            ? file[Checksum..]
            : null;
    }

    public static void Write(string what, Step step, byte[] content)
    {
        // Nobody can tell when a user's code has changed.
        if (step.UsersType is not null)
        {
            return;
        }

        string path = PathOf(what, step), draft = $"{path}.{Guid.NewGuid():N}";
        Try(() =>
        {
            Directory.CreateDirectory(Folder);
            File.WriteAllBytes(draft, [.. Sha256.Of(content), .. content]);
            File.Move(draft, path, overwrite: true);
        });
        Try(() => File.Delete(draft));

        // Only a process that adds to the folder need look through it.
        if (Interlocked.Exchange(ref pruned, 1) == 0)
        {
            Try(() => CachePruning.Surplus(Folder, CachePruning.MostBytes).ForEach(file => Try(file.Delete)));
        }
    }

    public static void Remove(string what, Step step) => Try(() => File.Delete(PathOf(what, step)));

    private static string PathOf(string what, Step step) =>
        Path.Combine(Folder, Convert.ToHexStringLower(Sha256.Of(Encoding.UTF8.GetBytes($"{Build}\n{what} {step.Name}")), 0, 16));

    private static void Try(Action access)
    {
        try
        {
            access();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without a usable folder, the next process only repeats the work.
        }
    }
}
