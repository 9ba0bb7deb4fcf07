namespace GpuRoc.Kernels;

/// <summary>
/// Keys whose last bits have made way for a subject's number, so that a sort moves one word for each. Only scores that agree to
/// about ten digits can then come out of order.
/// </summary>
/// <param name="Words">A row for each subject, to be sorted.</param>
/// <param name="Tails">The lower half of each subject's key, by its number.</param>
/// <param name="Mask">The bits of a subject's number.</param>
internal readonly record struct TaggedKeys(Local<long> Words, Local<int> Tails, long Mask)
{
    /// <summary>Sorts after every key.</summary>
    public const long Padding = 1L << 62;

    /// <summary>A key is cut to 62 bits and raised by this, which gives the bits of a positive real.</summary>
    private const long Middle = 1L << 61;

    [MethodImpl(AggressiveInlining)]
    public TaggedKeys Lane(int lane) => new(Words.Lane(lane), Tails.Lane(lane), Mask);

    [MethodImpl(AggressiveInlining)]
    public void Put<TMemory>(TMemory m, int subject, long key) where TMemory : struct, IMemory
    {
        m[Words, subject] = ((key >> 2) & ~Mask) + Middle + subject;
        m[Tails, subject] = (int)key;
    }

    [MethodImpl(AggressiveInlining)]
    public int SubjectOf(long word) => (int)(word & Mask);

    [MethodImpl(AggressiveInlining)]
    public long KeyOf<TMemory>(TMemory m, long word) where TMemory : struct, IMemory =>
        (((word - Middle) >> 30) << 32) + TailOf(m, SubjectOf(word));

    /// <summary>
    /// Sorts each run of words that differ only in their subjects, by the bits that they lost. A member takes the runs that
    /// start in its part.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Mend<TMemory>(TMemory m, int count) where TMemory : struct, IMemory
    {
        (int start, int last) = Team.PartOf(m, 0, count);
        (start, last) = (RunFrom(m, start, count), RunFrom(m, last, count));
        m.Sync();
        for (int end; start < last; start = end)
        {
            long head = m[Words, start] & ~Mask;
            end = RunFrom(m, start + 1, last);
            for (int row = start; end - start > 1 && row < end; row++)
            {
                int subject = SubjectOf(m[Words, row]);
                m[Words, row] = (TailOf(m, subject) * (Mask + 1)) + subject;
            }

            Team.Sort<Alone<TMemory>, Real1>(new(m), Words.From(start), end - start);
            for (int row = start; end - start > 1 && row < end; row++)
            {
                m[Words, row] = head + SubjectOf(m[Words, row]);
            }
        }

        m.Sync();
    }

    /// <summary>The first row from a given one on that starts a run.</summary>
    private int RunFrom<TMemory>(TMemory m, int row, int count) where TMemory : struct, IMemory
    {
        while (row > 0 && row < count && (m[Words, row] ^ m[Words, row - 1]) <= Mask)
        {
            row++;
        }

        return row;
    }

    [MethodImpl(AggressiveInlining)]
    private long TailOf<TMemory>(TMemory m, int subject) where TMemory : struct, IMemory => m[Tails, subject] & 0xFFFFFFFFL;
}
