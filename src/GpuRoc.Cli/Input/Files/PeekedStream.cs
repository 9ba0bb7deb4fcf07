namespace GpuRoc.Cli.Input;

/// <summary>
/// A stream whose first bytes can be looked at before it is read, even if it is a pipe. It does not own its source.
/// </summary>
/// <param name="onProgress">Hears how many bytes have been read, and may throw to stop the reading.</param>
internal sealed class PeekedStream(Stream source, Action<long> onProgress) : Stream
{
    private const int Peek = 1024;
    private readonly byte[] head = new BinaryReader(source).ReadBytes(Peek);
    private long position;

    public ReadOnlySpan<byte> Head => head;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => position; set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        int count;
        if (position < head.Length)
        {
            count = Math.Min(buffer.Length, head.Length - (int)position);
            Head.Slice((int)position, count).CopyTo(buffer);
        }
        else
        {
            // A short head has met the end, and a terminal would wait for a second one.
            count = head.Length < Peek ? 0 : source.Read(buffer);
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
