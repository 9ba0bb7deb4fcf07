using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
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

    /// <summary>With a larger mean, a count too often escapes from a <see cref="HalfTable"/>.</summary>
    public const double LargestHalved = 6;

    /// <summary>The tables of the binomials of more trials would outgrow the cache.</summary>
    public const int MostTrials = 127;

    private readonly Dictionary<long, int> poissons = [], halves = [];

    public static int ColumnsFor(int outcomes) =>
        Math.Max((int)BitOperations.RoundUpToPowerOf2((uint)outcomes), AliasTable.Small);

    /// <summary>The start of a Poisson distribution's table, which is built once for each mean.</summary>
    public int Poisson(double mean)
    {
        long key = BitConverter.DoubleToInt64Bits(mean);
        return poissons.TryGetValue(key, out int start) ? start : poissons[key] = NewPoisson(mean);
    }

    /// <summary>The same as a <see cref="HalfTable"/>, which the start of its table of escapes follows.</summary>
    public int HalvedPoisson(double mean)
    {
        long key = BitConverter.DoubleToInt64Bits(mean);
        return halves.TryGetValue(key, out int start) ? start : halves[key] = NewHalved(mean);
    }

    public BinomialTables Binomials(int trials)
    {
        int columns = ColumnsFor(trials + 1);
        return trials > MostTrials ? default : new(layout.Constant<int>((trials + 1) * columns, rows =>
        {
            long[] chances = new long[columns];
            for (int k = 0; k <= trials; k++)
            {
                // A product, since the last digit of a power depends on the system.
                double odds = (double)k / Math.Max(trials - k, 1), none = 1;
                for (int trial = 0; trial < trials; trial++)
                {
                    none *= (double)(trials - k) / trials;
                }

                Array.Clear(chances);
                int low = k < trials ? 0 : trials;
                WriteTerms(trials * odds, low, trials, none, 1, chances.AsSpan(low), slope: odds);
                Fill(chances, rows[(k * columns)..]);
            }
        }), columns);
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
    /// <param name="slope">A term is the one before times (mean − slope × its count) / the next count.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteTerms(
        double mean, int low, int high, double term, double total, Span<long> chances, double slope = 0)
    {
        (double running, double scale, long before) = (0, Certain / total, 0);
        for (int count = low; count <= high; term *= (mean - (slope * count)) / ++count)
        {
            running += term;
            long through = count == high ? Certain : Math.Min((long)((running * scale) + 0.5), Certain);
            (chances[count - low], before) = (through - before, through);
        }
    }

    /// <summary>Walks outwards from the mode by the terms' ratios, to find how far they matter and their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Low, int High, double Lowest, double Total) Extent(double mean)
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

        return (low, high, lowest, total);
    }

    private int NewPoisson(double mean)
    {
        (int low, int high, double lowest, double total) = Extent(mean);
        int columns = ColumnsFor(high - low + 1), least = high < columns ? 0 : low;
        return Add(columns, least, chances => WriteTerms(mean, low, high, lowest, total, chances[(low - least)..]));
    }

    /// <summary>Each count keeps the whole 2⁻¹⁶ths of its chance. What is left of them all is the chance to escape.</summary>
    private int NewHalved(double mean)
    {
        const int Escape = HalfTable.Columns - 1;
        (int low, int high, double lowest, double total) = Extent(mean);
        (long[] rest, long[] kept) = (new long[ColumnsFor(high + 1)], new long[HalfTable.Columns]);
        WriteTerms(mean, low, high, lowest, total, rest.AsSpan(low));
        kept[Escape] = Certain;
        for (int count = 0; count < Escape; count++)
        {
            kept[count] = rest[count] & ~0xFFFFL;
            (rest[count], kept[Escape]) = (rest[count] - kept[count], kept[Escape] - kept[count]);
        }

        long escaping = Math.Max(kept[Escape] >> 16, 1);
        int escapes = Add(rest.Length, 0, chances =>
        {
            for (long count = 0, running = 0, before = 0; count < rest.Length; count++)
            {
                long through = count == rest.Length - 1 ? Certain : ((running += rest[count]) << 16) / escaping;
                (chances[(int)count], before) = (through - before, through);
            }
        });
        return layout.Constant<int>(HalfTable.Rows + 1, rows =>
        {
            Span<int> entries = rows.Slice(HalfTable.Entries, HalfTable.Columns);
            Fill([.. kept], entries);
            for (int column = 0; column < entries.Length; column++)
            {
                MemoryMarshal.AsBytes(rows[HalfTable.LowBytes..])[column] = (byte)((entries[column] >> 16) | entries[column]);
                MemoryMarshal.AsBytes(rows[HalfTable.HighBytes..])[column] = (byte)(entries[column] >> 24);
            }

            rows[HalfTable.Rows] = escapes;
        }).Start;
    }
}
