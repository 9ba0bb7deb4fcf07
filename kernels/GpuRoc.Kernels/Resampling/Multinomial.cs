namespace GpuRoc.Kernels;

/// <summary>
/// How often each subject is drawn in a resample. Poisson counts are multinomial given their total, so a few more uniform
/// draws make them multinomial with the wanted total. That leaves little to scatter, which is the slow part.
/// </summary>
internal static class Multinomial<TMemory, TInt>
    where TMemory : struct, IMemory
    where TInt : struct, IIntLanes<TInt>
{
    /// <summary>Spreads each lane's total evenly at random over the cells. The row after the last cell is overwritten.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Draw(TMemory m, Column<int> counts, int cells, TInt total, Column<int> poisson, StreamName<TInt> name)
    {
        // A lane that overshoots starts again on its next stream. The others repeat their draws, which needs no masks.
        TInt attempt = 0;
        Filled filled;
        do
        {
            filled = Fill(m, counts, cells, poisson, name.Open(attempt));
            attempt = TInt.CountLess(attempt, total, filled.Total);
        }
        while (TInt.AnyLess(total, filled.Total));

        TopUp(m, counts, cells, total - filled.Total, filled.Stream);
    }

    /// <summary>Turns counts in rows 1 to <paramref name="cells"/> into running totals, from a 0 in row 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Accumulate(TMemory m, Column<int> counts, int cells)
    {
        TInt total = 0;
        TInt.Store(total, ref m[counts, 0]);
        for (int i = 1; i <= cells; i++)
        {
            ref int row = ref m[counts, i];
            total += TInt.Load(ref row);
            TInt.Store(total, ref row);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static Filled Fill(TMemory m, Column<int> counts, int cells, Column<int> poisson, Xoshiro<TInt> stream)
    {
        Xoshiro<TInt> bits = stream;
        TInt t0 = m[poisson, 0], t1 = m[poisson, 1], t2 = m[poisson, 2], t3 = m[poisson, 3], t4 = m[poisson, 4], total = 0;
        for (int i = 0; i < cells; i++)
        {
            TInt u = bits.Next();
            TInt count = TInt.CountLess(TInt.CountLess(TInt.CountLess(TInt.CountLess(0, t0, u), t1, u), t2, u), t3, u);
            if (TInt.AnyLess(t4, u))
            {
                for (int k = 4; TInt.AnyLess(m[poisson, k], u); k++)
                {
                    count = TInt.CountLess(count, m[poisson, k], u);
                }
            }

            TInt.Store(count, ref m[counts, i]);
            total += count;
        }

        return new(total, bits);
    }

    /// <summary>Unbiased index draws by multiplication and rejection (Lemire 2019).</summary>
    [MethodImpl(AggressiveOptimization)]
    private static void TopUp(TMemory m, Column<int> counts, int cells, TInt wanted, Xoshiro<TInt> stream)
    {
        Xoshiro<TInt> bits = stream;
        TInt missing = wanted, size = cells;

        // 2³² mod cells. Flipping the sign bit makes a signed comparison unsigned.
        TInt biased = (((int.MaxValue % cells) + 1) * 2 % cells) ^ int.MinValue;
        TInt.Store(0, ref m[counts, cells]);
        while (TInt.AnyLess(0, missing))
        {
            TInt u = bits.Next();
            TInt cell = TInt.IfLess(0, missing, TInt.MultiplyHigh(u, size), size);
            cell = TInt.IfLess((u * size) ^ int.MinValue, biased, size, cell);
            missing = TInt.IfLess(cell, size, missing - 1, missing);
            TInt.Increment(m, counts, cell);
        }
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Filled(TInt total, Xoshiro<TInt> stream)
    {
        public readonly TInt Total = total;
        public readonly Xoshiro<TInt> Stream = stream;
    }
}
