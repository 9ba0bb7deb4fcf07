namespace GpuRoc.Cli.Input;

/// <summary>
/// A list that is copied only once, when its length is known. A doubling list would need three times the memory.
/// </summary>
internal sealed class Chunks<T>
{
    private const int Largest = 1 << 16;

    private readonly List<T[]> full = [];
    private T[] last = [];
    private int used;

    public int Count { get; private set; }

    public static Chunks<T> Of(T[] values) => new() { last = values, used = values.Length, Count = values.Length };

    public void Add(T value)
    {
        if (used == last.Length)
        {
            Grow();
        }

        last[used++] = value;
        Count++;
    }

    /// <summary>Hands the values over, and lets the chunks go.</summary>
    public T[] Drain()
    {
        T[] all = last.Length == Count && used == Count ? last : new T[Count];
        int filled = 0;
        foreach (T[] chunk in full)
        {
            Array.Copy(chunk, 0, all, filled, chunk.Length);
            filled += chunk.Length;
        }

        Array.Copy(last, 0, all, filled, all == last ? 0 : used);
        full.Clear();
        (last, used, Count) = ([], 0, 0);
        return all;
    }

    private void Grow()
    {
        full.Add(last);
        (last, used) = (new T[Math.Clamp(Count, 32, Largest)], 0);
    }
}
