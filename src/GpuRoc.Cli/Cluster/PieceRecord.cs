using System.Runtime.InteropServices;

namespace GpuRoc.Cli.Cluster;

/// <summary>
/// The header of a run of consecutive pieces in a file. The pieces follow, each as its length and its words, and then a
/// checksum. A record counts only if it is whole, which makes each append atomic. See docs/clusters.md.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct PieceRecord(uint Mark, int Stage, int StagePieces, int First, int Count, int Words)
{
    /// <summary>"GRPC" in the file.</summary>
    public const uint Magic = 0x43505247;
    private const int HeaderBytes = 24, ChecksumBytes = 32, MostWords = 1 << 27;

    public long Bytes => HeaderBytes + (8L * Words) + ChecksumBytes;

    /// <summary>The words of the record at the stream's position, or null if no sound record starts there.</summary>
    public static long[]? Read(Stream stream, long available, byte[] fingerprint, out PieceRecord record)
    {
        record = default;
        if (available < HeaderBytes + ChecksumBytes)
        {
            return null;
        }

        stream.ReadExactly(MemoryMarshal.AsBytes(new Span<PieceRecord>(ref record)));
        if (record is not { Mark: Magic, Words: > 0 and <= MostWords } || record.Bytes > available)
        {
            return null;
        }

        var words = new long[record.Words];
        Span<byte> checksum = stackalloc byte[ChecksumBytes];
        stream.ReadExactly(MemoryMarshal.AsBytes(words.AsSpan()));
        stream.ReadExactly(checksum);
        return checksum.SequenceEqual(record.Checksum(words, fingerprint)) ? words : null;
    }

    public void Write(Stream stream, ReadOnlySpan<long> words, byte[] fingerprint)
    {
        stream.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<PieceRecord>(in this)));
        stream.Write(MemoryMarshal.AsBytes(words));
        stream.Write(Checksum(words, fingerprint));
    }

    /// <summary>The job's fingerprint is hashed too, so that another job's record is never taken for this one's.</summary>
    private byte[] Checksum(ReadOnlySpan<long> words, byte[] fingerprint)
    {
        ReadOnlySpan<byte> header = MemoryMarshal.AsBytes(new ReadOnlySpan<PieceRecord>(in this));
        return Sha256.Of([.. fingerprint, .. header, .. MemoryMarshal.AsBytes(words)]);
    }
}
