namespace GpuRoc.Kernels;

/// <summary>The rows from one up to another.</summary>
internal readonly record struct Stretch(int Start, int End);

/// <summary>What the earlier members' values come to, and all.</summary>
internal readonly record struct Scanned<T>(T Before, T Total);

/// <summary>
/// What the members of a team do together. Each joins the values in the members' order, so all get one result. A team with
/// several members has one lane.
/// </summary>
internal static class Team
{
    /// <summary>The member's part of some rows. An odd length keeps the members in different banks of shared memory.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Stretch PartOf<TMemory>(TMemory m, int start, int end) where TMemory : struct, IMemory
    {
        if (!m.HasTeam)
        {
            return new(start, end);
        }

        int length = ((Math.Max(end - start, 0) + m.Members - 1) >> m.MemberBits) | 1;
        return new(Math.Min(start + (m.Member * length), end), Math.Min(start + ((m.Member + 1) * length), end));
    }

    /// <summary>
    /// Joins the members' parts within rows of about the root of their number, and then the rows. Each level has its own places
    /// on the board, so two barriers are enough.
    /// </summary>
    public static Scanned<Part> Scan<TMemory, TJoin>(TMemory m, TJoin join, Part part)
        where TMemory : struct, IMemory
        where TJoin : struct, IJoin
    {
        int bits = (m.MemberBits + 1) >> 1, row = m.Member >> bits;
        Show(m, join, m.Member, part);
        m.Sync();
        Scanned<Part> within = Walk(m, join, row << bits, 1 << bits, m.Member);
        if (m.Member == row << bits)
        {
            Show(m, join, m.Members + row, within.Total);
        }

        m.Sync();
        Scanned<Part> rows = Walk(m, join, m.Members, m.Members >> bits, m.Members + row);
        return new(join.Join(rows.Before, within.Before), rows.Total);
    }

    [MethodImpl(AggressiveInlining)]
    public static Scanned<long> Scan<TMemory>(TMemory m, long value) where TMemory : struct, IMemory
    {
        if (!m.HasTeam)
        {
            return new(0, value);
        }

        Scanned<Part> scanned = Scan(m, default(WholeSum), new(value, 0));
        return new(scanned.Before.First, scanned.Total.First);
    }

    /// <summary>Two sums at once.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Scanned<TwoSums<TReal>> Scan<TMemory, TReal>(TMemory m, TwoSums<TReal> sums)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        if (!m.HasTeam)
        {
            return new(default, sums);
        }

        (Part before, Part total) = Scan(m, default(RealSums), Part.OfReals(sums.First, sums.Second));
        return new(new(before.FirstReal, before.SecondReal), new(total.FirstReal, total.SecondReal));
    }

    [MethodImpl(AggressiveInlining)]
    public static TwoSums<TReal> Sum<TMemory, TReal>(TMemory m, TReal first, TReal second)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal> => Scan(m, new TwoSums<TReal>(first, second)).Total;

    [MethodImpl(AggressiveInlining)]
    public static TInt Before<TMemory, TInt>(TMemory m, TInt count)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> => m.HasTeam ? (int)Scan(m, TInt.At(count, 0)).Before : 0;

    [MethodImpl(AggressiveInlining)]
    public static TInt Sum<TMemory, TInt>(TMemory m, TInt count)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> => m.HasTeam ? (int)Scan(m, TInt.At(count, 0)).Total : count;

    [MethodImpl(AggressiveInlining)]
    public static WideSum<TInt> Sum<TMemory, TInt>(TMemory m, WideSum<TInt> sum)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        if (!m.HasTeam)
        {
            return sum;
        }

        long total = Scan(m, ((long)TInt.At(sum.Second, 0) << 32) | (TInt.At(sum.First, 0) & 0xFFFFFFFFL)).Total;
        return new((int)total, (int)(total >> 32));
    }

    /// <summary>
    /// Sorts some values by Batcher's (1968) merge exchange, whose steps do not depend on the data. All teams of a group must
    /// give one count.
    /// </summary>
    /// <remarks>See <see cref="IRealLanes{TSelf}.Order"/> for the words that a vector can sort.</remarks>
    [MethodImpl(AggressiveInlining)]
    public static void Sort<TMemory, TReal>(TMemory m, Local<long> rows, int count)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        // The names are those of Knuth's algorithm 5.2.2M.
        int top = 1;
        while (2 * top < count)
        {
            top += top;
        }

        for (int p = top; p > 0; p >>= 1)
        {
            for (int q = top, r = 0, d = p; d > 0; d = q - p, q >>= 1, r = p)
            {
                m.Sync();
                Local<long> later = rows.From(d);
                for (int j = m.Member, i = (j + (j & -p)) | r; i < count - d; j += m.Members, i = (j + (j & -p)) | r)
                {
                    TReal.Order(ref m[rows, i], ref m[later, i]);
                }
            }
        }

        m.Sync();
    }

    private static void Show<TMemory, TJoin>(TMemory m, TJoin join, int place, Part part)
        where TMemory : struct, IMemory
        where TJoin : struct, IJoin
    {
        m.Shown(place, 0) = part.First;
        if (join.IsDouble)
        {
            m.Shown(place, 1) = part.Second;
        }
    }

    private static Scanned<Part> Walk<TMemory, TJoin>(TMemory m, TJoin join, int first, int count, int own)
        where TMemory : struct, IMemory
        where TJoin : struct, IJoin
    {
        Part before = join.None, total = before;
        for (int place = first; place < first + count; place++)
        {
            before = new(place == own ? total.First : before.First, place == own ? total.Second : before.Second);
            total = join.Join(total, new(m.Shown(place, 0), join.IsDouble ? m.Shown(place, 1) : 0));
        }

        return new(before, total);
    }
}

internal readonly record struct TwoSums<TReal>(TReal First, TReal Second) where TReal : struct, IRealLanes<TReal>;
