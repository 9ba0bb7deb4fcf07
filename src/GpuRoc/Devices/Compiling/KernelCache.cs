using System.Text;

namespace GpuRoc;

/// <summary>
/// What is slow to make and worth keeping between processes: kernels' code, and the self-check's verdicts. A file appears whole
/// by a rename, and starts with its own checksum, so any number of processes and nodes can share the folder without a lock.
/// </summary>
internal static class KernelCache
{
    private static readonly string Build =
        $"{typeof(Launch).Module.ModuleVersionId} {typeof(KernelCache).Module.ModuleVersionId}";

    private static string Folder => Environment.GetEnvironmentVariable("GPUROC_CACHE") is { Length: > 0 } folder
        ? folder
        : Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "gpuroc");

    /// <summary>Something that is kept of a step's kernel; null if it is not, or if it is damaged.</summary>
    public static byte[]? Read(string what, Step step)
    {
        string path = PathOf(what, step);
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
