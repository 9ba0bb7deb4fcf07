using System.Text.RegularExpressions;

namespace GpuRoc;

/// <summary>Chooses what the cache drops, since each new build or driver leaves the old one's entries behind.</summary>
internal static partial class CachePruning
{
    public const long MostBytes = 256L << 20;

    private const int MostIdleDays = 30;

    /// <summary>The entries that have long gone unused, and the least recently used of those that do not fit.</summary>
    public static List<FileInfo> Surplus(string folder, long mostBytes)
    {
        DateTime oldest = DateTime.UtcNow.AddDays(-MostIdleDays);
        List<FileInfo> surplus = [];
        long bytes = 0;
        foreach (FileInfo file in new DirectoryInfo(folder).EnumerateFiles()
            .Where(file => EntryOrDraft().IsMatch(file.Name) && file.Exists && file.Length <= MostBytes)
            .OrderByDescending(file => file.LastWriteTimeUtc))
        {
            bytes += file.Length;
            if ((bytes > mostBytes || file.LastWriteTimeUtc < oldest) && IsOurs(file))
            {
                surplus.Add(file);
            }
        }

        return surplus;
    }

    /// <summary>The user chooses the folder, and other programs also name files by a hash. A draft may be incomplete.</summary>
    private static bool IsOurs(FileInfo file) => file.Extension != "" || KernelCache.ContentOf(file.FullName) is not null;

    [GeneratedRegex(@"^[0-9a-f]{32}(\.[0-9a-f]{32})?$")]
    private static partial Regex EntryOrDraft();
}
