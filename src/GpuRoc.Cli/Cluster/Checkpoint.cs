using System.Text;
using GpuRoc.Cli.Jobs;

namespace GpuRoc.Cli.Cluster;

/// <summary>
/// A folder with one job and its finished pieces. Processes share it without locks: none changes another's file.
/// </summary>
internal sealed class Checkpoint
{
    private const int MostDifferences = 6;
    private const string Mend = "Running any of the job's shards again writes it anew.";

    private readonly PieceFile[] files;
    private bool described;

    private Checkpoint(string folder, Manifest manifest, bool described)
    {
        (Folder, Manifest, this.described, files) = (folder, manifest, described, FilesIn(folder));
        if (Array.Find(files, file => file.Tag != manifest.Tag) is { } foreign)
        {
            throw CommandException.Fault(
                $"{foreign.Info.FullName} is the work of another job: its fingerprint starts {foreign.Tag}, "
                + $"and this job's {manifest.Tag}. Nothing was changed. Move it away, or use another folder.");
        }
    }

    public string Folder { get; }

    public Manifest Manifest { get; }

    public string? DataFile => Manifest.DataHash is { } hash ? FileOf(hash) : null;

    /// <summary>Into how many shards the job was last split.</summary>
    public int? LastSplit => files.MaxBy(file => file.Info.LastWriteTimeUtc)?.Shard.Count;

    /// <summary>The files that no output may replace.</summary>
    public string[] Precious =>
    [
        ManifestFile(Folder), .. files.Select(file => file.Info.FullName),
        .. Directory.Exists(Folder) ? Directory.GetFiles(Folder, "data-*.bin") : [],
        .. new[] { DataFile, Manifest.Source is { } source ? Path.Combine(Folder, source) : null }.OfType<string>(),
    ];

    private bool IsEarlier { get; init; }

    private static IEnumerable<int> Streams => Enumerable.Range(1, Roc.StreamVersion).Reverse();

    /// <summary>A name from the job's fingerprint: that under an earlier random stream, if such a folder is there.</summary>
    public static string DefaultFolder(Invocation call)
    {
        string[] names = [.. Streams.Select(stream => $"gpuroc-{Manifest.Of(call, ".", stream).Tag}")];
        return Array.Find(names, Directory.Exists) ?? names[0];
    }

    /// <summary>The folder for a job, which must be new or hold the same job. Nothing is written yet.</summary>
    public static Checkpoint For(Invocation call, string folder)
    {
        string path = ManifestFile(folder);
        if (File.Exists(folder))
        {
            throw CommandException.Usage($"--checkpoint takes a folder, and '{folder}' is not one.");
        }

        // Another shard may write it at any moment, so it is looked for only once.
        bool exists = File.Exists(path);
        if ((exists ? Manifest.Parse(File.ReadAllText(path), path) : null) is not { } stored)
        {
            // The names of the pieces carry the fingerprint, and prove that a lost or damaged file was this job's.
            PieceFile[] files = FilesIn(folder);
            Manifest? begun = files.Length == 0 ? null
                : Streams.Select(stream => Manifest.Of(call, folder, stream)).FirstOrDefault(own => own.Tag == files[0].Tag);
            return files.Length > 0 || !exists
                ? new Checkpoint(folder, begun ?? Manifest.Of(call, folder, Roc.StreamVersion), described: false)
                : throw CommandException.Fault(
                    $"{path} is damaged, or is not gpuroc's. Nothing was changed. Use another folder.");
        }

        Manifest wanted = Manifest.Of(call, folder, Math.Min(stored.Stream, Roc.StreamVersion));
        string[] differences = [.. stored.Differences(wanted).Take(MostDifferences)];
        return differences.Length == 0 || stored.IsEarlierFormOf(wanted)
            ? new Checkpoint(folder, stored, described: true) { IsEarlier = differences.Length > 0 }
            : throw CommandException.Fault(
            $"{folder} holds another job: {string.Join("; ", differences)}. Nothing was changed. Use another folder, "
                + "or that job's settings.");
    }

    /// <summary>The folder of a job that has been started.</summary>
    public static Checkpoint Open(string folder)
    {
        string path = ManifestFile(folder);
        Manifest manifest = !File.Exists(path)
            ? throw CommandException.Fault($"'{folder}' is not a checkpoint folder: it has no job.json.")
            : Manifest.Parse(File.ReadAllText(path), path) ?? throw CommandException.Fault($"{path} is damaged. {Mend}");
        if (manifest.Stream > Roc.StreamVersion)
        {
            throw CommandException.Fault(
                $"The work in {folder} used version {manifest.Stream} of the random stream, and this gpuroc "
                + $"uses version {Roc.StreamVersion}. Merge it with the gpuroc that made it.");
        }

        var checkpoint = new Checkpoint(folder, manifest, described: true);
        return checkpoint.DataFile is not { } data || StoredData.IsSound(data, manifest.DataHash!) ? checkpoint
            : throw CommandException.Fault($"{data} is missing or damaged. {Mend}");
    }

