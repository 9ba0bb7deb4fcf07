namespace GpuRoc.Cli.Cluster;

/// <summary>Where the sound pieces of some files are. Only the record being read is held in memory.</summary>
internal sealed class PieceIndex
{
    private readonly Dictionary<int, List<Located>> stages = [];
    private readonly byte[] fingerprint;
    private Located? loaded;
    private long[][] loadedPieces = [];

    public PieceIndex(IEnumerable<(string Path, int Stream)> files, byte[] fingerprint, CancellationToken cancellation)
    {
        this.fingerprint = fingerprint;
        foreach ((string path, int stream) in files)
        {
            Scan(path, stream, cancellation);
        }

        foreach (List<Located> records in stages.Values)
        {
            // Two copies of a shard store the same pieces twice. Dropping records that add nothing leaves the ends rising too.
            records.Sort((one, other) => one.Record.First.CompareTo(other.Record.First));
            int covered = 0;
            records.RemoveAll(located => covered == (covered = Math.Max(covered, located.End)));
        }
    }

    /// <summary>The files with bytes that are cut off or altered.</summary>
    public List<string> Damaged { get; } = [];

    /// <summary>The versions of the random stream that drew the pieces read so far.</summary>
    public SortedSet<int> StreamsRead { get; } = [];

    /// <summary>Whether every stored record of a stage belongs to a stage of this size.</summary>
    public bool Fits(int stage, int pieces) =>
        stages.GetValueOrDefault(stage)?.TrueForAll(located => located.Record.StagePieces == pieces) ?? true;

    public bool Holds(int stage, int piece) => Find(stage, piece) is not null;

    public long[] Read(int stage, int piece)
    {
        Located located = Find(stage, piece)!;
        StreamsRead.Add(located.Stream);
        if (!ReferenceEquals(located, loaded))
        {
            using FileStream stream = Open(located.Path, located.Offset, buffer: 0);
            long[] words = PieceRecord.Read(stream, stream.Length - located.Offset, fingerprint, out _)
                ?? throw CommandException.Fault($"{located.Path} changed while it was being read. Run the command again.");
            (loaded, loadedPieces) = (located, new long[located.Record.Count][]);
            for (int i = 0, at = 0; i < loadedPieces.Length; at += 1 + loadedPieces[i++].Length)
            {
                loadedPieces[i] = words.AsSpan(at + 1, (int)words[at]).ToArray();
            }
        }

        return loadedPieces[piece - located.Record.First];
    }

    private static FileStream Open(string path, long offset, int buffer) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, buffer) { Position = offset };

    private void Scan(string path, int randomStream, CancellationToken cancellation)
    {
        using FileStream stream = Open(path, 0, buffer: 1 << 16);
        long length = stream.Length, sound = 0;
        for (long offset = 0; offset < length; stream.Position = offset)
        {
            cancellation.ThrowIfCancellationRequested();
            if (PieceRecord.Read(stream, length - offset, fingerprint, out PieceRecord record) is null)
            {
                // Records start at multiples of 8 bytes, so those after the damage are found again.
                offset += sizeof(long);
                continue;
            }

            List<Located> records = stages.GetValueOrDefault(record.Stage) ?? (stages[record.Stage] = []);
            records.Add(new(record, path, offset, randomStream));
            (offset, sound) = (offset + record.Bytes, sound + record.Bytes);
        }

        if (sound < length)
        {
            Damaged.Add(path);
        }
    }

    private Located? Find(int stage, int piece)
    {
        List<Located> records = stages.GetValueOrDefault(stage) ?? [];
        (int low, int high) = (0, records.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = records[middle].End <= piece ? (middle + 1, high) : (low, middle);
        }

        return low < records.Count && records[low].Record.First <= piece ? records[low] : null;
    }

    private sealed record Located(PieceRecord Record, string Path, long Offset, int Stream)
    {
        public int End => Record.First + Record.Count;
    }
}
