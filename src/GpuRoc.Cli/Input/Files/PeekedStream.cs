namespace GpuRoc.Cli.Input;

/// <summary>
/// A stream whose first bytes can be looked at before it is read, even if it is a pipe. It does not own its source.
/// </summary>
internal sealed class PeekedStream : Stream
{
    private readonly Stream source;
    private readonly byte[] head = new byte[1024];
    private readonly int headLength;
    private readonly Action<long> onProgress;
    private long position;

    /// <param name="source">The bytes.</param>
    /// <param name="onProgress">Hears how many bytes have been read, and may throw to stop the reading.</param>
    public PeekedStream(Stream source, Action<long> onProgress)
    {
        (this.source, this.onProgress) = (source, onProgress);
        headLength = source.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
    }

    public ReadOnlySpan<byte> Head => head.AsSpan(0, headLength);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => position; set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        int count;
        if (position < headLength)
        {
            count = Math.Min(buffer.Length, headLength - (int)position);
            Head.Slice((int)position, count).CopyTo(buffer);
        }
        else
        {
            // A short head has met the end, and a terminal would wait for a second one.
            count = headLength < head.Length ? 0 : source.Read(buffer);
        }

        onProgress(position += count);
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