    /// <summary>The call with the job that the folder holds, which is an earlier release's if that began it.</summary>
    public Invocation Resuming(Invocation call, Terminal terminal)
    {
        if (!IsEarlier)
        {
            return call;
        }

        terminal.Note(
            $"An earlier gpuroc began the job in {Folder}, so it goes on with the methods and cut-off rule stored there.");
        Describe(call.Job);
        return call with { Job = Restore(call.Bind, call.Destination.Words) };
    }

    public Job Restore(Func<JobRequest, Job> bind, IEnumerable<string> moreWords)
    {
        PopulationFile Stored(InputOptions options, string? hash) => StoredData.IsSound(FileOf(hash!), hash!)
            ? new(StoredData.Read(FileOf(hash!)), hash!, [])
            : throw CommandException.Fault($"{FileOf(hash!)} is missing or damaged. {Mend}");
        return Manifest.Restore(request => bind(request with { LoadPopulation = Stored }), DataFile, moreWords);
    }

    /// <summary>
    /// Indexes the stored pieces. A shard passes over the files of its siblings, which hold none of its pieces.
    /// </summary>
    public PieceIndex Index(Shard? shard, CancellationToken cancellation) => new(
        files.Where(file => file.Shard.Count != shard?.Count || file.Shard == shard)
            .Select(file => (file.Info.FullName, file.Stream ?? Manifest.Stream)),
        Manifest.Fingerprint, cancellation);

    /// <summary>Stores what a merge needs besides the pieces, unless it is there and sound.</summary>
    public void Describe(Job job)
    {
        Directory.CreateDirectory(PiecesFolder(Folder));
        IEnumerable<PopulationFile> all = job.Data is null ? job.Populations : [new(job.Data.Data, Manifest.DataHash!, [])];
        foreach ((RocData data, string hash, _) in all)
        {
            if (!StoredData.IsSound(FileOf(hash), hash))
            {
                Store(FileOf(hash), stream => StoredData.Write(data, stream), () => StoredData.IsSound(FileOf(hash), hash));
            }
        }

        if (!described)
        {
            string path = ManifestFile(Folder);
            Store(path, stream => stream.Write(Encoding.UTF8.GetBytes(Manifest.Text)),
                () => File.Exists(path) && Manifest.Parse(File.ReadAllText(path), path)?.Tag == Manifest.Tag);
            described = true;
        }
    }

    /// <summary>A new file of pieces. Even when it stays empty, its name tells a merge how the job was split.</summary>
    public FileStream NewFile(Shard shard)
    {
        string stream = Manifest.Stream == Roc.StreamVersion ? "" : $"{PieceFile.StreamMark}{Roc.StreamVersion}";
        string name = $"{Manifest.Tag}-{shard.Index}of{shard.Count}-{Guid.NewGuid().ToString("N")[^12..]}{stream}.bin";
        return new(Path.Combine(PiecesFolder(Folder), name), FileMode.CreateNew, FileAccess.Write, FileShare.Read, 1 << 16);
    }

    /// <summary>Windows will not replace a file that another shard has just written and a third is reading.</summary>
    private static void Store(string path, Action<Stream> write, Func<bool> isThere)
    {
        try
        {
            AtomicFile.Write(path, write);
        }
        catch (CommandException) when (isThere())
        {
        }
    }

    private static string ManifestFile(string folder) => Path.Combine(folder, "job.json");

    private static string PiecesFolder(string folder) => Path.Combine(folder, "pieces");

    private static PieceFile[] FilesIn(string folder) => Directory.Exists(PiecesFolder(folder))
        ? [.. new DirectoryInfo(PiecesFolder(folder)).GetFiles("*.bin").Select(PieceFile.Named).OfType<PieceFile>()]
        : [];

    private string FileOf(string hash) => Path.Combine(Folder, $"data-{hash[..16]}.bin");

    /// <summary>A file of pieces. It names a random stream only if that is a later one than the job began with.</summary>
    private sealed record PieceFile(FileInfo Info, string Tag, Shard Shard, int? Stream)
    {
        public const string StreamMark = ".stream";

        public static PieceFile? Named(FileInfo info) =>
            info.Name.Split('-') is [string tag, string part, string rest] && Shard.Parse(part, "of") is { } shard
                ? new(info, tag, shard, StreamIn(Path.GetFileNameWithoutExtension(rest))) : null;

        private static int? StreamIn(string name) =>
            name.Split(StreamMark) is [_, string number] && int.TryParse(number, null, out int stream) ? stream : null;
    }
}
