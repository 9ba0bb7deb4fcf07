namespace GpuRoc.Kernels;

/// <summary>
/// Keys whose last bits have made way for a subject's number, so that a sort moves one word for each. Only scores that agree to
/// about ten digits can then come out of order.
/// </summary>
/// <param name="Words">A row for each subject, to be sorted.</param>
/// <param name="Tails">The bits that each subject's key has lost, by its number.</param>
/// <param name="Bits">Those of a subject's number.</param>
internal readonly record struct TaggedKeys(Local<long> Words, Local<int> Tails, long Bits)
{
    /// <summary>Sorts after every key.</summary>
    public const long Padding = 1L << 62;

    /// <summary>A key is cut to 62 bits and raised by this, which gives the bits of a positive real.</summary>
    private const long Middle = 1L << 61;

    private int Lost => (int)Bits + 2;

    [MethodImpl(AggressiveInlining)]
    public TaggedKeys Lane(int lane) => new(Words.Lane(lane), Tails.Lane(lane), Bits);

    [MethodImpl(AggressiveInlining)]
    public void Put<TMemory>(TMemory m, int subject, long key) where TMemory : struct, IMemory
    {
        long head = key >> Lost;
        m[Words, subject] = (head << (int)Bits) + Middle + subject;
        m[Tails, subject] = (int)(key - (head << Lost));
    }

    [MethodImpl(AggressiveInlining)]
    public int SubjectOf(long word) => (int)word & ((1 << (int)Bits) - 1);

    [MethodImpl(AggressiveInlining)]
    public long KeyOf<TMemory>(TMemory m, long word) where TMemory : struct, IMemory =>
        (((word - Middle) >> (int)Bits) << Lost) + m[Tails, SubjectOf(word)];

    /// <summary>Sorts each run of sorted words that differ only in their subjects, by the bits that they lost.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Mend<TMemory>(TMemory m, int count) where TMemory : struct, IMemory
    {
        for (int start = 0, end = 0; start < count; start = end)
        {
            long head = m[Words, start] - SubjectOf(m[Words, start]);
            for (; end < count && m[Words, end] - SubjectOf(m[Words, end]) == head; end++)
            {
                int subject = SubjectOf(m[Words, end]);
                m[Words, end] = ((long)m[Tails, subject] << (int)Bits) + subject;
            }

            Team.Sort<Alone<TMemory>, Real1>(new(m), Words.From(start), end - start);
            for (int row = start; row < end; row++)
            {
                m[Words, row] = head + SubjectOf(m[Words, row]);
            }
        }
    }
}
