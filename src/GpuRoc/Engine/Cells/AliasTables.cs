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
    private double[] terms = [];

    public static int ColumnsFor(int outcomes) =>
        Math.Max((int)BitOperations.RoundUpToPowerOf2((uint)outcomes), AliasTable.Small);

    /// <summary>The start of a Poisson distribution's table, which is built once for each mean.</summary>
    public int Poisson(double mean)
    {
        long key = BitConverter.DoubleToInt64Bits(mean);
        return poissons.TryGetValue(key, out int start) ? start : poissons[key] = NewPoisson(mean);
    }

    /// <summary>The start of the table for some chances, of which the first is that of a least value.</summary>
    public int Add(long[] chances, int least = 0) => Header + layout.Constant<int>(Header + chances.Length, rows =>
    {
        (rows[Header + AliasTable.MaskRow], rows[Header + AliasTable.LeastRow]) = (chances.Length - 1, least);
        Fill([.. chances], rows[Header..]);
    }).Start;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(long[] chances, Span<int> entries)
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

    /// <summary>
    /// Terms go outwards from the mode by their ratios. Rounding their running sum keeps errors from adding up.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NewPoisson(double mean)
    {
        int mode = (int)mean, reach = (int)(7 * Math.Sqrt(mean)) + AliasTable.Small;
        int origin = mode - reach, low = mode, high = mode;
        terms = terms.Length > 2 * reach ? terms : new double[4 * reach];
        double total = terms[reach] = 1, perMean = 1 / mean;
        for (double term = mean / (mode + 1); term > Negligible; term *= mean / (high + 1))
        {
            total += terms[++high - origin] = term;
        }

        for (double term = mode > 0 ? mode * perMean : 0; term > Negligible; term *= low * perMean)
        {
            total += terms[--low - origin] = term;
        }

        long[] chances = new long[ColumnsFor(high - low + 1)];
        (int least, double running, double scale, long before) = (high < chances.Length ? 0 : low, 0, Certain / total, 0);
        for (int count = low; count <= high; count++)
        {
            running += terms[count - origin];
            long through = count == high ? Certain : Math.Min((long)((running * scale) + 0.5), Certain);
            (chances[count - least], before) = (through - before, through);
        }

        return Add(chances, least);
    }
}
