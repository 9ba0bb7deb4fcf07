using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuRoc;

/// <summary>
/// Adds <see cref="AliasTable"/>s to a layout. Only exactly rounded arithmetic is used, so every machine agrees.
/// </summary>
internal sealed class AliasTables(Layout layout)
{
    /// <summary>What the chances in a table add up to.</summary>
    public const long Certain = 1L << 32;

    /// <summary>Poisson terms under this share of the largest are left out. Together they are worth about as little.</summary>
    private const double Negligible = 1.0 / (1L << 33);

    /// <summary>A whole cache line, so that the entries start on one.</summary>
    private const int Header = 16;

    private readonly Dictionary<long, int> poissons = [];

    public static int ColumnsFor(int outcomes) =>
        Math.Max((int)BitOperations.RoundUpToPowerOf2((uint)outcomes), AliasTable.Small);

    /// <summary>The start of a Poisson distribution's table, which is built once for each mean.</summary>
    public int Poisson(double mean)
    {
        long key = BitConverter.DoubleToInt64Bits(mean);
        return poissons.TryGetValue(key, out int start) ? start : poissons[key] = NewPoisson(mean);
    }

    /// <summary>
    /// The start of a table whose first column stands for a least value. Its chances are asked for only while it is written,
    /// since they take more room than it does.
    /// </summary>
    public int Add(int columns, int least, Action<Span<long>> writeChances)
    {
        int start = Header + layout.Constant<int>(Header + columns, rows =>
        {
            (rows[Header + AliasTable.MaskRow], rows[Header + AliasTable.LeastRow]) = (columns - 1, least);
            long[] rented = ArrayPool<long>.Shared.Rent(columns);
            Span<long> chances = rented.AsSpan(0, columns);
            chances.Clear();
            writeChances(chances);
            Fill(chances, rows[Header..]);
            ArrayPool<long>.Shared.Return(rented);
        }).Start;
        return columns == AliasTable.Small && least == 0 ? start : ~start;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(Span<long> chances, Span<int> entries)
    {
        int bits = BitOperations.Log2((uint)chances.Length);
        long full = Certain >> bits;
        for (int next = 0, donor = 0; next < chances.Length; next++)
        {
            // A donor that falls short is filled in its turn, or at once if that has passed.
            entries[next] = next;
            for (int column = next; column <= next && chances[column] < full; column = donor)
            {
                while (chances[donor] <= full)
                {
                    donor++;
                }

                entries[column] = (((int)chances[column] << bits) + int.MinValue) | donor;
                chances[donor] -= full - chances[column];
                chances[column] = full;
            }
        }
    }

    /// <summary>Rounding the terms' running sum keeps errors from adding up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteTerms(double mean, int low, int high, double term, double total, Span<long> chances)
    {
        (double running, double scale, long before) = (0, Certain / total, 0);
        for (int count = low; count <= high; term *= mean / ++count)
        {
            running += term;
            long through = count == high ? Certain : Math.Min((long)((running * scale) + 0.5), Certain);
            (chances[count - low], before) = (through - before, through);
        }
    }

    /// <summary>Walks outwards from the mode by the terms' ratios, to find how far they matter and their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NewPoisson(double mean)
    {
        int low = (int)mean, high = low;
        double total = 1, lowest = 1;
        for (double term = mean / (high + 1); term > Negligible; term *= mean / (++high + 1))
        {
            total += term;
        }

        for (; low > 0 && lowest * (low / mean) > Negligible; low--)
        {
            total += lowest *= low / mean;
        }

        int columns = ColumnsFor(high - low + 1), least = high < columns ? 0 : low;
        return Add(columns, least, chances => WriteTerms(mean, low, high, lowest, total, chances[(low - least)..]));
    }
}
