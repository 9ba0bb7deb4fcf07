using GpuRoc.Kernels;
using MathNet.Numerics.Distributions;

namespace GpuRoc.Tests.Resampling;

/// <summary>The exact chances of the tables that counts are drawn from.</summary>
public class AliasTableTests
{
    [Theory]
    [InlineData(0.07)]
    [InlineData(7.4)]
    [InlineData(8.3)]
    [InlineData(61.5)]
    [InlineData(99_000.3)]
    public void A_table_holds_the_Poisson_distribution_to_32_bits(double mean)
    {
        var layout = new Layout();
        int start = new AliasTables(layout).Poisson(mean);
        using HostWorkspace host = Inside.Run(layout, [], default);

        (int least, double[] chances) = ChancesIn(host.Memory, start);

        double cumulative = 0;
        Assert.All(chances, (chance, i) => Near.Equal(Poisson.CDF(mean, least + i), cumulative += chance, Math.Pow(2, -32)));
    }

    [Theory]
    [InlineData(0.07)]
    [InlineData(0.93)]
    [InlineData(AliasTables.LargestHalved)]
    public void A_table_of_16_bits_and_its_escapes_hold_it_to_32_bits(double mean)
    {
        const int Escape = HalfTable.Columns - 1, Halves = 1 << 16;
        var layout = new Layout();
        var table = new Column<int>(new AliasTables(layout).HalvedPoisson(mean), 1);
        using HostWorkspace host = Inside.Run(layout, [], default);
        double[] kept = new double[HalfTable.Columns];
        for (int half = 0; half < Halves; half++)
        {
            kept[Int1.ChooseHalves(host.Memory, table, half).Value & Escape] += 1.0 / Halves;
        }

        double[] escaped = ChancesIn(host.Memory, host.Memory[table, HalfTable.Rows]).Chances;

        // Each of the two tables is rounded.
        double cumulative = 0;
        Assert.All(escaped, (chance, count) => Near.Equal(
            Poisson.CDF(mean, count), cumulative += (count < Escape ? kept[count] : 0) + (kept[Escape] * chance),
            (1 + kept[Escape]) * Math.Pow(2, -32)));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 1)]
    [InlineData(31, 30)]
    [InlineData(50, 17)]
    [InlineData(50, 50)]
    [InlineData(AliasTables.MostTrials, AliasTables.MostTrials - 1)]
    public void A_table_holds_the_binomial_distribution_to_32_bits(int trials, int k)
    {
        var layout = new Layout();
        BinomialTables tables = new AliasTables(layout).Binomials(trials);
        using HostWorkspace host = Inside.Run(layout, [], default);

        double[] chances = ChancesOf(bits => tables.Draw<HostMemory, Int1>(host.Memory, k, bits).Value, (int)tables.Columns);

        double cumulative = 0, expected = 0;
        Assert.All(chances, (chance, count) =>
            Near.Equal(expected += Binomial.PMF((double)k / trials, trials, count), cumulative += chance, Math.Pow(2, -32)));
    }

    /// <summary>The least outcome of an alias table, and the chance of each from there.</summary>
    private static (int Least, double[] Chances) ChancesIn(HostMemory m, int start)
    {
        var entries = new Column<int>(Math.Max(start, ~start), 1);
        int columns = m[entries, AliasTable.MaskRow] + 1, least = m[entries, AliasTable.LeastRow];
        return (least, ChancesOf(bits => new AliasTable(start).Draw<HostMemory, Int1>(m, bits).Value - least, columns));
    }

    /// <summary>Within a column the outcome changes once as the draw rises, and bisection finds where.</summary>
    private static double[] ChancesOf(Func<int, int> draw, int columns)
    {
        double[] chances = new double[columns];
        long words = (1L << 32) / columns;
        for (int column = 0; column < columns; column++)
        {
            int Outcome(long word) => draw((int)(int.MinValue + (word * columns) + column));
            long low = 0;
            for (long step = words / 2; step > 0; step /= 2)
            {
                low += Outcome(low + step) == Outcome(0) ? step : 0;
            }

            chances[Outcome(0)] += (low + 1) / Math.Pow(2, 32);
            chances[Outcome(words - 1)] += (words - low - 1) / Math.Pow(2, 32);
        }

        return chances;
    }
}
