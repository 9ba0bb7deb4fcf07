namespace GpuRoc;

/// <summary>An arena on a device.</summary>
internal abstract class Workspace : IDisposable
{
    public abstract void Run(IEnumerable<Step> steps, Launch launch);

    public abstract void Write(long word, ReadOnlySpan<long> words);

    /// <summary>Words of the arena, valid until the next call.</summary>
    public abstract ReadOnlySpan<long> Read(long word, int count);

    public abstract void Dispose();

    /// <summary>Copies the start of another arena with the same layout, which cannot be freed during a chunk.</summary>
    public void CopyFrom(Workspace source, long words)
    {
        const int Chunk = 1 << 22;
        for (long word = 0; word < words; word += Chunk)
        {
            lock (source)
            {
                Write(word, source.Read(word, (int)Math.Min(Chunk, words - word)));
            }
        }
    }
}
