namespace GpuRoc;

/// <summary>
/// Deals a stage's pieces to the CPU and a GPU, and hands them back in order. The GPU's claim binds nobody: every device gives
/// the same piece, so the CPU computes whatever it would otherwise wait for.
/// </summary>
/// <param name="due">Which pieces are still to be computed.</param>
internal sealed class PieceQueue(bool[] due)
{
    /// <summary>How many launches a device may run ahead of the first piece that is missing.</summary>
    private const int MostAhead = 8;

    private readonly Dictionary<int, long[]> ready = [];
    private int front, next;
    private volatile bool closed;

    public bool IsClosed => closed;

    /// <summary>
    /// The finished pieces from one on, if any. It never waits, unless it is told to and the GPU is still at work.
    /// </summary>
    public long[][] Take(int piece, bool wait)
    {
        lock (ready)
        {
            (front, next) = (piece, Math.Max(next, piece));
            while (wait && !closed && !ready.ContainsKey(front))
            {
                Monitor.Wait(ready);
            }

            List<long[]> found = [];
            for (; ready.Remove(front, out long[]? words); front++)
            {
                found.Add(words);
            }

            Monitor.PulseAll(ready);
            return [.. found];
        }
    }

    /// <summary>The CPU's next launch, when the first piece is missing.</summary>
    public (int First, int Count) ForCpu(int share)
    {
        lock (ready)
        {
            return !closed && ready.Count < MostAhead * share && Claim(share) is { Count: > 0 } fresh
                ? fresh
                : Span(front, share);
        }
    }

    /// <summary>The GPU's next launch; no pieces if there is nothing more for it.</summary>
    public (int First, int Count) ForGpu(int share)
    {
        lock (ready)
        {
            while (!closed && ready.Count >= MostAhead * share && ready.ContainsKey(front))
            {
                Monitor.Wait(ready);
            }

            return closed ? default : Claim(share);
        }
    }

    /// <param name="used">Is called if a piece was still missing, before anyone can take it.</param>
    public void Put(int first, long[][] pieces, Action? used = null)
    {
        lock (ready)
        {
            for (int piece = Math.Max(first, front); piece < first + pieces.Length; piece++)
            {
                if (ready.TryAdd(piece, pieces[piece - first]))
                {
                    used?.Invoke();
                }
            }

            Monitor.PulseAll(ready);
        }
    }

    /// <summary>The GPU has left, or the stage is over.</summary>
    public void Close()
    {
        lock (ready)
        {
            closed = true;
            Monitor.PulseAll(ready);
        }
    }

    private (int First, int Count) Claim(int share)
    {
        while (next < due.Length && !due[next])
        {
            next++;
        }

        return next < due.Length ? Span(next, share) : default;
    }

    private (int First, int Count) Span(int first, int share)
    {
        int end = first + 1;
        while (end < due.Length && end - first < share && due[end] && !ready.ContainsKey(end))
        {
            end++;
        }

        next = Math.Max(next, end);
        return (first, end - first);
    }
}
