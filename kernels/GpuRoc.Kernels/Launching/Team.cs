namespace GpuRoc.Kernels;

/// <summary>The rows from one up to another.</summary>
internal readonly record struct Stretch(int Start, int End);

/// <summary>The sum of the earlier members' values, and of all.</summary>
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

        int length = ((Math.Max(end - start, 0) + m.Members - 1) / m.Members) | 1;
        return new(Math.Min(start + (m.Member * length), end), Math.Min(start + ((m.Member + 1) * length), end));
    }

    /// <summary>Shows the team two reals, which <see cref="Shown"/> then reads.</summary>
    public static void Show<TMemory>(TMemory m, double first, double second) where TMemory : struct, IMemory
    {
        m.Sync();
        m.Shown(m.Member, 0) = BitConverter.DoubleToInt64Bits(first);
        m.Shown(m.Member, 1) = BitConverter.DoubleToInt64Bits(second);
        m.Sync();
    }

    public static double Shown<TMemory>(TMemory m, int member, int word) where TMemory : struct, IMemory =>
        BitConverter.Int64BitsToDouble(m.Shown(member, word));

    [MethodImpl(AggressiveInlining)]
    public static Scanned<long> Scan<TMemory>(TMemory m, long value) where TMemory : struct, IMemory
    {
        if (!m.HasTeam)
        {
            return new(0, value);
        }

        m.Sync();
        m.Shown(m.Member, 0) = value;
        m.Sync();
        long before = 0, total = 0;
        for (int member = 0; member < m.Members; member++)
        {
            before = member == m.Member ? total : before;
            total += m.Shown(member, 0);
        }

        return new(before, total);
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

        Show(m, TReal.First(sums.First), TReal.First(sums.Second));
        TwoSums<TReal> before = default, total = default;
        for (int member = 0; member < m.Members; member++)
        {
            before = member == m.Member ? total : before;
            total = new(total.First + Shown(m, member, 0), total.Second + Shown(m, member, 1));
        }

        return new(before, total);
    }

    [MethodImpl(AggressiveInlining)]
    public static TwoSums<TReal> Sum<TMemory, TReal>(TMemory m, TReal first, TReal second)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal> => Scan(m, new TwoSums<TReal>(first, second)).Total;

    [MethodImpl(AggressiveInlining)]
    public static TInt Before<TMemory, TInt>(TMemory m, TInt count)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> => m.HasTeam ? (int)Scan(m, TInt.First(count)).Before : 0;

    [MethodImpl(AggressiveInlining)]
    public static TInt Sum<TMemory, TInt>(TMemory m, TInt count)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt> => m.HasTeam ? (int)Scan(m, TInt.First(count)).Total : count;

    [MethodImpl(AggressiveInlining)]
    public static WideSum<TInt> Sum<TMemory, TInt>(TMemory m, WideSum<TInt> sum)
        where TMemory : struct, IMemory
        where TInt : struct, IIntLanes<TInt>
    {
        if (!m.HasTeam)
        {
            return sum;
        }

        long total = Scan(m, ((long)TInt.First(sum.Second) << 32) | (TInt.First(sum.First) & 0xFFFFFFFFL)).Total;
        return new((int)total, (int)(total >> 32));
    }

    /// <summary>
    /// Sorts some values by Batcher's (1968) merge exchange, whose steps do not depend on the data. All teams of a group must
    /// give one count.
    /// </summary>
    /// <param name="carried">Whether each value is followed by a row that moves with it.</param>
    [MethodImpl(AggressiveInlining)]
    public static void Sort<TMemory, TReal>(TMemory m, Local<double> rows, int count, bool carried)
        where TMemory : struct, IMemory
        where TReal : struct, IRealLanes<TReal>
    {
        // The names are those of Knuth's algorithm 5.2.2M.
        int top = 1, each = carried ? 2 : 1;
        while (2 * top < count)
        {
            top += top;
        }

        for (int p = top; p > 0; p >>= 1)
        {
            for (int q = top, r = 0, d = p; d > 0; d = q - p, q >>= 1, r = p)
            {
                m.Sync();
                for (int j = m.Member, i = (j + (j & -p)) | r; i < count - d; j += m.Members, i = (j + (j & -p)) | r)
                {
                    Local<double> low = rows.From(each * i), high = rows.From(each * (i + d));
                    TReal.Order(ref m[low, 0], ref m[high, 0], ref m[low, each - 1], ref m[high, each - 1], carried);
                }
            }
        }

        m.Sync();
    }
}

internal readonly record struct TwoSums<TReal>(TReal First, TReal Second) where TReal : struct, IRealLanes<TReal>;
